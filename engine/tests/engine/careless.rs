//! The allowance for people who answer at random, against its definition and in adaptive studies.

use std::ops::ControlFlow;

use rankwise_engine::*;

use crate::support::*;

fn mixture(log_worths: Vec<f64>, share: f64) -> Law {
    let by_lot = Law::plackett_luce(vec![0.0; log_worths.len()]);
    Law::Mixture(vec![(1.0 - share, Law::plackett_luce(log_worths)), (share, by_lot)])
}

#[test]
fn the_fit_is_the_peak_of_the_mixture_and_has_its_curvature() {
    let rankings = drawn(&mixture(vec![2.0, 0.0, -2.0], 0.25), [3, 3, 1], 1500, 1);
    let fitter = Fitter::from(FitOptions { prior: Prior::None, ..FitOptions::default() });
    let fit = fitter.careless(true).fit(&rankings).unwrap();
    let (found, share) = (estimates(&fit, Some(2)), fit.carelessness().unwrap().share);
    let peak = [found[0].log_worth, found[1].log_worth, share];
    let height = |moves: &[(usize, f64)]| {
        let mut at = peak;
        moves.iter().for_each(|&(axis, by)| at[axis] += by);
        let prior = at[2].ln() + 9.0 * (1.0 - at[2]).ln();
        mixture(vec![at[0], at[1], 0.0], at[2]).log_likelihood(&rankings).unwrap() + prior
    };
    const STEP: f64 = 1e-3;
    let bend = |i: usize, j: usize| {
        let corner = |a: f64, b: f64| a * b * height(&[(i, a * STEP), (j, b * STEP)]);
        -(corner(1.0, 1.0) + corner(1.0, -1.0) + corner(-1.0, 1.0) + corner(-1.0, -1.0))
            / (4.0 * STEP * STEP)
    };
    for axis in 0..3 {
        let slope = (height(&[(axis, STEP)]) - height(&[(axis, -STEP)])) / (2.0 * STEP);
        assert!(slope.abs() < 0.01 * bend(axis, axis).sqrt(), "{axis}: {slope}");
    }
    let covariance = nalgebra::Matrix3::from_fn(bend).try_inverse().unwrap();
    (0..2)
        .for_each(|item| assert_close(found[item].se / covariance[(item, item)].sqrt(), 1.0, 0.02));
}

#[test]
fn each_persons_chance_is_that_of_their_being_careless() {
    let truth = normal_truth(20, &mut rng(1));
    let (careful, careless) = (
        drawn(&Law::plackett_luce(truth), [20, 8, 3], 80, 1),
        drawn(&Law::plackett_luce(vec![0.0; 20]), [20, 8, 3], 20, 2),
    );
    let mut all = careful.clone();
    for (at, (ranking, _)) in (0..).zip(careless.iter()) {
        all.attribute(all.len(), 80 + at / 3);
        all.push(&ranking, 1.0).unwrap();
    }
    let chances = Carelessness::of(&all).chances;
    let mean = |of: &[f64]| of.iter().sum::<f64>() / of.len() as f64;
    assert!(mean(&chances[..240]) < 0.05 && mean(&chances[240..]) > 0.8, "{chances:?}");
    assert!(chances.chunks(3).all(|own| own[0] == own[1] && own[1] == own[2]));
}

#[test]
fn an_adaptive_study_finds_their_share_and_keeps_its_intervals() {
    let design = Design {
        items: 40,
        subset_size: 8,
        ranked: None,
        strategy: Strategy::WholeOrder,
        top: 3,
        seed: 1,
    };
    let mut scenario = Scenario::new(design, Truth::Normal { sd: 1.0 }, vec![70], 30);
    scenario.behaviour = Behaviour { careless: 0.2, tasks: 3, ..Behaviour::default() };
    let run = |allows| {
        Simulator::from(scenario.clone())
            .allow_for_careless(allows)
            .run(&|| ControlFlow::Continue(()))
            .unwrap()
            .remove(0)
    };
    let mean = |repeats: &[FullMeasures], of: fn(&FullMeasures) -> f64| {
        Mean::of(&repeats.iter().map(of).collect::<Vec<_>>()).value
    };
    let (plain, allowing) = (run(false), run(true));
    assert_close(mean(&allowing, |it| it.careless_share.unwrap()), 0.2, 0.05);
    assert!(
        mean(&allowing, |it| it.measures.coverage) > 0.92
            && mean(&plain, |it| it.measures.coverage) < 0.88
    );
}

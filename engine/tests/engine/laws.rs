//! Every model: its probabilities, its sampler and its fit agree with each other.

use std::collections::{BTreeMap, HashMap};
use std::ops::ControlFlow;

use rankwise_engine::*;
use rayon::prelude::*;

use crate::people::run;
use crate::support::*;

const LOG_WORTHS: [f64; 4] = [0.3, -1.0, 1.1, -0.4];

fn stages(powers: &[f64], reference_order: &[usize]) -> Law {
    let (powers, reference_order) = (powers.to_vec(), reference_order.to_vec());
    Law::PlackettLuce { log_worths: LOG_WORTHS.into(), powers, reference_order }
}

fn triplet(form: TripletForm, marginal: Marginal, psi: Option<f64>, beta: f64) -> Law {
    Law::Triplet { log_worths: LOG_WORTHS.into(), shape: Triplet { form, marginal, psi }, beta }
}

/// A law of four items for each model, and what fits it.
fn cases() -> Vec<(Specification, Law)> {
    let (log_worths, centre) = (|| LOG_WORTHS.to_vec(), || ids([2, 0, 3, 1]));
    let weights = [[4., 1., 1., 1.], [1., 3., 2., 1.], [2., 1., 5., 1.], [3., 2., 1., 1.]];
    let weights = Stagewise::new(&weights.map(Vec::from)).unwrap();
    let laws = [
        (Model::PlackettLuce, stages(&[], &[])),
        (Model::SelectionPreference, stages(&[], &[])),
        (Model::Benter, stages(&[0.7, 0.3], &[])),
        (Model::Reverse, Law::Reverse { log_worths: log_worths() }),
        (Model::Extended, stages(&[], &[0, 3, 1, 2])),
        (Model::BenterExtended, stages(&[0.8, 0.5], &[3, 0, 2, 1])),
        (Model::BradleyTerry, Law::Pairs { log_worths: log_worths(), is_logistic: true }),
        (Model::Thurstone, Law::Pairs { log_worths: log_worths(), is_logistic: false }),
        (Model::ThurstoneRanking, Law::Thurstone { log_worths: log_worths() }),
        (Model::Mallows, Law::Mallows { centre: centre(), thetas: vec![0.6] }),
        (Model::GeneralizedMallows, Law::Mallows { centre: centre(), thetas: vec![1.0, 0.3, 0.6] }),
        (Model::MallowsBradleyTerry, Law::MallowsBradleyTerry { log_worths: log_worths() }),
        (Model::Stagewise, Law::Stagewise { items: ids(0..4), weights }),
    ];
    let of = |model| Specification { model, prior: Prior::None, ..Default::default() };
    let mut cases = Vec::from(laws.map(|(model, law)| (of(model), law)));
    for &form in TripletForm::ALL {
        for &marginal in Marginal::ALL {
            let psi = form.has_copula().then_some(3.0);
            let specification =
                Specification { triplet: Triplet { form, marginal, psi }, ..of(Model::Triplet) };
            cases.push((specification, triplet(form, marginal, psi, 0.6)));
        }
    }
    let camps =
        vec![(0.7, stages(&[], &[])), (0.3, Law::plackett_luce(vec![-1.0, 1.5, -1.0, 0.5]))];
    cases.push((
        Specification { groups: Some(2..=2), ..of(Model::PlackettLuce) },
        Law::Mixture(camps),
    ));
    assert!(Model::ALL.iter().all(|&model| cases.iter().any(|it| it.0.model == model)));
    cases
}

/// Thurstone's whole rankings are integrated on a grid, and the rest are exact.
fn tolerance(law: &Law) -> f64 {
    if matches!(law, Law::Thurstone { .. }) { 1e-4 } else { 1e-12 }
}

/// Of each ordering of the first items.
fn chances(law: &Law) -> Vec<(Ranking, f64)> {
    let rankings =
        orderings(law.size().unwrap_or(4)).into_iter().map(|it| Ranking::new(it).unwrap());
    rankings.map(|ranking| (ranking.clone(), chance(law, 4, &ranking))).collect()
}

#[test]
fn probabilities_sum_to_one_and_the_sampler_follows_them() {
    const DRAWS: f64 = 30_000.0;
    cases().par_iter().for_each(|(_, law)| {
        let (chances, mut counts, mut rng) = (chances(law), HashMap::new(), rng(1));

        assert_close(chances.iter().map(|it| it.1).sum(), 1.0, tolerance(law));
        let subset = [chances[1].0.items().to_vec()];
        for _ in 0..DRAWS as usize {
            *counts.entry(law.sample(&subset, &mut rng).unwrap().remove(0)).or_insert(0.0) += 1.0;
        }
        for (ranking, chance) in chances {
            let (found, expected) = (counts.get(&ranking).unwrap_or(&0.0), DRAWS * chance);
            assert!((found - expected).abs() < 4.0 * expected.sqrt() + 1.0, "{law:?} {ranking:?}");
        }
    });
}

#[test]
fn the_fit_recovers_what_was_simulated() {
    cases().par_iter().for_each(|(specification, law)| {
        // It takes this many to tell a dampened model from its mirror image.
        let (mut rankings, mut counts) = (Rankings::new(4), BTreeMap::new());
        for (ranking, _) in drawn(law, [4, law.size().unwrap_or(4), 1], 100_000, 2).iter() {
            *counts.entry(ranking.items().to_vec()).or_insert(0.0) += 1.0;
        }
        for (items, count) in counts {
            rankings.push(&Ranking::new(items).unwrap(), count).unwrap();
        }
        let found = run(&rankings, specification).unwrap();
        let fitted = found.law.as_ref().unwrap();
        assert!(found.stop.is_converged(), "{law:?}");
        assert_close(fitted.log_likelihood(&rankings).unwrap(), found.log_likelihood, 1e-6);
        // Twice the gain over the truth is χ².
        let gain = 2.0 * (found.log_likelihood - law.log_likelihood(&rankings).unwrap());
        assert!((-3.0..15.0 + 2.0 * found.parameters as f64).contains(&gain), "{gain}: {law:?}");
        for ((_, found), (_, truth)) in chances(fitted).into_iter().zip(chances(law)) {
            assert!((found - truth).abs() < 0.008, "{fitted:?} is not {law:?}");
        }
        if let (Some(fit), None) = (&found.fit, &found.mixture) {
            for (found, truth) in estimates(fit, None).iter().zip(LOG_WORTHS) {
                assert!(
                    (found.log_worth - truth).abs() < 4.0 * found.se,
                    "{fitted:?} is not {law:?}"
                );
            }
        }
        let own: &[f64] = match law {
            Law::PlackettLuce { powers, .. } => powers,
            Law::Mallows { thetas, .. } => thetas,
            Law::Triplet { beta, .. } => &[*beta],
            _ => &[],
        };
        for (found, &truth) in found.coefficients.iter().zip(own) {
            assert_close(found.estimate, truth, 4.0 * found.se.unwrap());
        }
    });
}

#[test]
fn an_order_that_has_a_close_rival_is_flagged() {
    let warnings = |rows| {
        run(&weighted(3, rows), &Specification { model: Model::Mallows, ..Default::default() })
            .unwrap()
            .warnings
    };
    assert!(
        warnings(&[("ABC", 51.0), ("BAC", 50.0)]).iter().any(|it| it.contains("nearly as well"))
    );
    assert!(warnings(&[("ABC", 80.0), ("BAC", 20.0), ("CBA", 5.0)]).is_empty());
}

#[test]
fn the_copula_is_estimated() {
    let law = triplet(TripletForm::Two, Marginal::Logistic, Some(4.0), 1.0);
    let shape = Triplet { form: TripletForm::Two, ..Triplet::default() };
    let specification =
        Specification { model: Model::Triplet, triplet: shape, ..Default::default() };
    let psi =
        run(&drawn(&law, [4, 3, 1], 30_000, 3), &specification).unwrap().coefficients.remove(0);
    let (low, high) = psi.interval.unwrap();
    assert!(psi.name == "psi" && 1.0 < low && low < 4.0 && 4.0 < high, "{psi:?}");
}

#[test]
fn probabilities_follow_their_definitions() {
    let normalised = |odds: &dyn Fn(&[ItemId]) -> f64, law: Law| {
        let total: f64 = chances(&law).iter().map(|it| odds(it.0.items())).sum();
        chances(&law).iter().for_each(|it| assert_close(it.1, odds(it.0.items()) / total, 1e-12));
    };
    let centre = ids([2, 0, 3, 1]);
    let by_distance =
        |it: &[ItemId]| (-0.6 * Distance::Kendall.between(it, &centre).unwrap() as f64).exp();
    normalised(&by_distance, Law::Mallows { centre: centre.clone(), thetas: vec![0.6] });
    let by_wins = |it: &[ItemId]| {
        (0..)
            .zip(it)
            .map(|(place, it)| (-f64::from(place) * LOG_WORTHS[it.index()]).exp())
            .product()
    };
    normalised(&by_wins, Law::MallowsBradleyTerry { log_worths: LOG_WORTHS.into() });
    normalised(&by_wins, triplet(TripletForm::Five, Marginal::Logistic, None, 1.0));
    let under = |law: Law| move |it: &[ItemId]| chance(&law, 4, &Ranking::new(it.into()).unwrap());
    normalised(&under(stages(&[], &[])), triplet(TripletForm::SixA, Marginal::Logistic, None, 1.0));
    let reverse = Law::Reverse { log_worths: LOG_WORTHS.into() };
    normalised(&under(reverse), triplet(TripletForm::SixB, Marginal::Logistic, None, 1.0));
}

#[test]
fn the_first_places_have_the_chance_of_all_their_completions() {
    for (_, law) in
        cases().iter().filter(|it| it.1.size().is_none() && it.0.model != Model::Reverse)
    {
        let completions = ["CABD", "CADB"].map(|it| chance(law, 4, &ranking(it)));
        assert_close(chance(law, 4, &ranking("CA|BD")), completions.iter().sum(), tolerance(law));
    }
}

#[test]
fn local_search_finds_the_orders_of_long_lists() {
    let log_worths: Vec<_> = (0..9).map(|item| 0.6 * f64::from(item)).collect();
    let order = vec![0, 8, 1, 7, 2, 6, 3, 4, 5];
    let law = Law::PlackettLuce { log_worths, powers: Vec::new(), reference_order: order.clone() };
    let of = |model| Specification { model, ..Default::default() };
    let found = run(&drawn(&law, [9, 9, 1], 600, 4), &of(Model::Extended)).unwrap().law.unwrap();
    assert!(matches!(found, Law::PlackettLuce { reference_order, .. } if reference_order == order));

    let centre = ids((0..24).map(|item| item * 7 % 24));
    let law = Law::Mallows { centre: centre.clone(), thetas: vec![0.7] };
    for model in [Model::Mallows, Model::GeneralizedMallows] {
        assert_eq!(
            run(&drawn(&law, [24, 8, 1], 1500, 5), &of(model))
                .unwrap()
                .law
                .unwrap()
                .typical_order(),
            centre
        );
    }
}

#[test]
fn a_model_that_cannot_serve_the_rankings_gives_its_limit_and_another() {
    let (tops, subsets) = (rankings(4, &["AB|CD", "DC|AB"]), rankings(4, &["ABC", "DCBA"]));
    let long = rankings(21, &["ABCDEFGHIJKLMNOPQRSTU"]);
    for (model, rankings, limit) in [
        (Model::Extended, &tops, "leave items unranked"),
        (Model::Extended, &subsets, "of one size"),
        (Model::Stagewise, &subsets, "complete rankings of all 4"),
        (Model::Stagewise, &long, "at most 20"),
        (Model::MallowsBradleyTerry, &long, "at most 16"),
        (Model::Triplet, &subsets, "exactly 3 items, and these hold 3 to 4"),
    ] {
        let message =
            run(rankings, &Specification { model, ..Default::default() }).unwrap_err().to_string();
        assert!(message.contains(limit) && message.ends_with("Use plackett-luce."), "{message}");
        assert_eq!(model.refusal(rankings), Some(message));
    }
}

#[test]
fn a_comparison_picks_the_model_that_gave_the_rankings() {
    for (model, law) in [
        (Model::Mallows, Law::Mallows { centre: ids([2, 0, 3, 1]), thetas: vec![0.9] }),
        (Model::Extended, stages(&[], &[0, 3, 1, 2])),
    ] {
        let rankings = drawn(&law, [4, 4, 1], 1500, 6);
        let found = compare_models(&rankings, &names(), Prior::Learned, 2..=2, 1, &|_| {
            ControlFlow::Continue(())
        })
        .unwrap();
        let (best, others) = found.fitted.split_first().unwrap();
        assert_eq!(best.specification.model, model);
        assert!(best.held_out.unwrap() < best.log_likelihood);
        assert!(others.iter().all(|it| it.held_out.unwrap() < best.held_out.unwrap() + 3.0));
        let left_out: Vec<_> = found.left_out.iter().map(|it| it.0.model).collect();
        assert_eq!(
            left_out,
            [Model::BradleyTerry, Model::Thurstone, Model::Triplet, Model::SelectionPreference]
        );
    }
}

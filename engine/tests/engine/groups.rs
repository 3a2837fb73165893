//! Finding groups of rankers that are there, and none that are not. With `--nocapture`, these
//! print the figures of `docs/groups.md`.

use rankwise_engine::*;

use crate::people::{mean, run};
use crate::support::*;

fn up_to(most: usize) -> Specification {
    Specification { groups: Some(1..=most), ..Default::default() }
}

fn groups(rankings: &Rankings, specification: &Specification) -> Vec<RankerGroup> {
    run(rankings, specification).unwrap().mixture.unwrap().groups
}

fn of_worths(worths: [f64; 4]) -> Law {
    Law::plackett_luce(worths.map(f64::ln).into())
}

/// Seven in ten, and three in ten who think the opposite.
fn camps(truth: &[f64]) -> Law {
    let opposite = truth.iter().map(|it| -it).collect();
    Law::Mixture(vec![(0.7, Law::plackett_luce(truth.into())), (0.3, Law::plackett_luce(opposite))])
}

fn centred(mut truth: Vec<f64>) -> Vec<f64> {
    let level = truth.iter().sum::<f64>() / truth.len() as f64;
    truth.iter_mut().for_each(|it| *it -= level);
    truth
}

/// Table 5.1 of Mollica (2014), which has one sample of each scenario.
#[test]
fn mollicas_recovery_study_comes_out() {
    const SAMPLES: u64 = 20;
    let first = [0.7, 0.2, 0.08, 0.02];
    for (second, count) in
        [([0.04, 0.12, 0.24, 0.6], 2), ([0.6, 0.04, 0.12, 0.24], 2), ([0.55, 0.3, 0.03, 0.12], 1)]
    {
        let law = Law::Mixture(vec![(0.7, of_worths(first)), (0.3, of_worths(second))]);
        let sample = |seed| drawn(&law, [4, 4, 1], 300, seed);
        let agreeing =
            mean(SAMPLES, |seed| f64::from(groups(&sample(seed), &up_to(3)).len() == count));
        let two = Specification { groups: Some(2..=2), prior: Prior::None, ..Default::default() };
        let figures = |seed| {
            let of = |group: &RankerGroup| {
                let worths =
                    estimates(group.fit.as_ref().unwrap(), None).into_iter().map(|it| it.worth);
                [group.weight].into_iter().chain(worths).collect::<Vec<_>>()
            };
            groups(&sample(seed), &two).iter().flat_map(of).collect::<Vec<_>>()
        };
        let all: Vec<_> = (0..SAMPLES).map(figures).collect();
        let moment = |at: usize, power| {
            all.iter().map(|it| it[at].powi(power)).sum::<f64>() / SAMPLES as f64
        };
        let means: Vec<_> = (0..10).map(|at| moment(at, 1)).collect();
        println!("{second:?}: {count} groups in {agreeing}; with two, {means:.3?}");
        assert!(agreeing >= 0.7);
        let truth = [&[0.7][..], &first, &[0.3], &second].concat();
        for at in (0..10).filter(|_| count == 2) {
            let se = ((moment(at, 2) - means[at].powi(2)) / (SAMPLES - 1) as f64).sqrt();
            assert!(se < 0.025);
            assert_close(means[at], truth[at], 3.0 * se);
        }
    }
}

#[test]
fn opposed_groups_are_found_from_subsets_with_honest_intervals() {
    const STUDIES: u64 = 20;
    let study = |seed| {
        let truth = centred(normal_truth(20, &mut rng(seed)));
        let found = groups(&drawn(&camps(&truth), [20, 6, 1], 500, seed), &up_to(3));
        assert_eq!(found.len(), 2);
        assert_close(found[0].weight, 0.7, 0.1);
        let held = |(group, sign): (&RankerGroup, f64)| {
            let items = estimates(group.fit.as_ref().unwrap(), None);
            items
                .iter()
                .zip(&truth)
                .filter(|(it, truth)| (it.low..it.high).contains(&(sign * **truth)))
                .count()
        };
        found.iter().zip([1.0, -1.0]).map(held).sum::<usize>() as f64 / 40.0
    };
    let coverage = mean(STUDIES, study);
    println!("coverage {coverage:.3}");
    assert_close(coverage, 0.95, 0.025);
}

#[test]
fn no_group_is_invented_in_one_population() {
    for (design, people) in [([20, 6, 1], 300), ([20, 6, 4], 60), ([4, 4, 1], 300), ([6, 3, 1], 40)]
    {
        let invented = mean(20, |seed| {
            let law = Law::plackett_luce(normal_truth(design[0], &mut rng(seed)));
            (groups(&drawn(&law, design, people, seed), &up_to(2)).len() - 1) as f64
        });
        assert_eq!(invented, 0.0, "{design:?}");
    }
}

#[test]
fn all_of_a_persons_rankings_count_towards_one_group() {
    // One pair says nothing about camps: the two together are like one population.
    let rankings = drawn(&camps(&[1.5, -1.5]), [2, 2, 8], 200, 1);
    let found = run(&rankings, &up_to(3)).unwrap();
    let shares = found.law.unwrap().memberships(&rankings).unwrap();
    assert!(shares.chunks(8).all(|own| own.iter().all(|it| it.len() == 2 && *it == own[0])));
    assert!(found.mixture.unwrap().clarity > 0.99);
    let strangers = collect(2, &rankings.iter().map(|it| it.0).collect::<Vec<_>>());
    assert_eq!(groups(&strangers, &up_to(3)).len(), 1);
}

#[test]
fn mixtures_of_the_other_models_are_recovered() {
    let truth = [1.6, 0.8, 0.0, -0.8, -1.6];
    let stages = |sign: f64, powers: &[f64], order: &[usize]| Law::PlackettLuce {
        log_worths: truth.map(|it| sign * it).into(),
        powers: powers.into(),
        reference_order: order.into(),
    };
    let mallows =
        |centre: [usize; 5], theta| Law::Mallows { centre: ids(centre), thetas: vec![theta] };
    for (model, first, second) in [
        (Model::Benter, stages(1.0, &[0.8, 0.6, 0.5], &[]), stages(-1.0, &[0.9], &[])),
        (Model::Extended, stages(1.0, &[], &[0, 4, 1, 3, 2]), stages(1.0, &[], &[4, 3, 2, 1, 0])),
        (Model::Mallows, mallows([0, 1, 2, 3, 4], 0.8), mallows([3, 1, 4, 0, 2], 1.3)),
    ] {
        let law = Law::Mixture(vec![(0.65, first.clone()), (0.35, second.clone())]);
        let rankings = drawn(&law, [5, 5, 1], 2000, 2);
        let found = run(&rankings, &Specification { model, ..up_to(3) }).unwrap();
        assert!(found.log_likelihood > law.log_likelihood(&rankings).unwrap(), "{model:?}");
        let groups = found.mixture.unwrap().groups;
        let orders: Vec<_> = groups.iter().map(|it| it.law.typical_order()).collect();
        assert_eq!(orders, [first.typical_order(), second.typical_order()], "{model:?}");
        assert_close(groups[0].weight, 0.65, 0.04);
    }
}

#[test]
fn the_sampler_gives_the_exact_posterior_of_two_items() {
    // Under flat priors on the two worths, A's share is Beta(8, 4).
    let sampling = Some(Sampling { chains: 4, draws: 20_000 });
    let found = groups(
        &weighted(2, &[("AB", 7.0), ("BA", 3.0)]),
        &Specification { sampling, ..Default::default() },
    );
    let (low, high) = found[0].credible[0].unwrap();
    let share = |log_worth: f64| 1.0 / (1.0 + (-2.0 * log_worth).exp());
    assert_close(share(low), 0.3903, 0.006);
    assert_close(share(high), 0.8907, 0.004);
}

#[test]
fn the_chains_settle_on_the_groups_and_the_criteria_prefer_them() {
    let rankings = drawn(&camps(&[1.5, 0.5, 0.0, -0.5, -1.5]), [5, 4, 1], 500, 3);
    let bayes = Specification { sampling: Some(Sampling::default()), ..up_to(2) };
    let Mixture { groups: found, candidates, convergence, .. } =
        run(&rankings, &bayes).unwrap().mixture.unwrap();
    let Convergence { r_hat, effective_draws } = convergence.unwrap();
    assert!(r_hat < 1.02 && effective_draws > 300.0, "{convergence:?}");
    let [one, two] = [0, 1].map(|at| candidates[at].criteria.unwrap());
    assert!(two.dic[0] < one.dic[0] && two.bpic[1] < one.bpic[1]);
    // With so many rankings, DIC is near AIC, and the posterior near the likelihood's normal shape.
    two.dic
        .iter()
        .for_each(|&dic| assert_close(dic, 18.0 - 2.0 * candidates[1].log_likelihood, 3.0));
    for (found, likeliest) in
        found.iter().zip(groups(&rankings, &Specification { prior: Prior::None, ..up_to(2) }))
    {
        assert_close(found.mode.as_ref().unwrap().0, likeliest.weight, 1e-4);
        assert_close(found.interval.0, likeliest.interval.0, 0.015);
        for (credible, item) in found.credible.iter().zip(estimates(&likeliest.fit.unwrap(), None))
        {
            assert_close(credible.unwrap().1, item.high, 0.7 * item.se);
        }
    }
}

#[test]
fn the_means_of_groups_are_not_blurred_by_unsure_memberships() {
    let (truth, mut rankings, mut ages) = ([0.8, 0.0, -0.8], Rankings::new(3), Vec::new());
    for (sign, people, age) in [(1.0, 7000, 30.0), (-1.0, 3000, 50.0)] {
        for (ranking, _) in
            drawn(&Law::plackett_luce(truth.map(|it| sign * it).into()), [3, 3, 1], people, 4)
                .iter()
        {
            rankings.push(&ranking, 1.0).unwrap();
            ages.push(Some(age));
        }
    }
    let memberships = camps(&truth).memberships(&rankings).unwrap();
    let found = group_means(&rankings, &memberships, &ages).unwrap();
    assert!(found.p_value < 1e-9);
    found.means.iter().zip([30.0, 50.0]).for_each(|(&found, age)| assert_close(found, age, 0.8));
    let alarms = mean(400, |seed| {
        let noise: Vec<_> =
            normal_truth(ages.len(), &mut rng(seed)).into_iter().map(Some).collect();
        f64::from(group_means(&rankings, &memberships, &noise).unwrap().p_value < 0.05)
    });
    assert_close(alarms, 0.05, 0.03);
}

//! The learned prior, by simulation.

use rand::{RngExt, rngs::StdRng};
use rankwise_engine::*;

use crate::support::*;

type Truth = fn(usize, &mut StdRng) -> Vec<f64>;

fn equal_truth(items: usize, _: &mut StdRng) -> Vec<f64> {
    vec![0.0; items]
}

fn uniform_worths(items: usize, rng: &mut StdRng) -> Vec<f64> {
    (0..items).map(|_| rng.random::<f64>().ln()).collect()
}

/// The share of 95% intervals that hold the true centred log-worth.
fn coverage(
    truth: Truth,
    strategy: Strategy,
    [items, size, people]: [usize; 3],
    repeats: u64,
) -> f64 {
    let covered = |seed| {
        let mut rng = rng(seed);
        let truth = truth(items, &mut rng);
        let mean = truth.iter().sum::<f64>() / items as f64;
        let mut study = study(items, size, strategy);
        run(&mut study, &truth, people, &mut rng);
        let found = estimates(&fit_with(study.rankings(), Prior::Learned).unwrap(), None);
        found.iter().zip(truth).filter(|(e, t)| (e.low..=e.high).contains(&(t - mean))).count()
    };
    (0..repeats).map(covered).sum::<usize>() as f64 / (repeats as f64 * items as f64)
}

#[test]
fn intervals_cover_when_like_items_are_matched() {
    for truth in [normal_truth, uniform_worths] {
        let share = coverage(truth, Strategy::Method1, [36, 6, 150], 80);
        assert!((0.92..0.98).contains(&share), "{share}");
    }
    assert!(coverage(equal_truth, Strategy::Method1, [36, 6, 150], 20) > 0.95);
}

#[test]
fn intervals_do_not_collapse_while_each_item_has_been_shown_only_once_or_twice() {
    for (people, least) in [(10, 0.92), (20, 0.85)] {
        let share = coverage(normal_truth, Strategy::Method1, [100, 10, people], 30);
        assert!(share > least, "{people} people: {share}");
    }
}

#[test]
fn intervals_cover_in_a_tiny_adaptive_study() {
    let share = coverage(normal_truth, Strategy::DOptimal, [6, 3, 40], 500);
    assert!((0.92..0.98).contains(&share), "{share}");
}

#[test]
fn the_spread_is_learned_on_short_and_long_lists() {
    let mut rng = rng(3);
    for (items, sd) in [(150, 0.4), (150, 2.0), (400, 0.4), (400, 2.0)] {
        let truth: Vec<_> = normal_truth(items, &mut rng).iter().map(|z| z * sd).collect();
        let actual = (truth.iter().map(|x| x * x).sum::<f64>() / items as f64).sqrt();
        let data = collect(items, &random_answers(&truth, 8, 6 * items, &mut rng));
        let learned = fit_with(&data, Prior::Learned).unwrap().prior_spread().unwrap();
        assert_close(learned / actual, 1.0, 0.1);
    }
}

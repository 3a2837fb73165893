//! Open-ended lists. With `--nocapture`, these print the figures of `docs/open-ended.md`.

use rand::{RngExt, rngs::StdRng};
use rankwise_engine::*;

use crate::people::{mean, run};
use crate::support::*;

const ITEMS: usize = 12;
const ALPHA: f64 = 1.8;
const BETA: f64 = -0.55;

fn chance_of(item: usize, alpha: f64, beta: f64) -> f64 {
    1.0 / (1.0 + (-alpha - beta * (item + 1) as f64).exp())
}

fn log_worths() -> Vec<f64> {
    (0..ITEMS).map(|item| 1.65 - 0.3 * item as f64).collect()
}

fn lists(people: usize, rng: &mut StdRng) -> Vec<Listing> {
    let list = || {
        let length =
            (0..ITEMS).filter(|&item| rng.random_bool(chance_of(item, ALPHA, BETA))).count();
        Listing::new(
            sample_ranking(&ids(0..ITEMS), &log_worths(), rng).into_iter().zip(1..=length),
            1.0,
        )
    };
    std::iter::repeat_with(list).filter(|list| !list.entries().is_empty()).take(people).collect()
}

fn counts(lists: &[Listing], cap: usize) -> Vec<f64> {
    let of =
        |length| lists.iter().filter(|list| list.entries().len().min(cap) == length).count() as f64;
    (1..=cap).map(of).collect()
}

#[test]
fn the_risk_map_is_that_worked_out_by_hand() {
    let list = |ranks: &[usize], weight| {
        Listing::new(ids(0..ranks.len()).into_iter().zip(ranks.iter().copied()), weight)
    };
    let lists = [list(&[1], 5.0), list(&[2, 1], 2.0), list(&[4, 2, 2, 1], 3.0), list(&[], 9.0)];
    let found = risk_map(&lists, 5, 4);
    assert_close(
        found[0].severity.unwrap().estimate,
        (5.0 + 2.0 * 0.75 + 3.0 * 0.25) / 10.0,
        1e-12,
    );
    let Share { estimate, low, high } = found[2].incidence;
    // As R's prop.test(3, 10, correct = FALSE) gives it.
    [estimate, low, high]
        .iter()
        .zip([0.3, 0.107_791, 0.603_222])
        .for_each(|(&it, known)| assert_close(it, known, 1e-6));
    assert!(found[2].severity.is_some_and(|it| it.low < 0.75 && it.high > 0.75));
    assert_eq!((found[4].named, found[4].severity), (0.0, None));
}

#[test]
fn the_intervals_of_the_risk_map_cover() {
    let population = lists(200_000, &mut rng(0));
    let longest = population.iter().map(|list| list.entries().len()).max().unwrap();
    let truth = risk_map(&population, ITEMS, longest);
    for people in [30, 300] {
        let coverage = |of: fn(&Risk) -> Option<Share>| {
            mean(400, |seed| {
                let found = risk_map(&lists(people, &mut rng(seed + 1)), ITEMS, longest);
                let pairs =
                    found.iter().zip(&truth).filter_map(|(found, truth)| of(found).zip(of(truth)));
                let held: Vec<_> = pairs
                    .map(|(it, truth)| f64::from((it.low..=it.high).contains(&truth.estimate)))
                    .collect();
                held.iter().sum::<f64>() / held.len() as f64
            })
        };
        let (incidence, severity) = (coverage(|it| Some(it.incidence)), coverage(|it| it.severity));
        println!("{people} people: incidence {incidence:.3}, severity {severity:.3}");
        assert_close(incidence, 0.95, 0.015);
        assert!(severity > 0.945);
    }
}

#[test]
fn selection_preference_recovers_the_worths_from_lists() {
    let rankings: Vec<_> =
        lists(3000, &mut rng(1)).iter().filter_map(|list| list.ranking(ITEMS)).collect();
    let specification = Specification { model: Model::SelectionPreference, ..Default::default() };
    let found = run(&collect(ITEMS, &rankings), &specification).unwrap().fit.unwrap();
    estimates(&found, None)
        .iter()
        .zip(log_worths())
        .for_each(|(it, truth)| assert_close(it.log_worth, truth, 3.5 * it.se));
}

#[test]
fn the_chances_of_lengths_are_those_of_all_subsets() {
    let found = ListLength::fit(&[10.0, 25.0, 35.0, 20.0, 10.0], 8, false).unwrap();
    let mut expected = [0.0; 9];
    for set in 0..1_usize << 8 {
        let of = |item| {
            (f64::from(set >> item & 1 == 0) - chance_of(item, found.alpha.0, found.beta.0)).abs()
        };
        expected[set.count_ones() as usize] += (0..8).map(of).product::<f64>();
    }
    found
        .chances
        .iter()
        .zip(&expected[1..])
        .for_each(|(&it, chance)| assert_close(it, chance / (1.0 - expected[0]), 1e-10));
}

#[test]
fn the_model_of_length_is_recovered_even_where_lists_are_cut_short() {
    for (cap, is_capped) in [(ITEMS, false), (4, true)] {
        let covered = mean(200, |seed| {
            let found =
                ListLength::fit(&counts(&lists(1000, &mut rng(seed)), cap), ITEMS, is_capped)
                    .unwrap();
            let holds = |(estimate, se): (f64, f64), truth: f64| {
                f64::from((estimate - truth).abs() < 1.96 * se)
            };
            (holds(found.alpha, ALPHA) + holds(found.beta, BETA)) / 2.0
        });
        assert_close(covered, 0.95, 0.04);
    }
}

#[test]
fn lengths_that_vary_too_much_give_no_slope_and_those_that_do_not_vary_no_fit() {
    for items in [10, 1500] {
        let found = ListLength::fit(&[50.0, 10.0, 5.0, 5.0, 5.0, 5.0, 20.0], items, false).unwrap();
        assert_close(found.beta.0, 0.0, 1e-4);
    }
    assert_eq!(ListLength::fit(&[0.0, 0.0, 40.0], 10, false), None);
}

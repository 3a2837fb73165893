//! Probabilities, sampling and expected information, against enumeration.

use rankwise_engine::*;

use crate::support::*;

const LOG_WORTHS: [f64; 5] = [0.3, -1.2, 2.0, 0.0, -0.4];

fn orderings(items: usize) -> Vec<Vec<ItemId>> {
    (0..items).fold(vec![Vec::new()], |shorter, item| {
        let insertions = |order: Vec<ItemId>| {
            (0..=item).map(move |at| [&order[..at], &[ItemId::new(item)], &order[at..]].concat())
        };
        shorter.into_iter().flat_map(insertions).collect()
    })
}

fn probability(order: &[ItemId], log_worths: &[f64]) -> f64 {
    log_probability(&Ranking::new(order.to_vec()).unwrap(), log_worths).exp()
}

#[test]
fn a_top_ranking_is_as_likely_as_all_its_completions() {
    let top = ranking("CA|BDE");
    let (mut all, mut completions) = (0.0, 0.0);
    for order in orderings(5) {
        all += probability(&order, &LOG_WORTHS);
        if order.starts_with(top.ranked()) {
            completions += probability(&order, &LOG_WORTHS);
        }
    }
    assert_close(all, 1.0, 1e-12);
    assert_close(log_probability(&top, &LOG_WORTHS).exp(), completions, 1e-12);
}

#[test]
fn the_sampler_draws_each_ordering_with_its_probability() {
    let mut rng = rng(1);
    let draws: Vec<_> =
        (0..40_000).map(|_| sample_ranking(&ids(0..4), &LOG_WORTHS, &mut rng)).collect();
    for order in orderings(4) {
        let expected = probability(&order, &LOG_WORTHS) * draws.len() as f64;
        let count = draws.iter().filter(|&draw| *draw == order).count();
        assert_close(count as f64, expected, 4.0 * expected.sqrt());
    }
}

#[test]
fn expected_information_is_the_variance_of_the_score() {
    let score = |order: &[ItemId], ranked: usize, item: usize| {
        let answer = Ranking::top(order[..ranked].to_vec(), order[ranked..].to_vec()).unwrap();
        let at = |nudge: f64| {
            let mut moved = LOG_WORTHS;
            moved[item] += nudge;
            log_probability(&answer, &moved)
        };
        (at(1e-5) - at(-1e-5)) / 2e-5
    };
    for ranked in [None, Some(1), Some(2), Some(3), Some(4), Some(5)] {
        let score = |order: &[ItemId], item| score(order, ranked.unwrap_or(5), item);
        for (i, row) in expected_information(&LOG_WORTHS, ranked).iter().enumerate() {
            for (j, &entry) in row.iter().enumerate() {
                let term = |order: &Vec<_>| {
                    probability(order, &LOG_WORTHS) * score(order, i) * score(order, j)
                };
                assert_close(entry, orderings(5).iter().map(term).sum(), 1e-8);
            }
        }
    }
}

#[test]
fn expected_information_for_worths_one_to_four() {
    let information = expected_information(&[1.0, 2.0, 3.0, 4.0].map(f64::ln), None);
    let upper = [
        vec![0.356169, -0.137007, -0.116458, -0.102704],
        vec![0.453535, -0.160741, -0.155787],
        vec![0.461079, -0.183879],
        vec![0.442371],
    ];
    for (i, row) in upper.iter().enumerate() {
        row.iter()
            .zip(&information[i][i..])
            .for_each(|(&want, &got)| assert_close(got, want, 1e-6));
    }
}

#[test]
fn equal_items_have_the_information_of_the_closed_form_at_any_size() {
    for (size, tolerance) in [(2, 1e-12), (12, 1e-12), (30, 0.01), (100, 0.01)] {
        let harmonic: f64 = (1..=size).map(|k| 1.0 / k as f64).sum();
        let diagonal = expected_information(&vec![0.0; size], None)[0][0];
        assert_close(diagonal, 1.0 - harmonic / size as f64, tolerance);
    }
}

/// A choice among m equal items gives `1 − 1 / m` in all, shared by the items shown.
#[test]
fn the_best_few_of_equal_items_have_the_information_of_the_closed_form() {
    for (size, ranked) in [(5, 1), (12, 3), (30, 5), (100, 60)] {
        let trace: f64 = (0..ranked).map(|gone| 1.0 - 1.0 / (size - gone) as f64).sum();
        let information = expected_information(&vec![0.0; size], Some(ranked));
        assert_close((0..size).map(|item| information[item][item]).sum(), trace, 1e-9);
    }
}

#[test]
fn far_apart_groups_inform_only_within_themselves() {
    let information = expected_information(&[1000.0, 1000.0, -1000.0, -1000.0], None);
    assert_close(information[0][1], -0.25, 1e-7);
    assert_close(information[2][3], -0.25, 1e-7);
    assert_close(information[0][2], 0.0, 1e-7);
}

#[test]
fn kendall_tau_counts_pairs() {
    let order = [1.0, 2.0, 3.0, 4.0];
    assert_close(kendall_tau(&order, &[1.0, 3.0, 2.0, 4.0]), 4.0 / 6.0, 1e-12);
    assert_close(kendall_tau(&order, &[4.0, 3.0, 2.0, 1.0]), -1.0, 1e-12);
    assert_close(kendall_tau(&order, &[1.0, 1.0, 2.0, 3.0]), 5.0 / 30.0_f64.sqrt(), 1e-12);
    assert_eq!(kendall_tau(&order, &[0.0; 4]), 0.0);
}

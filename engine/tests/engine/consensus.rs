//! Distances between rankings, consensus orders, and agreement between two groups.

use std::collections::{HashMap, VecDeque, hash_map::Entry};

use rankwise_engine::*;

use crate::people::mean;
use crate::support::*;

/// The fewest moves from the first five items in order to each of their orderings.
fn steps(moved: impl Fn(&mut Vec<ItemId>, usize, usize)) -> HashMap<Vec<ItemId>, usize> {
    let (mut steps, mut queue) = (HashMap::new(), VecDeque::from([(ids(0..5), 0)]));
    while let Some((order, count)) = queue.pop_front() {
        if let Entry::Vacant(unseen) = steps.entry(order.clone()) {
            unseen.insert(count);
            for (from, to) in (0..25).map(|at| (at / 5, at % 5)) {
                let mut next = order.clone();
                moved(&mut next, from, to);
                queue.push_back((next, count + 1));
            }
        }
    }
    steps
}

#[test]
fn distances_count_the_fewest_moves() {
    let reinserted = |it: &mut Vec<_>, from, to| {
        let item = it.remove(from);
        it.insert(to, item);
    };
    for (distance, steps) in [
        (Distance::Kendall, steps(|it, from, _| it.swap(from, from.max(1) - 1))),
        (Distance::Cayley, steps(|it, from, to| it.swap(from, to))),
        (Distance::Ulam, steps(reinserted)),
    ] {
        assert_eq!(steps.len(), 120);
        steps.iter().for_each(|(order, &count)| {
            assert_eq!(distance.between(order, &ids(0..5)), Some(count))
        });
    }
    let (one, other) = (ids([7, 1, 4, 2]), ids([1, 2, 4, 7]));
    let by_ranks = [Distance::Spearman, Distance::Footrule, Distance::Maximum, Distance::Hamming];
    assert_eq!(by_ranks.map(|it| it.between(&one, &other).unwrap()), [14, 6, 3, 3]);
    assert_eq!(Distance::Kendall.between(&one, &ids(0..4)), None);
}

#[test]
fn no_order_is_nearer_to_the_rankings_than_kemenys() {
    for seed in 0..20 {
        let rankings = drawn(&Law::plackett_luce(vec![0.0; 6]), [6, 6, 1], 7, seed);
        let cost = |order: &[ItemId]| -> usize {
            rankings.iter().map(|it| Distance::Kendall.between(it.0.items(), order).unwrap()).sum()
        };
        let found = describe(&rankings, &[]).consensus.unwrap();
        assert_eq!(Some(cost(&found.kemeny)), orderings(6).iter().map(|it| cost(it)).min());
        assert_close(found.distances[0].1, cost(&found.kemeny) as f64 / 7.0, 1e-12);
    }
}

#[test]
fn borda_can_pass_over_the_winner_of_every_majority() {
    let found = describe(&weighted(3, &[("ABC", 3.0), ("BCA", 2.0)]), &[]).consensus.unwrap();
    assert_eq!((found.borda, found.kemeny), (ids([1, 0, 2]), ids([0, 1, 2])));
}

#[test]
fn schucanys_test_follows_spearman_and_keeps_its_level() {
    let found =
        TwoGroupConcordance::of(&rankings(4, &["ABCD", "BADC", "ACBD"]), &[true, false, false])
            .unwrap();
    assert_close(found.l, 57.0, 1e-12);
    assert_close(found.w, (0.6 + 0.8) / 2.0, 1e-12);
    assert_eq!(TwoGroupConcordance::of(&rankings(3, &["AB", "BC"]), &[true, false]), None);

    let sides: Vec<_> = (0..30).map(|person| person < 12).collect();
    let alarms = mean(2000, |seed| {
        let rankings = drawn(&Law::plackett_luce(vec![0.0; 6]), [6, 6, 1], 30, seed);
        f64::from(TwoGroupConcordance::of(&rankings, &sides).unwrap().p_value < 0.05)
    });
    assert_close(alarms, 0.05, 0.015);
}

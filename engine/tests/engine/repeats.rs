//! People who have many tasks.

use std::collections::BTreeSet;

use rankwise_engine::*;

use crate::support::*;

#[test]
fn nobody_gets_a_subset_twice_while_others_remain() {
    for strategy in Strategy::ALL {
        for (items, size, subsets) in [(12, 2, 66), (6, 3, 20)] {
            let mut rng = rng(1);
            let (truth, mut study) = (normal_truth(items, &mut rng), study(items, size, strategy));
            let (mut history, mut had, mut views) =
                (History::new(), BTreeSet::new(), vec![0; items]);
            // Others hold tasks meanwhile, which must not drive anyone to a repeat.
            burst(&mut study, 5);
            for seed in 0..subsets {
                let task = study.choose_for(&history, seed);
                assert!(had.insert(set(&task.items)), "{strategy}: task {seed} of {subsets}");
                history.add_task(&task.items);
                answer(&mut study, &task, &truth, &mut rng);
                study.refit().unwrap();

                task.items.iter().for_each(|item| views[item.index()] += 1);
                let gap = views.iter().max().unwrap() - views.iter().min().unwrap();
                assert!(gap <= 3 || strategy.works_in_rounds(), "{strategy}: {views:?}");
            }
            assert_eq!(study.choose_for(&history, 0).items.len(), size);
        }
    }
}

#[test]
fn a_repeat_is_better_than_an_item_that_cannot_be_shown() {
    let (mut study, mut history) = (study(4, 2, Strategy::WholeOrder), History::new());
    history.avoid(ItemId::new(0));
    for seed in 0..6 {
        let task = study.choose_for(&history, seed);
        assert!(!task.items.contains(&ItemId::new(0)));
        history.add_task(&task.items);
        study.release(&task);
    }
}

/// The share of 400 studies in which Friedman's test finds agreement, when each of ten people ranks
/// five items ten times, by a taste of their own added to one that all share.
fn finds_agreement(shared_taste: f64) -> f64 {
    crate::people::mean(400, |seed| {
        let (mut rng, mut rankings) = (rng(seed), Rankings::new(5));
        for person in 0..10 {
            let own = normal_truth(5, &mut rng);
            let taste: Vec<_> =
                (0..).zip(own).map(|(at, own)| 1.5 * own + shared_taste * f64::from(at)).collect();
            for answer in random_answers(&taste, 5, 10, &mut rng) {
                rankings.push(&answer, 1.0).unwrap();
                rankings.attribute(rankings.len() - 1, person);
            }
        }
        f64::from(describe(&rankings, &[]).concordance.unwrap().p_value < 0.05)
    })
}

#[test]
fn friedmans_test_counts_people_and_not_their_rankings() {
    let (unrelated, related) = (finds_agreement(0.0), finds_agreement(1.0));
    assert!((0.01..0.075).contains(&unrelated) && related > 0.9, "{unrelated} {related}");
}

#[test]
fn saying_the_same_twice_changes_no_test_of_agreement() {
    let rows = ["ABC", "BAC", "ACB", "CAB"];
    let mut twice = rankings(3, &[rows, rows].concat());
    (0..8).for_each(|at| twice.attribute(at, at as u32 % 4));
    let [once, twice] =
        [rankings(3, &rows), twice].map(|it| describe(&it, &[]).concordance.unwrap());
    assert_close(twice.chi_squared, once.chi_squared, 1e-12);
}

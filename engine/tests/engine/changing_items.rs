//! Items that are retired from a running study, or added to one.

use rankwise_engine::*;

use crate::support::*;

fn without_rounds() -> impl Iterator<Item = Strategy> {
    Strategy::ALL.into_iter().filter(|strategy| !strategy.works_in_rounds())
}

fn model_based() -> impl Iterator<Item = Strategy> {
    without_rounds().filter(|&strategy| strategy != Strategy::Random)
}

fn times_in(tasks: &[(Assignment, Ranking)], item: usize) -> usize {
    tasks.iter().filter(|(task, _)| task.items.contains(&ItemId::new(item))).count()
}

/// A study of all the items in `truth`, in fours, whose first answers left out the last `added`.
fn with_additions(strategy: Strategy, truth: &[f64], added: usize, seed: u64) -> Study {
    let design = |items| Design { items, subset_size: 4, ranked: None, strategy, top: 4, seed };
    let mut before = Study::new(design(truth.len() - added)).unwrap();
    let mut after = Study::new(design(truth.len())).unwrap();
    for (_, ranking) in run(&mut before, truth, 300, &mut rng(seed)) {
        after.record(&ranking, None).unwrap();
    }
    after.refit().unwrap();
    after
}

#[test]
fn retiring_is_refused_in_rounds_for_unknown_items_and_below_a_full_subset() {
    for strategy in Strategy::ALL {
        let mut study = study(4, 3, strategy);
        let outcomes = [4, 0, 0, 1].map(|item| study.retire(ItemId::new(item)).err());
        if strategy.works_in_rounds() {
            assert_eq!(outcomes, [Some(DesignError::NeedsFixedItems(strategy)); 4]);
        } else {
            let unknown = DesignError::UnknownItem(ItemId::new(4));
            let too_few = DesignError::TooFewLeft { subset_size: 3 };
            assert_eq!(outcomes, [Some(unknown), None, None, Some(too_few)]);
            assert_eq!(set(&study.choose(&[], 1).items), set(&ids(1..4)));
        }
    }
}

#[test]
fn a_retired_item_is_never_chosen_again_and_its_answers_stay() {
    for strategy in without_rounds() {
        for (items, size, earlier) in [(4, 2, 0), (7, 3, 30), (20, 5, 30), (150, 4, 5)] {
            let mut rng = rng(1);
            let truth = normal_truth(items, &mut rng);
            let mut study = study(items, size, strategy);
            let before = run(&mut study, &truth, earlier, &mut rng);
            let out = study.choose(&[], 1);
            let retired = &out.items[..2];
            retired.iter().for_each(|&item| study.retire(item).unwrap());
            answer(&mut study, &out, &truth, &mut rng);

            run(&mut study, &truth, 40, &mut rng);
            // A crowd exhausts a short list, and this participant has seen all but the retired.
            let mut tasks = burst(&mut study, 20);
            let mut seen = ids(0..items);
            seen.retain(|item| !retired.contains(item));
            tasks.push(study.choose(&seen, 2));
            for item in retired {
                assert!(tasks.iter().all(|task| !task.items.contains(item)), "{strategy}");
                let shown = study.rankings().times_shown()[item.index()];
                assert_eq!(shown as usize, times_in(&before, item.index()) + 1, "{strategy}");
            }
        }
    }
}

#[test]
fn top_k_moves_its_boundary_down_when_the_best_items_retire() {
    let truth: Vec<_> = (0..20).map(|item| -0.3 * f64::from(item)).collect();
    let (mut old_boundary, mut new_boundary) = (0, 0);
    for seed in 0..6 {
        let strategy = Strategy::TopK;
        let design = Design { items: 20, subset_size: 3, ranked: None, strategy, top: 6, seed };
        let mut study = Study::new(design).unwrap();
        run(&mut study, &truth, 100, &mut rng(seed));
        ids(0..5).into_iter().for_each(|item| study.retire(item).unwrap());
        let tasks = run(&mut study, &truth, 200, &mut rng(seed + 10));
        old_boundary += times_in(&tasks, 5) + times_in(&tasks, 6);
        new_boundary += times_in(&tasks, 10) + times_in(&tasks, 11);
    }
    assert!(new_boundary > 3 * old_boundary, "{new_boundary} and {old_boundary}");
}

/// Any item with a close neighbour can fill most of one study's tasks, so the turn is a mean. An
/// even share is 30.
#[test]
fn a_late_item_catches_up_at_once_and_then_takes_its_turn() {
    for strategy in model_based() {
        let later_showings = |seed| {
            let mut rng = rng(seed + 10);
            let mut truth = normal_truth(20, &mut rng);
            truth[19] = -0.5;
            let mut study = with_additions(strategy, &truth, 1, seed);
            let tasks = run(&mut study, &truth, 300, &mut rng);
            assert_eq!(times_in(&tasks[..8], 19), 8, "{strategy}");
            times_in(&tasks[150..], 19)
        };
        let late = (0..8).map(later_showings).sum::<usize>() / 8;
        assert!(late < 60, "{strategy}: {late} of 150");
    }
}

#[test]
fn intervals_stay_honest_when_items_are_added_and_retired() {
    for strategy in model_based() {
        let (mut old, mut new) = (Vec::new(), Vec::new());
        for seed in 0..16 {
            let mut rng = rng(seed + 100);
            let truth = normal_truth(20, &mut rng);
            let mut study = with_additions(strategy, &truth, 5, seed);
            study.retire(ItemId::new(0)).unwrap();
            run(&mut study, &truth, 60, &mut rng);
            let fit = fit_with(study.rankings(), Prior::Learned).unwrap();
            for reference in (0..15).step_by(3) {
                let differences = estimates(&fit, Some(reference)).into_iter().enumerate();
                for (item, estimate) in differences.filter(|&(item, _)| item != reference) {
                    let covers =
                        (estimate.low..=estimate.high).contains(&(truth[item] - truth[reference]));
                    if item < 15 { &mut old } else { &mut new }.push(f64::from(covers));
                }
            }
        }
        let [old, new] = [old, new].map(|covers| covers.iter().sum::<f64>() / covers.len() as f64);
        assert!(old > 0.91 && new > 0.88, "{strategy}: {old} and {new}");
    }
}

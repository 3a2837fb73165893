//! What every strategy promises.

use std::collections::BTreeSet;

use rankwise_engine::*;

use crate::support::*;

fn fitted_log_worths(study: &Study) -> Vec<f64> {
    let options = FitOptions { start: study.warm_start(), ..Default::default() };
    log_worths(&fit(study.rankings(), &options).unwrap())
}

#[test]
fn strategies_are_known_by_name() {
    for strategy in Strategy::ALL {
        assert_eq!(strategy.name().parse(), Ok(strategy));
        assert!("best".parse::<Strategy>().unwrap_err().to_string().contains(strategy.name()));
    }
}

#[test]
fn impossible_designs_are_refused() {
    for (items, subset_size) in [(0, 0), (1, 1), (5, 1), (5, 6), (MAX_ITEMS + 1, 2)] {
        let design = Design {
            items,
            subset_size,
            ranked: None,
            strategy: Strategy::Random,
            top: 1,
            seed: 0,
        };
        assert!(Study::new(design).is_err());
    }
}

#[test]
fn any_size_gives_full_subsets_and_shows_every_item() {
    let sizes = [(2, 2), (3, 2), (5, 5), (5, 4), (7, 3), (11, 2), (23, 10), (40, 14), (101, 100)];
    for strategy in Strategy::ALL {
        for (items, size) in sizes {
            let mut rng = rng(1);
            let truth = normal_truth(items, &mut rng);
            let mut study = study(items, size, strategy);
            study.refit().unwrap();
            let abandoned = burst(&mut study, 3);
            let mut tasks = run(&mut study, &truth, 5, &mut rng);
            abandoned.iter().for_each(|task| study.release(task));
            tasks.extend(run(&mut study, &truth, if items < 20 { 40 } else { 15 }, &mut rng));
            assert!(tasks.iter().all(|(task, _)| set(&task.items).len() == size));
            let shown = study.rankings().times_shown();
            assert!(shown.iter().all(|&times| times > 0.0), "{strategy}, {items}, {size}");
        }
    }
}

#[test]
fn fifty_people_at_once_get_different_subsets() {
    for strategy in Strategy::ALL {
        for (items, size, earlier) in [(8, 4, 0), (8, 4, 60), (12, 2, 30), (40, 5, 0), (40, 5, 60)]
        {
            let mut rng = rng(2);
            let mut study = study(items, size, strategy);
            run(&mut study, &normal_truth(items, &mut rng), earlier, &mut rng);
            let subsets: BTreeSet<_> =
                burst(&mut study, 50).iter().map(|t| set(&t.items)).collect();
            assert_eq!(subsets.len(), 50, "{strategy}, {items}, {size}, {earlier}");
        }
    }
}

#[test]
fn a_task_held_from_elsewhere_is_not_handed_out_until_released() {
    for strategy in Strategy::ALL {
        let elsewhere = study(9, 3, strategy).choose(&[], 1);
        let mut study = study(9, 3, strategy);
        study.hold(&elsewhere);
        let other = study.choose(&[], 1);
        assert_ne!(set(&other.items), set(&elsewhere.items), "{strategy}");
        for task in [&other, &elsewhere, &elsewhere] {
            study.release(task);
        }
        assert_eq!(study.choose(&[], 1), elsewhere, "{strategy}");
    }
}

#[test]
fn a_participant_sees_every_item_before_any_repeats() {
    for strategy in Strategy::ALL {
        let mut rng = rng(3);
        let truth = normal_truth(12, &mut rng);
        let mut study = study(12, 3, strategy);
        run(&mut study, &truth, 20, &mut rng);
        let mut seen = Vec::new();
        for seed in 0..4 {
            let task = study.choose(&seen, seed);
            answer(&mut study, &task, &truth, &mut rng);
            seen.extend(task.items);
        }
        assert_eq!(set(&seen).len(), 12, "{strategy}");
    }
}

#[test]
fn the_start_order_is_shuffled() {
    for strategy in Strategy::ALL {
        let mut study = study(3, 3, strategy);
        let tasks = run(&mut study, &[2000.0, 1000.0, 0.0], 600, &mut rng(4));
        let best_first = tasks.iter().filter(|(task, _)| task.items[0].index() == 0).count();
        assert_close(best_first as f64, 200.0, 45.0);
    }
}

#[test]
fn random_subsets_are_uniform() {
    let tasks = run(&mut study(5, 2, Strategy::Random), &[0.0; 5], 2000, &mut rng(5));
    let subsets: Vec<_> = tasks.iter().map(|(task, _)| set(&task.items)).collect();
    let distinct: BTreeSet<_> = subsets.iter().collect();
    assert_eq!(distinct.len(), 10);
    for subset in distinct {
        assert_close(subsets.iter().filter(|&other| other == subset).count() as f64, 200.0, 50.0);
    }
}

#[test]
fn every_strategy_recovers_a_noisy_order() {
    let truth: Vec<_> = (0..15).map(|item| 0.3 * f64::from(item * 7 % 15)).collect();
    for strategy in Strategy::ALL {
        let mut study = study(15, 4, strategy);
        run(&mut study, &truth, 600, &mut rng(6));
        let tau = kendall_tau(&fitted_log_worths(&study), &truth);
        assert!(tau > 0.9, "{strategy}: {tau}");
    }
}

#[test]
fn when_people_always_agree_every_item_keeps_being_shown_and_the_order_is_found() {
    for strategy in Strategy::ALL {
        for (items, size) in [(8, 2), (12, 4), (17, 5)] {
            let mut rng = rng(7);
            let truth = unanimous_truth(items, &mut rng);
            let mut study = study(items, size, strategy);
            let tasks = run(&mut study, &truth, 1000, &mut rng);
            let lately: Vec<_> =
                tasks[950..].iter().flat_map(|(task, _)| task.items.clone()).collect();
            assert_eq!(set(&lately).len(), items, "{strategy}, {items}");
            assert_eq!(kendall_tau(&fitted_log_worths(&study), &truth), 1.0, "{strategy}, {items}");
        }
    }
}

#[test]
fn wald_does_not_stay_with_two_equal_items() {
    let truth = [0.0, 0.0, 1.0, 2.0, 3.0, 4.0, 5.0, 6.0];
    let tasks = run(&mut study(8, 2, Strategy::Wald), &truth, 500, &mut rng(8));
    let twins = tasks.iter().filter(|(task, _)| set(&task.items) == set(&ids([0, 1]))).count();
    // An even share would be 18.
    assert!((25..=40).contains(&twins), "{twins}");
}

#[test]
fn e_optimal_lets_neighbours_meet_whichever_way_the_first_answers_fall() {
    for seed in 0..10 {
        let mut rng = rng(seed);
        let truth = unanimous_truth(8, &mut rng);
        let mut study = study(8, 2, Strategy::EOptimal);
        run(&mut study, &truth, 1000, &mut rng);
        assert_eq!(kendall_tau(&fitted_log_worths(&study), &truth), 1.0, "seed {seed}");
    }
}

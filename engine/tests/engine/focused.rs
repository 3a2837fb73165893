//! What `whole-order` and `top-k` promise beyond the other strategies.

use std::ops::ControlFlow;

use rankwise_engine::*;

use crate::support::*;

fn design(items: usize, subset_size: usize, strategy: Strategy, top: usize) -> Design {
    Design { items, subset_size, ranked: None, strategy, top, seed: 3 }
}

/// The mean of a measure over 60 studies of 24 items in fours.
fn mean_after(rankers: usize, strategy: Strategy, measure: fn(&Measures) -> f64) -> f64 {
    let truth = Truth::Normal { sd: 1.0 };
    let scenario = Scenario::new(design(24, 4, strategy, 4), truth, vec![rankers], 60);
    simulate(&scenario, &|| ControlFlow::Continue(())).unwrap()[0].mean(measure).value
}

#[test]
fn whole_order_beats_random_subsets() {
    let tau = |strategy| mean_after(200, strategy, |measures| measures.kendall_tau);
    assert!(tau(Strategy::WholeOrder) > tau(Strategy::Random));
}

#[test]
fn top_k_beats_random_subsets_with_half_the_rankers() {
    let recall = |rankers, strategy| mean_after(rankers, strategy, |measures| measures.top_recall);
    assert!(recall(150, Strategy::TopK) > recall(300, Strategy::Random));
}

#[test]
fn the_first_tasks_show_every_item_once() {
    for strategy in [Strategy::WholeOrder, Strategy::TopK] {
        for items in [30, 300] {
            let queue =
                run(&mut study(items, 10, strategy), &vec![0.0; items], items / 10, &mut rng(1));
            let queue = queue.into_iter().map(|(task, _)| task).collect();
            for tasks in [queue, burst(&mut study(items, 10, strategy), items as u64 / 10)] {
                let shown: Vec<_> = tasks.into_iter().flat_map(|task| task.items).collect();
                assert_eq!(set(&shown).len(), items, "{strategy}");
            }
        }
    }
}

#[test]
fn top_k_shows_the_items_at_its_boundary_most_and_drops_none() {
    let truth: Vec<_> = (0..20).map(|item| -0.2 * f64::from(item)).collect();
    for top in [1, 4, 10, 19] {
        let (average, mut at_boundary) = (200.0 * 4.0 / 20.0, 0.0);
        for seed in 0..10 {
            let mut study = Study::new(design(20, 4, Strategy::TopK, top)).unwrap();
            run(&mut study, &truth, 200, &mut rng(seed));
            let shown = study.rankings().times_shown();
            assert!(shown.iter().all(|&times| times >= average / 8.0), "{top}: {shown:?}");
            at_boundary += (shown[top - 1] + shown[top]) / 20.0;
        }
        assert!(at_boundary > 1.5 * average, "{top}: {at_boundary}");
    }
}

#[test]
fn top_k_with_every_item_in_the_top_is_whole_order() {
    let tasks = |strategy| {
        let mut study = Study::new(design(9, 3, strategy, 9)).unwrap();
        let tasks = run(&mut study, &normal_truth(9, &mut rng(3)), 30, &mut rng(4));
        tasks.into_iter().map(|(task, _)| task.items).collect::<Vec<_>>()
    };
    assert_eq!(tasks(Strategy::TopK), tasks(Strategy::WholeOrder));
}

#[test]
fn whole_order_keeps_showing_the_leader_unless_the_study_began_under_the_first_rules() {
    let leader_shown = |has_first_rules: bool| {
        crate::people::mean(30, |seed| {
            let (mut rng, mut study) = (rng(seed), study(30, 10, Strategy::WholeOrder));
            if has_first_rules {
                study = study.with_first_rules();
            }
            let truth = normal_truth(30, &mut rng);
            run(&mut study, &truth, 80, &mut rng);
            let leader = (0..30).max_by(|&a, &b| truth[a].total_cmp(&truth[b])).unwrap();
            study.rankings().times_shown()[leader] / (80.0 * 10.0 / 30.0)
        })
    };
    let (now, at_first) = (leader_shown(false), leader_shown(true));
    assert!(now > 0.65 && at_first < 0.55, "{now}, {at_first}");
}

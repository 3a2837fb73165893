use std::ops::ControlFlow;
use std::sync::atomic::{AtomicUsize, Ordering};

use rankwise_engine::*;

use crate::support::*;

fn scenario(
    items: usize,
    subset_size: usize,
    truth: Truth,
    report_at: &[usize],
    repeats: usize,
) -> Scenario {
    let design =
        Design { items, subset_size, ranked: None, strategy: Strategy::Random, top: 1, seed: 3 };
    Scenario::new(design, truth, report_at.to_vec(), repeats)
}

fn outcomes(scenario: &Scenario) -> Vec<Outcome> {
    simulate(scenario, &|| ControlFlow::Continue(())).unwrap()
}

#[track_caller]
fn assert_near(mean: Mean, expected: f64) {
    assert_close(mean.value, expected, 3.0 * mean.se.unwrap());
}

/// With uniform worths u and v, the better of two wins with chance E[max(u, v) / (u + v)] = ln 2,
/// and each wins one of two meetings with chance E[2uv / (u + v)²] = 2 ln 2 − 1.
#[test]
fn two_items_give_the_chances_found_by_integration() {
    let results = outcomes(&scenario(2, 2, Truth::Uniform, &[1, 2], 1500));
    assert_near(results[0].mean(|m| m.top_recall), 2f64.ln());
    assert_near(results[0].mean(|m| m.kendall_tau), 2.0 * 2f64.ln() - 1.0);
    assert_near(results[1].mean(|m| m.estimable.into()), 2.0 * 2f64.ln() - 1.0);
}

#[test]
fn results_depend_on_the_seed_and_not_on_threads_or_other_reports() {
    let mut both = scenario(9, 3, Truth::Normal { sd: 1.0 }, &[7, 20], 6);
    both.design.strategy = Strategy::DOptimal;
    both.behaviour = Behaviour { together: 4, abandon: 0.3, careless: 0.1, tasks: 2 };
    let last_only = Scenario { report_at: vec![20], ..both.clone() };
    let one_thread = rayon::ThreadPoolBuilder::new().num_threads(1).build().unwrap();
    assert_eq!(outcomes(&both)[1], one_thread.install(|| outcomes(&last_only))[0]);
    both.design.seed += 1;
    assert_ne!(outcomes(&both)[1], outcomes(&last_only)[0]);
}

#[test]
fn careless_people_teach_nothing_and_more_tasks_teach_as_much_as_more_people() {
    let mut careless = scenario(8, 4, Truth::Normal { sd: 1.0 }, &[40], 100);
    careless.behaviour.careless = 1.0;
    assert_near(outcomes(&careless)[0].mean(|m| m.kendall_tau), 0.0);

    let many = outcomes(&scenario(8, 8, Truth::Normal { sd: 1.0 }, &[40], 100))[0].mean(|m| m.mse);
    let mut few = scenario(8, 8, Truth::Normal { sd: 1.0 }, &[10], 100);
    few.behaviour = Behaviour { tasks: 4, abandon: 0.5, ..Behaviour::default() };
    assert_close(outcomes(&few)[0].mean(|m| m.mse).value, many.value, 4.0 * many.se.unwrap());
}

#[test]
fn a_population_answers_as_its_people_did_and_as_often() {
    let people = Population::new(&weighted(4, &[("CADB", 9.0), ("BDAC", 1.0)])).unwrap();
    let results = outcomes(&scenario(4, 4, Truth::Population(people), &[1], 400));
    assert!(results[0].repeats.iter().all(|m| m.kendall_tau.abs() == 1.0));
    assert_near(results[0].mean(|m| m.top_recall), 0.9);

    let partial = Population::new(&rankings(4, &["CADB", "AB|CD"])).unwrap_err();
    assert_eq!(partial, SimulationError::Incomplete { number: 2, ranked: 2, items: 4 });
}

#[test]
fn a_fit_expects_the_precision_that_it_achieves() {
    let mut study = scenario(16, 4, Truth::Normal { sd: 1.0 }, &[60], 150);
    study.design.top = 4;
    let outcome = &outcomes(&study)[0];
    for goal in [Goal::WholeOrder, Goal::BestFew] {
        assert_near(outcome.mean(|m| m.expected.of(goal) - m.achieved().of(goal)), 0.0);
    }
}

#[test]
fn stopping_on_precision_keeps_the_coverage_and_delivers_the_precision() {
    let mut study = scenario(12, 4, Truth::Normal { sd: 1.0 }, &[600], 100);
    study.stop_at = Some((Goal::WholeOrder, 0.88));
    let outcome = &outcomes(&study)[0];
    assert!(outcome.mean(|m| m.rankers as f64).value < 200.0);
    assert!(outcome.mean(|m| m.achieved().order).value > 0.86);
    assert_close(outcome.mean(|m| m.coverage).value, 0.95, 0.03);
}

#[test]
fn a_study_cannot_stop_on_a_handful_of_answers_or_with_an_item_unseen() {
    let sure = Precision { order: 1.0, top: 1.0 };
    let stops = |items, answers| {
        sure.reaches(Goal::WholeOrder, 0.9, &weighted(items, &[("AB", answers)]), &[])
    };
    assert_eq!([stops(2, 19.0), stops(2, 20.0), stops(3, 500.0)], [false, true, false]);
    assert!(sure.reaches(
        Goal::WholeOrder,
        0.9,
        &weighted(3, &[("AB", 20.0)]),
        &[rankwise_engine::ItemId::new(2)]
    ));
}

#[test]
fn a_forecast_starts_from_the_present_fit_and_foresees_the_real_gain() {
    let (mut foreseen, mut real) = (0.0, 0.0);
    for seed in 0..8 {
        let mut rng = rng(seed);
        let answers = random_answers(&normal_truth(16, &mut rng), 4, 150, &mut rng);
        let precision = |count| {
            let fit = fit_with(&collect(16, &answers[..count]), Prior::Learned).unwrap();
            fit.summary(&SummaryOptions::default()).unwrap().precision.order
        };
        let results =
            outcomes(&scenario(16, 4, Truth::Fitted(collect(16, &answers[..50])), &[0, 100], 20));
        assert_close(results[0].mean(|m| m.expected.order).value, precision(50), 1e-6);
        foreseen += results[1].mean(|m| m.expected.order).value / 8.0;
        real += precision(150) / 8.0;
    }
    assert_close(foreseen, real, 0.02);
}

#[test]
fn progress_hears_of_every_participant_and_can_cancel() {
    let study = scenario(5, 3, Truth::Equal, &[4, 9], 3);
    let heard = AtomicUsize::new(0);
    let count = || {
        heard.fetch_add(1, Ordering::Relaxed);
        ControlFlow::Continue(())
    };
    simulate(&study, &count).unwrap();
    assert_eq!(heard.into_inner(), study.steps());
    assert_eq!(simulate(&study, &|| ControlFlow::Break(())), Err(SimulationError::Cancelled));
}

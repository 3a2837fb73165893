//! The time from one answer to the next task: a refit and a selection, for each strategy.
//!
//! `cargo bench -p rankwise-engine --bench step [-- ITEMS SUBSET_SIZE ANSWERS]`

use std::process::ExitCode;
use std::time::Instant;

use rand::{RngExt, SeedableRng, rngs::StdRng};
use rand_distr::StandardNormal;
use rankwise_engine::{Design, Ranking, Strategy, Study, sample_ranking};

const STANDARD_SIZE: [usize; 3] = [100, 10, 1000];
/// What the 99th percentile must stay under at the standard size.
const LIMIT_MS: f64 = 20.0;
/// The share of the answers, added at the end, whose steps are timed.
const TIMED_SHARE: usize = 5;
const RUNS: usize = 3;

fn main() -> ExitCode {
    let numbers: Vec<usize> = std::env::args().filter_map(|word| word.parse().ok()).collect();
    let size = numbers.try_into().unwrap_or(STANDARD_SIZE);
    let [items, subset_size, answers] = size;
    println!("Refit plus selection: {items} items, subsets of {subset_size}, {answers} answers\n");
    println!("{:<10} {:>10} {:>10} {:>9}", "strategy", "median ms", "p99 ms", "× random");

    let mut baseline = None;
    let mut slowest: f64 = 0.0;
    let mut strategies = Strategy::ALL;
    // The baseline goes first.
    strategies.sort_by_key(|&strategy| strategy != Strategy::Random);
    for strategy in strategies {
        let times = quickest_times(
            Design { items, subset_size, ranked: None, strategy, top: 1, seed: 1 },
            answers,
        );
        let (median, p99) = (times[times.len() / 2], times[((times.len() - 1) * 99).div_ceil(100)]);
        let ratio = median / *baseline.get_or_insert(median);
        println!("{strategy:<10} {median:>10.2} {p99:>10.2} {ratio:>9.1}");
        slowest = slowest.max(p99);
    }
    if size == STANDARD_SIZE && slowest >= LIMIT_MS {
        eprintln!("\nA step took {slowest:.1} ms; the limit is {LIMIT_MS} ms.");
        return ExitCode::FAILURE;
    }
    ExitCode::SUCCESS
}

/// Each step's least time over identical runs, sorted. Every run does the same work in a step,
/// so the least time leaves out only the interruptions of other programs.
fn quickest_times(design: Design, answers: usize) -> Vec<f64> {
    let mut times = step_times(design, answers);
    for _ in 1..RUNS {
        let again = step_times(design, answers);
        times.iter_mut().zip(again).for_each(|(time, other)| *time = time.min(other));
    }
    times.sort_by(f64::total_cmp);
    times
}

/// Runs a study on normal log-worths, and times the steps that follow `answers`, in ms.
fn step_times(design: Design, answers: usize) -> Vec<f64> {
    let mut rng = StdRng::seed_from_u64(design.seed);
    let truth: Vec<f64> = (0..design.items).map(|_| rng.sample(StandardNormal)).collect();
    let mut study = Study::new(design).expect("the design is valid");
    let mut task = study.choose(&[], rng.random());
    let mut times = Vec::new();
    for _ in 0..answers + answers.div_ceil(TIMED_SHARE).max(1) {
        let answer = Ranking::new(sample_ranking(&task.items, &truth, &mut rng)).expect("a subset");
        let started = Instant::now();
        study.release(&task);
        study.record(&answer, task.slot).expect("the items are the study's");
        study.refit().expect("a prior makes any rankings fit");
        task = study.choose(&[], rng.random());
        times.push(started.elapsed().as_secs_f64() * 1e3);
    }
    times.split_off(answers)
}

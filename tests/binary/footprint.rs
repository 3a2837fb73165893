//! `cargo bench -p rankwise --bench footprint`: the server's peak memory, and the time that a
//! participant's three requests take, with every strategy in use at once. Needs Linux.

#[expect(dead_code, reason = "the tests use more of it")]
mod harness;

use std::time::Instant;

use rand::{RngExt, SeedableRng, rngs::StdRng};
use rankwise_engine::Strategy;
use tempfile::TempDir;

use crate::harness::Server;

const ITEMS: usize = 100;
const SUBSET_SIZE: usize = 10;
const ANSWERS: usize = 1000;
const TIMED: usize = 200;

fn main() {
    let data = TempDir::new().unwrap();
    let server = Server::start(data.path());
    let mut rng = StdRng::seed_from_u64(1);
    let truth: Vec<f64> = (0..ITEMS).map(|_| rng.random_range(-1.7..1.7)).collect();

    println!(
        "{ITEMS} items, subsets of {SUBSET_SIZE}; join, task and answer after {ANSWERS} simulated answers"
    );
    println!("{:<12} {:>10} {:>10} {:>10}", "strategy", "median ms", "99% ms", "÷ random");
    let mut baseline = None;
    let mut strategies = Strategy::ALL;
    // The baseline goes first.
    strategies.sort_by_key(|&strategy| strategy != Strategy::Random);
    for strategy in strategies.map(Strategy::name) {
        let survey = server.publish(ITEMS, SUBSET_SIZE, strategy);
        let participate = |_| {
            let started = Instant::now();
            server.answer(&server.arrive(&survey), &truth, &mut rng);
            1000.0 * started.elapsed().as_secs_f64()
        };
        let mut times =
            (0..ANSWERS + TIMED).map(participate).collect::<Vec<_>>().split_off(ANSWERS);
        times.sort_by(f64::total_cmp);
        let median = times[TIMED / 2];
        let ratio = median / *baseline.get_or_insert(median);
        println!("{strategy:<12} {median:>10.1} {:>10.1} {ratio:>10.1}", times[TIMED * 99 / 100]);
        server.read(&survey, "estimates");
        server.read(&survey, "export/rankings.csv");
    }
    println!("peak resident memory: {:.0} MB", server.peak_memory());
}

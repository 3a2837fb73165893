//! `cargo bench -p rankwise --bench load`: simulated participants arrive at the real binary, over
//! loopback, at random moments that do not wait for earlier replies. Needs Linux.

#[path = "../binary/cluster.rs"]
mod cluster;
mod crowd;
#[expect(dead_code, reason = "the tests use more of it")]
#[path = "../binary/harness.rs"]
mod harness;

use clap::{Parser, ValueEnum};
use serde_json::json;
use tempfile::TempDir;

use crate::{
    cluster::Cluster,
    crowd::{Crowd, Figures, ITEMS, SUBSET_SIZE},
    harness::{Server, text},
};

#[derive(Parser)]
struct Options {
    /// Participants a second; may repeat
    #[arg(long, default_values_t = [200, 1000])]
    rate: Vec<u32>,
    /// How long they keep arriving
    #[arg(long, default_value_t = 20, value_parser = clap::value_parser!(u32).range(1..=300))]
    seconds: u32,
    /// May repeat. Without it, all of them
    #[arg(long)]
    scenario: Vec<Scenario>,
    /// On a throwaway PostgreSQL, and not on SQLite
    #[arg(long)]
    postgres: bool,
    /// Cargo passes it
    #[arg(long, hide = true)]
    bench: bool,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Scenario {
    /// One new survey
    Fresh,
    /// One survey with 100,000 answers
    Stored,
    /// 50 open surveys
    Surveys,
    /// One survey with 1,000 answers, and a bootstrap of them running
    Bootstrap,
}

fn main() {
    let options = Options::parse();
    let scenarios =
        if options.scenario.is_empty() { Scenario::value_variants() } else { &options.scenario };
    println!(
        "{ITEMS} items in subsets of {SUBSET_SIZE} under whole-order; simulated arrivals for {} s\n",
        options.seconds
    );
    println!(
        "| Scenario | Arrivals/s | Completed/s | Errors | Median (ms) | 99% (ms) | Median ÷ `random` | 99% ÷ `random` | Behind: mean, most | Memory (MB) |"
    );
    println!("|---|{}", "---:|".repeat(9));
    for &scenario in scenarios {
        let [random, adaptive] =
            ["random", "whole-order"].map(|strategy| run(scenario, strategy, &options));
        let name = scenario.to_possible_value().unwrap();
        for ((rate, random), ours) in options.rate.iter().zip(random).zip(adaptive) {
            let Figures { completed, errors, median, slow, behind: (mean, most), memory } = ours;
            println!(
                "| {} | {rate} | {completed:.0} | {errors} | {median:.1} | {slow:.1} | {:.1} | {:.1} | {mean:.1}, {most} | {memory:.0} |",
                name.get_name(),
                median / random.median,
                slow / random.slow,
            );
        }
    }
}

/// On a server of its own. Gives the figures of each rate.
fn run(scenario: Scenario, strategy: &str, options: &Options) -> Vec<Figures> {
    let (data, cluster) = (TempDir::new().unwrap(), options.postgres.then(Cluster::start));
    let server = match &cluster {
        Some(cluster) => Server::on_postgres(&cluster.url),
        None => Server::start(data.path()),
    };
    let count = if scenario == Scenario::Surveys { 50 } else { 1 };
    let crowd = Crowd::new(
        &server,
        (0..count).map(|_| server.publish(ITEMS, SUBSET_SIZE, strategy)).collect(),
    );
    let mut job = None;
    match scenario {
        Scenario::Stored => crowd.fill(100_000),
        Scenario::Bootstrap => {
            crowd.fill(1000);
            let (path, settings) = (
                format!("surveys/{}/analyses", crowd.survey(0)),
                json!({ "model": "benter", "bootstrap": 10_000 }),
            );
            job = Some(format!(
                "analyses/{}",
                text(&server.json("POST", &path, &server.token, settings)["id"])
            ));
        }
        Scenario::Fresh | Scenario::Surveys => {}
    }
    let runs: Vec<_> =
        options.rate.iter().map(|&rate| crowd.arrive(rate, options.seconds)).collect();
    if let Some(job) = job {
        assert_eq!(server.json("GET", &job, &server.token, json!({}))["state"], "running");
    }
    crowd.summarise(runs)
}

//! Logs and metrics. Neither may hold an address, a token, or anything that a participant gave.

use std::{io, time::Duration};

use anyhow::Result;
use axum::http::{Method, StatusCode};
use clap::ValueEnum;
use metrics::{counter, describe_counter, describe_histogram, histogram};
use metrics_exporter_prometheus::{PrometheusBuilder, PrometheusHandle};
use rankwise_engine::Strategy;
use tracing::Level;
use tracing_subscriber::{
    Layer, filter::Targets, fmt, layer::SubscriberExt, util::SubscriberInitExt,
};

const REQUESTS: &str = "rankwise_request_seconds";
const REFITS: &str = "rankwise_refit_seconds";
const TASKS: &str = "rankwise_tasks_total";
const FALLBACKS: &str = "rankwise_fallbacks_total";
const ANSWERS: &str = "rankwise_answers_total";
const COMMITS: &str = "rankwise_commits_total";
const TRANSACTIONS: &str = "rankwise_transactions_total";

const BUCKETS: [f64; 10] = [0.001, 0.003, 0.01, 0.03, 0.1, 0.3, 1.0, 3.0, 10.0, 30.0];

#[derive(Clone, Copy, ValueEnum)]
pub enum LogFormat {
    Text,
    Json,
}

pub fn start_logs(format: LogFormat, level: Level) {
    // Complaining of a log that cannot be written, as on a full disk, would panic.
    let layer = fmt::layer().with_writer(io::stderr).with_target(false).log_internal_errors(false);
    let layer = match format {
        LogFormat::Text => layer.with_ansi(false).boxed(),
        LogFormat::Json => layer.json().flatten_event(true).boxed(),
    };
    // Libraries make no promises about what their lower levels reveal.
    let filter = Targets::new().with_target("rankwise", level).with_default(level.min(Level::WARN));
    tracing_subscriber::registry().with(layer).with(filter).init();
}

/// Until this is called, nothing is counted.
pub fn start_metrics() -> Result<PrometheusHandle> {
    let handle = PrometheusBuilder::new().set_buckets(&BUCKETS)?.install_recorder()?;
    describe_histogram!(REQUESTS, "Time until a response begins");
    describe_histogram!(REFITS, "Time that a live model takes to refit");
    for (name, meaning) in [
        (FALLBACKS, "Tasks that were random because the live model failed or was slow"),
        (ANSWERS, "Rankings acknowledged"),
        (COMMITS, "Commits that transactions have shared"),
        (TRANSACTIONS, "Transactions in those commits"),
    ] {
        describe_counter!(name, meaning);
        counter!(name).absolute(0);
    }
    describe_counter!(TASKS, "Tasks handed out");
    Ok(handle)
}

/// `route` is a pattern such as `/s/{id}`, since a real path or query may hold a secret.
pub fn note_request(method: &Method, route: &str, status: StatusCode, time: Duration) {
    // Anyone can make up a method, and each would be a series of its own.
    let known = ["GET", "HEAD", "POST", "PUT", "PATCH", "DELETE"];
    let method = known.into_iter().find(|known| method == known).unwrap_or("other");
    let (status, seconds) = (status.as_u16(), time.as_secs_f64());
    tracing::debug!(method, route, status, seconds, "request");
    histogram!(REQUESTS, "method" => method, "route" => route.to_owned(), "status" => status.to_string())
        .record(seconds);
}

pub fn note_refit(time: Duration) {
    histogram!(REFITS).record(time);
}

pub fn count_task(strategy: Strategy) {
    counter!(TASKS, "strategy" => strategy.name()).increment(1);
}

pub fn count_fallback() {
    counter!(FALLBACKS).increment(1);
}

pub fn count_answer() {
    counter!(ANSWERS).increment(1);
}

pub fn count_commit(transactions: usize) {
    counter!(COMMITS).increment(1);
    counter!(TRANSACTIONS).increment(transactions as u64);
}

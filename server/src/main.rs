//! The `rankwise` binary. `docs/architecture.md` has the tour.

mod accounts;
mod analysis;
mod app;
mod cli;
mod clock;
mod datasets;
mod definition;
mod demo;
mod description;
mod erasure;
mod error;
mod export;
mod fieldwork;
mod http;
mod ids;
mod jobs;
mod lists;
mod live;
mod quality;
mod sharing;
mod stopping;
mod storage;
mod strategies;
mod subject;
mod telemetry;
#[cfg(test)]
mod tests;
mod throttle;
mod typed;

use std::process::ExitCode;

fn main() -> ExitCode {
    match cli::run() {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error:#}");
            ExitCode::FAILURE
        }
    }
}

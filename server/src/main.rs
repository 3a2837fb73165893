//! The `rankwise` binary. `docs/architecture.md` has the tour.

mod cache;
mod cli;
mod http;
mod records;
mod rules;
mod services;
mod state;
mod storage;
mod support;
#[cfg(test)]
mod tests;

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

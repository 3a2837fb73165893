//! The command line, one command to a file.

mod admin;
mod backup;
mod compare;
mod convert;
mod describe;
mod fit;
mod https;
mod input;
mod matrix;
mod output;
mod sample;
mod serve;
mod simulate;
mod storage;

use anyhow::Result;
use clap::{CommandFactory, Parser};
use clap_complete::Shell;
use tokio::runtime::Runtime;

use self::{output::print, storage::Storage};

/// Adaptive ranking surveys: each participant ranks a few items, and rankwise learns the order of
/// them all.
#[derive(Parser)]
#[command(name = "rankwise", version)]
enum Command {
    /// Run the survey server
    Serve(Box<serve::Options>),
    /// Manage accounts
    #[command(subcommand)]
    Admin(admin::Command),
    /// Fit a model to a file of rankings
    Fit(fit::Options),
    /// Fit every model that applies to a file of rankings, and rank them
    Compare(compare::Options),
    /// Draw rankings from a fitted model or a P-matrix
    Sample(sample::Options),
    /// Find the C-matrix of a P-matrix, or the other way round
    Matrix(matrix::Options),
    /// Count places and wins in a file of rankings
    Describe(describe::Options),
    /// Write a file of rankings in another layout
    Convert(convert::Options),
    /// Try out a design on simulated participants
    Simulate(simulate::Options),
    /// Copy all the data, pictures too, into one file; the server may keep running
    Backup(backup::Options),
    /// Replace all the data with a backup, after checking it
    Restore(backup::RestoreOptions),
    /// Print a script that completes these commands in a shell
    Completions { shell: Shell },
}

pub fn run() -> Result<()> {
    match Command::parse() {
        Command::Serve(options) => {
            // Before the database's own authorities take their place.
            let authorities = options.https.authorities();
            let runtime = runtime_for(&options.storage)?;
            let outcome = runtime.block_on(serve::run(*options, authorities));
            // All that is still running is work that nobody waits for.
            runtime.shutdown_background();
            outcome
        }
        Command::Admin(command) => runtime_for(command.storage())?.block_on(admin::run(command)),
        Command::Backup(options) => {
            runtime_for(&options.storage)?.block_on(backup::back_up(options))
        }
        Command::Restore(options) => {
            runtime_for(&options.common.storage)?.block_on(backup::restore(options))
        }
        Command::Fit(options) => fit::run(&options),
        Command::Compare(options) => compare::run(&options),
        Command::Sample(options) => sample::run(&options),
        Command::Matrix(options) => matrix::run(&options),
        Command::Describe(options) => describe::run(&options),
        Command::Convert(options) => convert::run(&options),
        Command::Simulate(options) => simulate::run(&options),
        Command::Completions { shell } => print(&completions(shell)?),
    }
}

#[allow(unsafe_code, reason = "it sets environment variables")]
fn runtime_for(storage: &Storage) -> Result<Runtime> {
    // SAFETY: the runtime starts the program's first threads.
    unsafe { storage.trust_only_its_authorities()? };
    Ok(Runtime::new()?)
}

fn completions(shell: Shell) -> Result<String> {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Command::command(), "rankwise", &mut script);
    Ok(String::from_utf8(script)?)
}

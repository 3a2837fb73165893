//! The command line, one command to a file.

mod admin;
mod fit;
mod serve;

use std::{
    io::{self, Write},
    path::PathBuf,
};

use anyhow::Result;
use clap::{Args, Parser};

use crate::storage::Database;

/// Adaptive ranking surveys: each participant ranks a few items, and rankwise learns the order of
/// them all.
#[derive(Parser)]
#[command(name = "rankwise", version)]
enum Command {
    /// Run the survey server
    Serve(serve::Options),
    /// Manage accounts
    #[command(subcommand)]
    Admin(admin::Command),
    /// Fit a model to a file of rankings
    Fit(fit::Options),
}

#[derive(Args)]
struct Storage {
    /// The folder that holds all the data; created if absent
    #[arg(long, value_name = "DIR", env = "RANKWISE_DATA", default_value = "rankwise-data")]
    data: PathBuf,
}

impl Storage {
    async fn open(&self) -> Result<Database> {
        Database::open(&self.data).await
    }
}

pub fn run() -> Result<()> {
    match Command::parse() {
        Command::Serve(options) => tokio::runtime::Runtime::new()?.block_on(serve::run(options)),
        Command::Admin(command) => tokio::runtime::Runtime::new()?.block_on(admin::run(command)),
        Command::Fit(options) => fit::run(&options),
    }
}

/// Like `println!`, but calm about a reader that has had enough, such as `head`.
fn print(text: &str) -> Result<()> {
    match writeln!(io::stdout(), "{text}") {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => Err(error.into()),
        _ => Ok(()),
    }
}

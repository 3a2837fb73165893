//! The command line, one command to a file.

mod admin;
mod backup;
mod compare;
mod convert;
mod describe;
mod fit;
mod input;
mod matrix;
mod sample;
mod serve;
mod simulate;

use std::{
    io::{self, Write},
    path::PathBuf,
};

use anyhow::{Result, anyhow};
use clap::{Args, CommandFactory, Parser, ValueEnum};
use clap_complete::Shell;
use comfy_table::{CellAlignment, Table, presets};
use rankwise_app::wire::FieldError;
use tokio::runtime::Runtime;

use crate::storage::{Database, Location};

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
    Restore(backup::Options),
    /// Print a script that completes these commands in a shell
    Completions { shell: Shell },
}

#[derive(Clone, Copy, ValueEnum)]
enum Format {
    Table,
    Json,
}

#[derive(Args)]
struct Storage {
    /// The folder that holds all the data; created if absent
    #[arg(long, value_name = "DIR", env = "RANKWISE_DATA", default_value = "rankwise-data")]
    data: PathBuf,
    /// Keep the data in PostgreSQL instead: postgres://user:password@host/name
    #[arg(long, value_name = "URL", env = "RANKWISE_DATABASE", hide_env_values = true)]
    database: Option<String>,
}

impl Storage {
    fn location(&self) -> Location {
        Location {
            folder: self.data.clone(),
            url: self.database.clone().filter(|url| !url.is_empty()),
        }
    }

    async fn open(&self) -> Result<Database> {
        Database::open(&self.location()).await
    }
}

pub fn run() -> Result<()> {
    match Command::parse() {
        Command::Serve(options) => Runtime::new()?.block_on(serve::run(options)),
        Command::Admin(command) => Runtime::new()?.block_on(admin::run(command)),
        Command::Backup(options) => Runtime::new()?.block_on(backup::back_up(options)),
        Command::Restore(options) => Runtime::new()?.block_on(backup::restore(options)),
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

fn completions(shell: Shell) -> Result<String> {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Command::command(), "rankwise", &mut script);
    Ok(String::from_utf8(script)?)
}

/// A name must not be able to steer the terminal.
fn harmless(text: &str) -> String {
    text.replace(char::is_control, " ")
}

fn refuse(refusal: FieldError) -> anyhow::Error {
    anyhow!(harmless(&refusal.message))
}

fn number(value: Option<f64>) -> String {
    value.map(|value| format!("{value:.3}")).unwrap_or_default()
}

fn warn(warnings: &[String]) {
    for warning in warnings {
        eprintln!("warning: {}", harmless(warning));
    }
}

/// Every column but `names` holds numbers, and is set to the right.
fn table<'a>(
    header: impl IntoIterator<Item = &'a str>,
    rows: impl Iterator<Item = impl IntoIterator<Item = String>>,
    names: usize,
) -> String {
    let mut table = Table::new();
    table
        .load_preset(presets::NOTHING)
        .set_header(header)
        .add_rows(rows.map(|row| row.into_iter().map(|cell| harmless(&cell))));
    for column in table.column_iter_mut().filter(|column| column.index != names) {
        column.set_cell_alignment(CellAlignment::Right);
    }
    table.trim_fmt()
}

fn print(text: &str) -> Result<()> {
    calmly(writeln!(io::stdout(), "{text}"))
}

/// A reader that has had enough, such as `head`, is no failure.
fn calmly(written: io::Result<()>) -> Result<()> {
    match written {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => Err(error.into()),
        _ => Ok(()),
    }
}

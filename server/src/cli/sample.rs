use std::{io, path::PathBuf};

use anyhow::{Context, Result, ensure};
use clap::{Args, value_parser};
use rankwise_formats::TableWriter;
use rankwise_report::{SampleError, Sampler};
use rankwise_wire::{Report, Settings};
use serde_json::Value;

use super::{
    input::{Reading, cannot_read, contents},
    matrix::Kind,
    output::{ignore_broken_pipe, refuse},
};

#[derive(Args)]
pub(super) struct Options {
    /// The JSON of a fit, a matrix, or rankings to fit first; - for standard input
    file: PathBuf,
    /// The file is a matrix, with a row for each item and a column for each place
    #[arg(long, value_name = "KIND", conflicts_with = "model")]
    matrix: Option<Kind>,
    /// How many people to simulate
    #[arg(long, value_name = "N", default_value_t = 100, value_parser = value_parser!(u32).range(1..))]
    rankers: u32,
    /// Rankings for each person
    #[arg(long, value_name = "N", default_value_t = 1, value_parser = value_parser!(u32).range(1..=1000))]
    tasks: u32,
    /// Items in each ranking, drawn at random [default: all, or as many as the model is made for]
    #[arg(long, value_name = "P")]
    subset_size: Option<usize>,
    #[command(flatten, next_help_heading = "Fitting rankings first")]
    settings: Settings,
    #[command(flatten)]
    reading: Reading,
}

pub(super) fn run(options: &Options) -> Result<()> {
    let sampler = match options.matrix {
        Some(kind) => kind.read(&options.file).map(|(names, law)| Sampler::new(names, law))?,
        None => Sampler::of_report(&report(options)?).map_err(refuse)?,
    };
    let sampler =
        sampler.tasks(options.tasks).subset_size(options.subset_size).seed(options.settings.seed);
    let mut table = TableWriter::new(io::stdout().lock());
    match sampler.write(options.rankers, &mut table) {
        Ok(()) => ignore_broken_pipe(table.finish().map(drop)),
        Err(SampleError::Write(error)) => ignore_broken_pipe(Err(error)),
        Err(error) => Err(error.into()),
    }
}

fn report(Options { file, settings, reading, .. }: &Options) -> Result<Report> {
    let bytes = contents(file)?;
    match saved_report(&bytes) {
        Some(json) => as_report(json, settings).context(cannot_read(file)),
        None => Ok(reading.fit(file, bytes, settings)?.report),
    }
}

fn as_report(json: Value, settings: &Settings) -> Result<Report> {
    let asks_for_fit = *settings != Settings { seed: settings.seed, ..Settings::default() };
    ensure!(!asks_for_fit, "it is a fitted model already; leave out the options for fitting");
    serde_json::from_value(json).context("it is not as `rankwise fit --format json` prints it")
}

/// What `rankwise fit` prints, or the report in an analysis from the API. Windows shells save it
/// with a byte order mark, and some as UTF-16.
fn saved_report(bytes: &[u8]) -> Option<Value> {
    let mut json: Value = serde_json::from_str(&rankwise_formats::decode_text(bytes).ok()?).ok()?;
    let json = json.get_mut("report").map(Value::take).unwrap_or(json);
    (json["model"].is_string() && json["items"].is_array()).then_some(json)
}

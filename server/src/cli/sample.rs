use std::{io, path::PathBuf};

use anyhow::{Context, Result, ensure};
use clap::{Args, value_parser};
use rand::{SeedableRng, rngs::StdRng, seq::IndexedRandom};
use rankwise_app::wire::{Report, Settings};
use rankwise_engine::{ItemId, Law, Ranking};
use rankwise_formats::{Cell, Dataset, RowWriter, TableWriter};
use serde_json::Value;

use super::{
    calmly,
    input::{Reading, parsed},
    matrix::Kind,
    refuse, warn,
};
use crate::analysis;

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
    let (names, law) = match options.matrix {
        Some(kind) => kind.read(&options.file)?,
        None => fitted(options)?,
    };
    let size = options.subset_size.or(law.size()).unwrap_or(names.len());
    ensure!(
        (2..=names.len()).contains(&size),
        "give a --subset-size from 2 to the {} items that the model has",
        names.len()
    );
    let items: Vec<_> = (0..names.len()).map(ItemId::new).collect();
    let (mut table, mut rng) =
        (TableWriter::new(io::stdout().lock()), StdRng::seed_from_u64(options.settings.seed));
    for person in 0..i64::from(options.rankers) {
        let subsets: Vec<_> =
            (0..options.tasks).map(|_| items.sample(&mut rng, size).copied().collect()).collect();
        let written = write(&mut table, &names, person, &law.sample(&subsets, &mut rng)?);
        if written.is_err() {
            return calmly(written);
        }
    }
    calmly(table.finish().map(drop))
}

enum Source {
    Fit(Box<Report>),
    Rankings(Box<Dataset>),
}

fn source(bytes: &[u8], Options { settings, reading, .. }: &Options) -> Result<Source> {
    let Some(report) = saved_report(bytes) else {
        let model = analysis::model_of(settings).map_err(refuse)?;
        return Ok(Source::Rankings(reading.parse(bytes, model)?.into()));
    };
    let asks_for_fit = *settings != Settings { seed: settings.seed, ..Settings::default() };
    ensure!(!asks_for_fit, "it is a fitted model already; leave out the options for fitting");
    serde_json::from_value(report)
        .map(Source::Fit)
        .context("it is not as `rankwise fit --format json` prints it")
}

fn fitted(options: &Options) -> Result<(Vec<String>, Law)> {
    let report = match parsed(&options.file, |bytes| source(bytes, options))? {
        Source::Fit(report) => *report,
        Source::Rankings(data) => {
            let report = analysis::run(&data, &options.settings, analysis::UNWATCHED)
                .map_err(refuse)?
                .report;
            warn(&report.warnings);
            report
        }
    };
    let names: Vec<_> =
        report.items.iter().filter(|it| it.shown > 0.0).map(|it| it.name.clone()).collect();
    let law = analysis::law_of(&report, &names).map_err(refuse)?;
    Ok((names, law))
}

/// What `rankwise fit` prints, or the report in an analysis from the API. Windows shells save it
/// with a byte order mark, and some as UTF-16.
fn saved_report(bytes: &[u8]) -> Option<Value> {
    let mut json: Value = serde_json::from_str(&rankwise_formats::decode_text(bytes).ok()?).ok()?;
    let json = json.get_mut("report").map(Value::take).unwrap_or(json);
    (json["model"].is_string() && json["items"].is_array()).then_some(json)
}

fn write(
    table: &mut impl RowWriter,
    names: &[String],
    person: i64,
    rankings: &[Ranking],
) -> io::Result<()> {
    if person == 0 {
        table.header(&["ranking", "item", "rank", "participant", "simulated"])?;
    }
    for (number, ranking) in (person * rankings.len() as i64 + 1..).zip(rankings) {
        for (rank, item) in (1..).zip(ranking.items()) {
            let [number, rank, person, simulated] =
                [number, rank, person + 1, 1].map(Cell::Integer);
            table.row(&[number, Cell::Text(&names[item.index()]), rank, person, simulated])?;
        }
    }
    Ok(())
}

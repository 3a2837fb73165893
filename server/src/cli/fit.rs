use std::{
    fs::File,
    io::{self, Read},
    path::{Path, PathBuf},
    time::Instant,
};

use anyhow::{Context, Result};
use clap::{Args, ValueEnum};
use comfy_table::{CellAlignment, Table, presets};
use rankwise_app::text::list;
use rankwise_engine::{FitOptions, ItemId, Prior, SummaryOptions};
use rankwise_formats::{MAX_BYTES, name_key, read_long_csv};

use super::print;
use crate::report::{ItemReport, Report};

#[derive(Args)]
pub(super) struct Options {
    /// A long CSV with the columns ranking, item and rank; - for standard input
    file: PathBuf,
    #[arg(long, default_value = "plackett-luce")]
    model: Model,
    /// `learned` (as on the dashboard), `none` (maximum likelihood), or a standard deviation
    #[arg(long, default_value = "learned", value_parser = parse_prior, allow_negative_numbers = true)]
    prior: Prior,
    /// The item whose log-worth is 0; without it, log-worths sum to 0
    #[arg(long, value_name = "ITEM", allow_hyphen_values = true)]
    reference: Option<String>,
    #[arg(long, default_value = "table")]
    format: Format,
    /// For the draws behind the rank intervals
    #[arg(long, default_value_t = SummaryOptions::default().seed)]
    seed: u64,
}

#[derive(Clone, Copy, ValueEnum)]
enum Model {
    PlackettLuce,
}

#[derive(Clone, Copy, ValueEnum)]
enum Format {
    Table,
    Json,
}

pub(super) fn run(options: &Options) -> Result<()> {
    let started = Instant::now();
    let source = || format!("cannot read {}", options.file.display());
    let data = read_long_csv(&read(&options.file).with_context(source)?).with_context(source)?;
    let read_seconds = started.elapsed().as_secs_f64();
    for warning in &data.warnings {
        eprintln!("warning: {warning}");
    }

    let reference =
        options.reference.as_deref().map(|name| find_item(name, &data.items)).transpose()?;
    let summary = SummaryOptions { reference, seed: options.seed, ..SummaryOptions::default() };
    let fit = FitOptions { prior: options.prior, ..FitOptions::default() };
    let mut report = match options.model {
        Model::PlackettLuce => Report::new(&data.items, &data.rankings, &fit, &summary)?,
    };
    for warning in &report.warnings {
        eprintln!("warning: {warning}");
    }
    report.warnings.splice(..0, data.warnings);
    report.seconds.read = read_seconds;

    print(&match options.format {
        Format::Table => table(&report),
        Format::Json => serde_json::to_string_pretty(&report)?,
    })
}

/// Stops one byte past the limit, which is enough for the reader to refuse the file.
fn read(path: &Path) -> io::Result<Vec<u8>> {
    let source: Box<dyn Read> =
        if path == "-" { Box::new(io::stdin()) } else { Box::new(File::open(path)?) };
    let mut bytes = Vec::new();
    source.take(MAX_BYTES as u64 + 1).read_to_end(&mut bytes)?;
    Ok(bytes)
}

fn parse_prior(text: &str) -> Result<Prior, &'static str> {
    match (text, text.parse::<f64>()) {
        ("learned", _) => Ok(Prior::Learned),
        ("none", _) => Ok(Prior::None),
        (_, Ok(sd)) if sd > 0.0 && sd.is_finite() => Ok(Prior::Normal { sd }),
        _ => Err("give `learned`, `none`, or a standard deviation above 0"),
    }
}

fn find_item(name: &str, names: &[String]) -> Result<ItemId> {
    let exact = names.iter().position(|other| other == name);
    let index = exact.or_else(|| names.iter().position(|other| name_key(other) == name_key(name)));
    index.map(ItemId::new).with_context(|| {
        let names: Vec<&str> = names.iter().map(String::as_str).collect();
        format!(
            "the reference “{name}” is not an item in the file; its items are {}",
            list(&names, 12)
        )
    })
}

fn table(report: &Report) -> String {
    let mut table = Table::new();
    table.load_preset(presets::NOTHING);
    table.set_header([
        "rank",
        "item",
        "log-worth",
        "se",
        "quasi-se",
        "95% interval",
        "worth",
        "likely rank",
        "shown",
    ]);
    table.add_rows(report.items.iter().map(row));
    for column in table.column_iter_mut().filter(|column| column.index != 1) {
        column.set_cell_alignment(CellAlignment::Right);
    }
    let prior =
        report.prior_spread.map_or("no prior".into(), |spread| format!("prior spread {spread:.2}"));
    format!(
        "Plackett-Luce: {} rankings, {} items, {prior}; {}\nlog-likelihood {:.3}, AIC {:.1}, BIC {:.1}\n\n{}",
        report.rankings,
        report.items.len(),
        report.stop_reason,
        report.log_likelihood,
        report.aic,
        report.bic,
        table.trim_fmt(),
    )
}

fn row(item: &ItemReport) -> [String; 9] {
    let number = |value: Option<f64>| value.map(|value| format!("{value:.3}")).unwrap_or_default();
    [
        item.rank.map(|rank| rank.to_string()).unwrap_or_default(),
        // A name must not be able to steer the terminal.
        item.name.replace(char::is_control, " "),
        if item.log_worth.is_some() { number(item.log_worth) } else { "no data".into() },
        number(item.se),
        number(item.quasi_se),
        item.low
            .zip(item.high)
            .map(|(low, high)| format!("{low:.3} to {high:6.3}"))
            .unwrap_or_default(),
        item.worth.map(|worth| format!("{worth:.4}")).unwrap_or_default(),
        item.rank_low
            .zip(item.rank_high)
            .map(|(low, high)| format!("{low} to {high}"))
            .unwrap_or_default(),
        item.shown.to_string(),
    ]
}

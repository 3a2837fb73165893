use std::{num::NonZero, path::PathBuf, time::Instant};

use anyhow::{Context, Result};
use clap::{Args, ValueEnum};
use rankwise_app::text::list;
use rankwise_engine::{FitOptions, ItemId, Prior, SummaryOptions, Ties};
use rankwise_formats::name_key;

use super::{Format, input::Reading, print, table, warn};
use crate::report::{ItemReport, Report};

#[derive(Args)]
pub(super) struct Options {
    /// Rankings in any format that rankwise reads; - for standard input
    file: PathBuf,
    #[arg(long, default_value = "plackett-luce")]
    model: Model,
    /// `learned` (as on the dashboard), `none` (maximum likelihood), or a standard deviation
    #[arg(long, default_value = "learned", value_parser = parse_prior, allow_negative_numbers = true)]
    prior: Prior,
    /// How tied items are fitted
    #[arg(long, default_value = "efron")]
    ties: TieRule,
    /// The item whose log-worth is 0; without it, log-worths sum to 0
    #[arg(long, value_name = "ITEM", allow_hyphen_values = true)]
    reference: Option<String>,
    /// How many items make up the top [default: 10, or a third of a short list]
    #[arg(long, value_name = "K")]
    top: Option<NonZero<usize>>,
    #[arg(long, default_value = "table")]
    format: Format,
    /// For the draws behind the rank intervals
    #[arg(long, default_value_t = SummaryOptions::default().seed)]
    seed: u64,
    #[command(flatten)]
    reading: Reading,
}

#[derive(Clone, Copy, ValueEnum)]
enum Model {
    PlackettLuce,
}

#[derive(Clone, Copy, ValueEnum)]
enum TieRule {
    Efron,
    Breslow,
}

pub(super) fn run(options: &Options) -> Result<()> {
    let started = Instant::now();
    let data = options.reading.read(&options.file)?;
    let read_seconds = started.elapsed().as_secs_f64();

    let reference =
        options.reference.as_deref().map(|name| find_item(name, &data.items)).transpose()?;
    let summary = SummaryOptions {
        reference,
        seed: options.seed,
        top: options.top.map(NonZero::get),
        ..SummaryOptions::default()
    };
    let ties = match options.ties {
        TieRule::Efron => Ties::Efron,
        TieRule::Breslow => Ties::Breslow,
    };
    let fit = FitOptions { prior: options.prior, ties, ..FitOptions::default() };
    let mut report = match options.model {
        Model::PlackettLuce => Report::new(&data.items, &data.rankings, &fit, &summary)?,
    };
    warn(&report.warnings);
    report.warnings.splice(..0, data.notices());
    report.seconds.read = read_seconds;

    print(&match options.format {
        Format::Table => as_table(&report),
        Format::Json => serde_json::to_string_pretty(&report)?,
    })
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

fn as_table(report: &Report) -> String {
    let in_top = format!("in top {}", report.top);
    let header = [
        "rank",
        "item",
        "log-worth",
        "se",
        "quasi-se",
        "95% interval",
        "worth",
        "likely rank",
        &in_top,
        "shown",
    ];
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
        table(header, report.items.iter().map(row), 1),
    )
}

fn row(item: &ItemReport) -> [String; 10] {
    let number = |value: Option<f64>| value.map(|value| format!("{value:.3}")).unwrap_or_default();
    [
        item.rank.map(|rank| rank.to_string()).unwrap_or_default(),
        item.name.clone(),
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
        number(item.top_chance),
        item.shown.to_string(),
    ]
}

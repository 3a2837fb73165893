use std::{path::PathBuf, time::Instant};

use anyhow::{Result, anyhow};
use clap::{
    Args,
    builder::{PossibleValue, PossibleValuesParser},
};
use rankwise_app::wire::{
    ChiSquared, Coefficient, FieldError, ItemReport, Report, Settings, TermTest,
};
use rankwise_engine::Model;

use super::{Format, input::Reading, print, table, warn};
use crate::analysis;

#[derive(Args)]
#[command(mut_arg("model", |model| model.value_parser(models())))]
pub(super) struct Options {
    /// Rankings in any format that rankwise reads; - for standard input
    file: PathBuf,
    #[arg(long, default_value = "table")]
    format: Format,
    #[command(flatten)]
    settings: Settings,
    #[command(flatten)]
    reading: Reading,
}

fn models() -> PossibleValuesParser {
    Model::ALL.iter().map(|model| PossibleValue::new(model.name()).help(model.about())).into()
}

pub(super) fn run(options: &Options) -> Result<()> {
    let refuse = |refusal: FieldError| anyhow!(refusal.message.replace(char::is_control, " "));
    let model = analysis::model_of(&options.settings).map_err(refuse)?;
    let started = Instant::now();
    let data = options.reading.read(&options.file)?;
    let read_seconds = started.elapsed().as_secs_f64();

    let mut report =
        analysis::run(&data, &options.settings, analysis::UNWATCHED).map_err(refuse)?.report;
    warn(&report.warnings);
    report.warnings.splice(..0, data.notices());
    report.seconds.read = read_seconds;

    print(&match options.format {
        Format::Table => as_tables(model, &report),
        Format::Json => serde_json::to_string_pretty(&report)?,
    })
}

fn as_tables(model: Model, report: &Report) -> String {
    let mut parts = vec![items(model.title(), report)];
    if !report.coefficients.is_empty() {
        let header = ["coefficient", "estimate", "se", "95% interval", "p"];
        parts.push(table(header, report.coefficients.iter().map(coefficient), 0));
    }
    if !report.tests.is_empty() {
        let header = ["test", "df", "Wald", "p", "likelihood ratio", "p"];
        parts.push(table(header, report.tests.iter().map(test), 0));
    }
    // The first names the leader, as the table does.
    let findings = report.findings.iter().skip(1).map(|it| it.replace(char::is_control, " "));
    parts.extend(findings.reduce(|all, next| all + "\n" + &next));
    parts.join("\n\n")
}

fn items(title: &str, report: &Report) -> String {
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
        "{title}: {} rankings, {} items, {prior}; {}\nlog-likelihood {:.3}, AIC {:.1}, BIC {:.1}\nstandard errors {}\n\n{}",
        report.rankings,
        report.items.len(),
        report.stop_reason,
        report.log_likelihood,
        report.aic,
        report.bic,
        report.errors,
        table(header, report.items.iter().map(row), 1),
    )
}

fn row(item: &ItemReport) -> [String; 10] {
    [
        item.rank.map(|rank| rank.to_string()).unwrap_or_default(),
        item.name.clone(),
        if item.log_worth.is_some() { number(item.log_worth) } else { "no data".into() },
        number(item.se),
        number(item.quasi_se),
        interval(item.low, item.high),
        item.worth.map(|worth| format!("{worth:.4}")).unwrap_or_default(),
        item.rank_low
            .zip(item.rank_high)
            .map(|(low, high)| format!("{low} to {high}"))
            .unwrap_or_default(),
        number(item.top_chance),
        item.shown.to_string(),
    ]
}

fn coefficient(it: &Coefficient) -> [String; 5] {
    let se = if it.se.is_some() { number(it.se) } else { "at its bound".into() };
    [it.name.clone(), number(Some(it.estimate)), se, interval(it.low, it.high), p_value(it.p_value)]
}

fn test(it: &TermTest) -> Vec<String> {
    let cells = |test: Option<ChiSquared>| {
        [number(test.map(|it| it.statistic)), p_value(test.map(|it| it.p_value))]
    };
    [[it.term.clone(), it.df.to_string()], cells(Some(it.wald)), cells(it.likelihood_ratio)]
        .concat()
}

fn number(value: Option<f64>) -> String {
    value.map(|value| format!("{value:.3}")).unwrap_or_default()
}

fn p_value(p: Option<f64>) -> String {
    if p.is_some_and(|p| p < 0.001) { "<0.001".into() } else { number(p) }
}

fn interval(low: Option<f64>, high: Option<f64>) -> String {
    low.zip(high).map(|(low, high)| format!("{low:.3} to {high:6.3}")).unwrap_or_default()
}

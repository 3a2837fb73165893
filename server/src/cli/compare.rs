use std::{ops::ControlFlow, path::PathBuf};

use anyhow::Result;
use clap::Args;
use indicatif::ProgressBar;
use rankwise_report::{LeftOut, Standing, Standings, compare};
use rankwise_wire::Settings;

use super::{
    input::Reading,
    output::{Format, escape_for_terminal, print, refuse, table, warn},
};

#[derive(Args)]
pub(super) struct Options {
    /// Rankings in any format that rankwise reads; - for standard input
    file: PathBuf,
    /// `learned`, `none` (maximum likelihood), or a standard deviation
    #[arg(long, default_value = "learned", allow_negative_numbers = true)]
    prior: String,
    /// The numbers of groups to try with Plackett-Luce
    #[arg(long, value_name = "RANGE", default_value = "1-3")]
    groups: String,
    /// For the folds, the starts of mixtures, and the breaking of ties
    #[arg(long, default_value_t = 0)]
    seed: u64,
    #[arg(long, default_value = "table")]
    format: Format,
    #[command(flatten)]
    reading: Reading,
}

pub(super) fn run(options: &Options) -> Result<()> {
    let settings = Settings {
        prior: options.prior.clone(),
        groups: Some(options.groups.clone()),
        seed: options.seed,
        ..Settings::default()
    };
    let (data, bar) = (options.reading.read(&options.file)?, ProgressBar::new(100));
    let watch = |share: f64| {
        bar.set_position((100.0 * share) as u64);
        ControlFlow::Continue(())
    };
    let standings = compare(&data, &settings, &watch);
    bar.finish_and_clear();
    let standings = standings.map_err(refuse)?;
    // The reader's have been printed.
    warn(&standings.warnings[data.notices().len()..]);
    print(&match options.format {
        Format::Table => as_text(&standings),
        Format::Json => serde_json::to_string_pretty(&standings)?,
    })
}

fn as_text(Standings { models, left_out, .. }: &Standings) -> String {
    let row = |(rank, it): (usize, &Standing)| {
        let figures = [
            it.held_out,
            it.held_out_behind,
            it.held_out_se,
            Some(it.log_likelihood),
            Some(it.bic),
        ];
        let figures = figures.map(|it| it.map_or("failed".into(), |it| format!("{it:.1}")));
        [&[rank.to_string(), it.name.to_string(), it.parameters.to_string()][..], &figures].concat()
    };
    let header =
        ["rank", "model", "parameters", "held out", "behind", "se", "log-likelihood", "BIC"];
    let mut parts = vec![
        table(header, (1..).zip(models).map(row), 1),
        "Held out is the log-likelihood of each fifth of the people under a fit to the rest: higher is better.\n\
         Under two standard errors behind is no real difference. BIC is too kind to a model that searches for an order.".into(),
    ];
    let reason = |it: &LeftOut| {
        escape_for_terminal(&format!(
            "Left out: {}. {}",
            it.name.model,
            it.reason.trim_end_matches(" Use plackett-luce.")
        ))
    };
    parts.extend(left_out.iter().map(reason).reduce(|all, next| all + "\n" + &next));
    parts.join("\n\n")
}

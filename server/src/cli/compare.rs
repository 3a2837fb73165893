use std::{ops::ControlFlow, path::PathBuf};

use anyhow::Result;
use clap::Args;
use indicatif::ProgressBar;
use rankwise_engine::{Contender, Model, Specification, compare_models};
use serde::Serialize;

use super::{Format, harmless, input::Reading, print, refuse, table, warn};
use crate::analysis;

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

#[derive(Serialize)]
struct Standings {
    rankings: f64,
    /// The lowest BIC first.
    models: Vec<Standing>,
    left_out: Vec<LeftOut>,
    warnings: Vec<String>,
}

#[derive(Serialize)]
struct Standing {
    #[serde(flatten)]
    name: Name,
    parameters: usize,
    log_likelihood: f64,
    bic: f64,
    held_out: Option<f64>,
    held_out_rank: Option<usize>,
}

#[derive(Serialize)]
struct LeftOut {
    #[serde(flatten)]
    name: Name,
    reason: String,
}

#[derive(Serialize)]
struct Name {
    model: &'static str,
    /// What else `rankwise fit` needs to fit it.
    options: String,
}

impl Name {
    fn of(Specification { model, triplet, groups, .. }: &Specification) -> Self {
        let options = match groups {
            Some(groups) => format!("--groups {}", groups.start()),
            None if *model == Model::Triplet => {
                format!("--form {} --marginal {}", triplet.form.name(), triplet.marginal.name())
            }
            None => String::new(),
        };
        Self { model: model.name(), options }
    }

    fn text(&self) -> String {
        format!("{} {}", self.model, self.options).trim_end().into()
    }
}

pub(super) fn run(options: &Options) -> Result<()> {
    let prior = analysis::prior(&options.prior).map_err(refuse)?;
    let groups = analysis::group_counts(&options.groups).map_err(refuse)?;
    let data = options.reading.read(&options.file)?;
    let (rankings, bar) = (analysis::with_people(&data), ProgressBar::new(100));
    let watch = |share: f64| {
        bar.set_position((100.0 * share) as u64);
        ControlFlow::Continue(())
    };
    let found = compare_models(&rankings, &data.items, prior, groups, options.seed, &watch);
    bar.finish_and_clear();
    let found = found.map_err(|error| anyhow::anyhow!(harmless(&error.to_string())))?;
    warn(&found.warnings);

    let standing = |it: &Contender| Standing {
        name: Name::of(&it.specification),
        parameters: it.parameters,
        log_likelihood: it.log_likelihood,
        bic: it.bic,
        held_out: it.held_out,
        held_out_rank: it
            .held_out
            .map(|_| 1 + found.fitted.iter().filter(|other| other.held_out > it.held_out).count()),
    };
    let standings = Standings {
        rankings: rankings.total_weight(),
        models: found.fitted.iter().map(standing).collect(),
        left_out: found
            .left_out
            .into_iter()
            .map(|(it, reason)| LeftOut { name: Name::of(&it), reason })
            .collect(),
        warnings: [data.notices(), found.warnings].concat(),
    };
    print(&match options.format {
        Format::Table => as_text(&standings),
        Format::Json => serde_json::to_string_pretty(&standings)?,
    })
}

fn as_text(Standings { models, left_out, .. }: &Standings) -> String {
    let row = |(rank, it): (usize, &Standing)| {
        let figures =
            [Some(it.log_likelihood), Some(it.bic), Some(it.bic - models[0].bic), it.held_out];
        let figures = figures.map(|it| it.map_or("failed".into(), |it| format!("{it:.1}")));
        let held_out_rank = it.held_out_rank.map(|rank| rank.to_string()).unwrap_or_default();
        [
            &[rank.to_string(), it.name.text(), it.parameters.to_string()][..],
            &figures,
            &[held_out_rank],
        ]
        .concat()
    };
    let header =
        ["rank", "model", "parameters", "log-likelihood", "BIC", "behind", "held out", "its rank"];
    let mut parts = vec![
        table(header, (1..).zip(models).map(row), 1),
        "A lower BIC is better, and under 2 behind is no real difference. Held out is the log-likelihood\n\
         of each fifth of the people under a fit to the rest: higher is better.".into(),
    ];
    let reason = |it: &LeftOut| {
        harmless(&format!(
            "Left out: {}. {}",
            it.name.model,
            it.reason.trim_end_matches(" Use plackett-luce.")
        ))
    };
    parts.extend(left_out.iter().map(reason).reduce(|all, next| all + "\n" + &next));
    parts.join("\n\n")
}

//! Every model that applies to some rankings, best first.

use std::fmt;

use rankwise_engine::{Contender, FullComparison, HeldOut, ModelComparer, Specification, Watcher};
use rankwise_formats::Dataset;
use rankwise_wire::Settings;
use serde::Serialize;

use crate::{
    Refusal,
    columns::with_people,
    specification::{group_counts, prior},
};

const USUAL_GROUPS: &str = "1-3";

/// What `rankwise compare` reports.
#[derive(Serialize)]
#[non_exhaustive]
pub struct Standings {
    /// How many there are, by weight.
    pub rankings: f64,
    /// The best held-out fit first, and then any without one by BIC.
    pub models: Vec<Standing>,
    /// Those that cannot be fitted to these data.
    pub left_out: Vec<LeftOut>,
    /// The reader's notices, and then those of the fits.
    pub warnings: Vec<String>,
}

/// How well one model fits.
#[derive(Serialize)]
#[non_exhaustive]
pub struct Standing {
    /// Which model it is.
    #[serde(flatten)]
    pub name: ModelName,
    /// How many are free.
    pub parameters: usize,
    /// Of all the rankings, at the estimates.
    pub log_likelihood: f64,
    /// The Bayesian information criterion. Lower is better.
    pub bic: f64,
    /// The log-likelihood of each fifth of the people under a fit to the rest, unless a fit failed.
    pub held_out: Option<f64>,
    /// How far that is behind the best model's.
    pub held_out_behind: Option<f64>,
    /// The standard error of that distance.
    pub held_out_se: Option<f64>,
    /// Its place by `held_out`, from 1.
    pub held_out_rank: Option<usize>,
}

/// A model that does not apply.
#[derive(Serialize)]
#[non_exhaustive]
pub struct LeftOut {
    /// Which model it is.
    #[serde(flatten)]
    pub name: ModelName,
    /// What it needs that the data lack.
    pub reason: String,
}

/// A model, in the words of the command line.
#[derive(Serialize)]
#[non_exhaustive]
pub struct ModelName {
    /// The value of `--model`.
    pub model: &'static str,
    /// What else `rankwise fit` needs to fit it.
    pub options: String,
}

impl ModelName {
    fn of(Specification { model, triplet, groups, .. }: &Specification) -> Self {
        let options = match groups {
            Some(groups) => format!("--groups {}", groups.start()),
            None if model.takes_triplet_shape() => {
                format!("--form {} --marginal {}", triplet.form.name(), triplet.marginal.name())
            }
            None => String::new(),
        };
        Self { model: model.name(), options }
    }
}

impl fmt::Display for ModelName {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(format!("{} {}", self.model, self.options).trim_end())
    }
}

/// Of the settings, it takes `prior`, `seed` and `groups`, which is by default `1-3`.
pub fn compare(
    data: &Dataset,
    settings: &Settings,
    watcher: Watcher,
) -> Result<Standings, Refusal> {
    let prior = prior(&settings.prior)?;
    let groups = group_counts(settings.groups.as_deref().unwrap_or(USUAL_GROUPS))?;
    let rankings = with_people(data);
    let FullComparison { comparison: found, held_out, .. } =
        ModelComparer::new(prior, settings.seed)
            .groups(groups)
            .compare(&rankings, &data.items, watcher)
            .map_err(|error| Refusal::new("data", error.to_string()))?;
    let standing = |(it, own): (&Contender, Option<HeldOut>)| Standing {
        name: ModelName::of(&it.specification),
        parameters: it.parameters,
        log_likelihood: it.log_likelihood,
        bic: it.bic,
        held_out: it.held_out,
        held_out_behind: own.map(|it| it.behind),
        held_out_se: own.map(|it| it.se),
        held_out_rank: it
            .held_out
            .map(|_| 1 + found.fitted.iter().filter(|other| other.held_out > it.held_out).count()),
    };
    let mut models: Vec<_> = found.fitted.iter().zip(held_out).map(standing).collect();
    models.sort_by_key(|it| it.held_out_rank.unwrap_or(usize::MAX));
    let left_out = |(it, reason)| LeftOut { name: ModelName::of(&it), reason };
    Ok(Standings {
        rankings: rankings.total_weight(),
        models,
        left_out: found.left_out.into_iter().map(left_out).collect(),
        warnings: [data.notices(), found.warnings].concat(),
    })
}

//! The result of a fit, as `rankwise fit`, the API and the dashboard all give it.

use std::time::Instant;

use anyhow::{Result, anyhow};
use rankwise_app::wire::frequency;
use rankwise_engine::{FitOptions, ItemEstimate, Rankings, Summary, SummaryOptions};
use serde::Serialize;
use utoipa::ToSchema;

const MODEL: &str = "plackett-luce";

#[derive(Clone, Default, Serialize, ToSchema)]
pub struct Report {
    pub model: &'static str,
    /// Counted by weight.
    #[serde(serialize_with = "frequency")]
    pub rankings: f64,
    pub parameters: usize,
    /// Without the prior.
    pub log_likelihood: f64,
    pub aic: f64,
    pub bic: f64,
    pub converged: bool,
    /// Why the fit stopped.
    pub stop_reason: String,
    /// The standard deviation of log-worths under the prior, if there is one.
    pub prior_spread: Option<f64>,
    /// Pairs of items whose difference has a 95% interval that leaves out zero.
    pub settled_pairs: usize,
    /// How many items make up the top.
    pub top: usize,
    /// The share of all pairs of items that is expected to stand in the true order.
    pub order_precision: f64,
    /// The share of the estimated top that is expected to be in the true top.
    pub top_precision: f64,
    /// Best first, then those with no data.
    pub items: Vec<ItemReport>,
    /// Empty for a model that has only worths.
    pub coefficients: Vec<Coefficient>,
    pub warnings: Vec<String>,
    pub seconds: Seconds,
    #[serde(skip)]
    pub summary: Option<Summary>,
}

/// All but `name` and `shown` are null for an item with no data.
#[derive(Clone, Serialize, ToSchema)]
pub struct ItemReport {
    /// The item's place in the list of names that the fit was given.
    #[serde(skip)]
    pub index: usize,
    pub name: String,
    pub rank: Option<usize>,
    pub log_worth: Option<f64>,
    pub se: Option<f64>,
    pub quasi_se: Option<f64>,
    /// With `high`, the 95% interval of `log_worth`.
    pub low: Option<f64>,
    pub high: Option<f64>,
    /// The chance of being picked first from all the items.
    pub worth: Option<f64>,
    /// With `rank_high`, the 95% interval of `rank`.
    pub rank_low: Option<usize>,
    pub rank_high: Option<usize>,
    /// The chance of being in the top.
    pub top_chance: Option<f64>,
    /// In how many of the rankings the item was shown.
    #[serde(serialize_with = "frequency")]
    pub shown: f64,
}

#[derive(Clone, Serialize, ToSchema)]
pub struct Coefficient {
    pub name: String,
    pub estimate: f64,
    pub se: f64,
}

#[derive(Clone, Default, Serialize, ToSchema)]
pub struct Seconds {
    pub read: f64,
    pub fit: f64,
    pub covariance: f64,
    /// Quasi standard errors, and the draws behind statements about ranks.
    pub summary: f64,
}

impl Report {
    /// A refusal names the items at fault.
    pub fn new(
        names: &[String],
        rankings: &Rankings,
        options: &FitOptions,
        summary: &SummaryOptions,
    ) -> Result<Self> {
        let refusal = |error: rankwise_engine::FitError| anyhow!(error.describe(names));
        let started = Instant::now();
        let fit = rankwise_engine::fit(rankings, options).map_err(refusal)?;
        let fitted = Instant::now();
        fit.standard_errors().map_err(refusal)?;
        let inverted = Instant::now();
        let summary = fit.summary(summary).map_err(refusal)?;
        let seconds = Seconds {
            read: 0.0,
            fit: (fitted - started).as_secs_f64(),
            covariance: (inverted - fitted).as_secs_f64(),
            summary: inverted.elapsed().as_secs_f64(),
        };

        let shown = rankings.times_shown();
        let item = |index: usize| {
            ItemReport::new(index, &names[index], summary.items[index].as_ref(), shown[index])
        };
        let mut items: Vec<ItemReport> = (0..names.len()).map(item).collect();
        items.sort_by_key(|item| item.rank.unwrap_or(usize::MAX));
        let (deviance, parameters) = (-2.0 * fit.log_likelihood(), fit.parameters() as f64);
        Ok(Self {
            model: MODEL,
            rankings: fit.total_weight(),
            parameters: fit.parameters(),
            log_likelihood: fit.log_likelihood(),
            aic: deviance + 2.0 * parameters,
            bic: deviance + fit.total_weight().ln() * parameters,
            converged: fit.stop_reason().is_converged(),
            stop_reason: fit.stop_reason().to_string(),
            prior_spread: fit.prior_spread(),
            settled_pairs: summary.settled_pairs,
            top: summary.top,
            order_precision: summary.precision.order,
            top_precision: summary.precision.top,
            items,
            coefficients: Vec::new(),
            warnings: fit.warnings().iter().map(|warning| warning.describe(names)).collect(),
            seconds,
            summary: Some(summary),
        })
    }

    pub fn without_answers(names: &[String], top: usize) -> Self {
        Self {
            model: MODEL,
            converged: true,
            top,
            order_precision: 0.5,
            top_precision: top as f64 / names.len() as f64,
            stop_reason: "nothing to fit".into(),
            items: names
                .iter()
                .enumerate()
                .map(|(index, name)| ItemReport::new(index, name, None, 0.0))
                .collect(),
            warnings: vec!["There are no answers yet.".into()],
            ..Self::default()
        }
    }
}

impl ItemReport {
    fn new(index: usize, name: &str, estimate: Option<&ItemEstimate>, shown: f64) -> Self {
        Self {
            index,
            name: name.to_owned(),
            rank: estimate.map(|e| e.rank),
            log_worth: estimate.map(|e| e.log_worth),
            se: estimate.map(|e| e.se),
            quasi_se: estimate.and_then(|e| e.quasi_se),
            low: estimate.map(|e| e.low),
            high: estimate.map(|e| e.high),
            worth: estimate.map(|e| e.worth),
            rank_low: estimate.map(|e| e.rank_low),
            rank_high: estimate.map(|e| e.rank_high),
            top_chance: estimate.map(|e| e.top_chance),
            shown,
        }
    }
}

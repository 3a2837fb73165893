//! Fitting the model, and saying how sure the result is.

mod agreement;
mod draws;
mod evidence;
mod history;
mod lattice;
mod learned;
mod modes;
mod options;
mod passes;
mod peak;
mod penalty;
mod posterior;
mod precision;
mod problems;
mod quasi_variances;
mod rank_draws;
mod scales;
mod skewness;
mod start;
mod summary;
mod surface;
#[cfg(test)]
mod tests;

pub use agreement::{Response, agreement};
pub use history::history;
pub(crate) use lattice::SPREAD_RANGE;
pub use options::{FitOptions, Prior, WarmStart};
pub(crate) use penalty::{Penalty, Shape};
pub use precision::{Goal, Precision};
pub use problems::{FitError, FitWarning};
pub use rank_draws::is_settled;
pub use summary::{ItemEstimate, Summary, SummaryOptions};
pub(crate) use surface::Surface;

use std::sync::OnceLock;

use crate::data::unanimous_pairs;
use crate::model::Batches;
use crate::numeric::Limits;
use crate::{ItemId, Rankings, Separation, StopReason};
use modes::Modes;
use posterior::Posterior;

/// The most items with data in one fit. Memory grows with the square of their number.
pub const MAX_ITEMS: usize = 5000;

/// A fitted Plackett-Luce model.
#[derive(Clone, Debug)]
pub struct Fit {
    item_count: usize,
    /// The items with data, in the order of the posterior's coordinates.
    fitted: Vec<ItemId>,
    batches: Batches,
    modes: Modes,
    posterior: OnceLock<Result<Posterior, FitError>>,
    unanimous: Vec<(usize, usize)>,
    total_weight: f64,
    warnings: Vec<FitWarning>,
}

/// Fits the Plackett-Luce model. Items with no data are left out.
///
/// The result does not depend on the warm start or on how the items are numbered.
pub fn fit(rankings: &Rankings, options: &FitOptions) -> Result<Fit, FitError> {
    options.prior.check()?;
    if rankings.is_empty() {
        return Err(FitError::NoRankings);
    }
    let shown = rankings.times_shown();
    let (fitted, unseen): (Vec<_>, Vec<_>) =
        (0..shown.len()).map(ItemId::new).partition(|item| shown[item.index()] > 0.0);
    if fitted.len() > MAX_ITEMS {
        return Err(FitError::TooManyItems(fitted.len()));
    }
    let data = rankings.renumbered(&fitted);

    let (mut warnings, mut unanimous) = (Vec::new(), Vec::new());
    if let Some(separation) = Separation::find(&data, &fitted) {
        if options.prior == Prior::None {
            return Err(FitError::NoMaximum(separation));
        }
        warnings.push(FitWarning::RestsOnPrior(separation));
        unanimous = unanimous_pairs(&data);
    }
    if !unseen.is_empty() {
        warnings.push(FitWarning::NoData(unseen));
    }

    let mut batches = Batches::new(&data);
    batches.ties = options.ties;
    let limits = Limits { iterations: options.max_iterations, tolerance: options.tolerance };
    let under = |penalty| {
        let start = match &options.start {
            Some(warm) => start::from_warm_start(&batches, &fitted, warm),
            None => start::from_scratch(&batches, &data),
        };
        Modes::single(&batches, penalty, start, limits)
    };
    let modes = match options.prior {
        Prior::Learned => learned::average_over_priors(&batches, limits.iterations)?,
        Prior::None => under(None),
        Prior::Normal { sd } => under(Some(Penalty { shape: Shape::Normal, scale: sd })),
    };
    if !modes.stop.is_converged() {
        warnings.push(FitWarning::NotConverged(modes.stop));
    }
    Ok(Fit {
        item_count: rankings.item_count(),
        fitted,
        batches,
        modes,
        posterior: OnceLock::new(),
        unanimous,
        total_weight: data.total_weight(),
        warnings,
    })
}

impl Fit {
    /// Of the centred log-worths, indexed by [`ItemId`]; `None` for an item with no data.
    ///
    /// The covariance behind them is computed once, by the first call of this or of
    /// [`Fit::summary`].
    pub fn standard_errors(&self) -> Result<Vec<Option<f64>>, FitError> {
        let covariance = &self.posterior()?.covariance;
        let mut errors = vec![None; self.item_count];
        for (i, item) in self.fitted.iter().enumerate() {
            errors[item.index()] = Some(covariance[(i, i)].max(0.0).sqrt());
        }
        Ok(errors)
    }

    fn posterior(&self) -> Result<&Posterior, FitError> {
        let found = self.posterior.get_or_init(|| Posterior::new(&self.batches, &self.modes));
        found.as_ref().map_err(FitError::clone)
    }

    pub fn warm_start(&self) -> WarmStart {
        let mut log_worths = vec![0.0; self.item_count];
        for (item, &value) in self.fitted.iter().zip(&self.modes.mean) {
            log_worths[item.index()] = value;
        }
        WarmStart(log_worths)
    }

    /// The log-likelihood at the estimates, without the prior.
    pub fn log_likelihood(&self) -> f64 {
        self.modes.log_likelihood
    }

    /// The number of free log-worths: one fewer than the items with data.
    pub fn parameters(&self) -> usize {
        self.fitted.len() - 1
    }

    pub fn total_weight(&self) -> f64 {
        self.total_weight
    }

    pub fn stop_reason(&self) -> StopReason {
        self.modes.stop
    }

    pub fn warnings(&self) -> &[FitWarning] {
        &self.warnings
    }

    /// Whether every item would have an estimate even without a prior.
    pub fn has_maximum(&self) -> bool {
        self.warnings.iter().all(|warning| matches!(warning, FitWarning::NotConverged(_)))
    }

    /// The standard deviation of log-worths under the prior, given or learned.
    pub fn prior_spread(&self) -> Option<f64> {
        self.modes.spread
    }
}

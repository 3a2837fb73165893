//! The fit of the plain model, and what can be read from it.

use std::borrow::Cow;
use std::sync::OnceLock;

use super::log_posterior::IsWanted;
use super::modes::Modes;
use super::posterior::Posterior;
use super::{
    CarelessFit, Carelessness, Dependence, Errors, FitError, FitOptions, FitWarning, Fitter,
    Penalty, Prior, Screened, Shape, WarmStart, learned, start,
};
use crate::numeric::{Limits, Matrix, Vector};
use crate::plackett_luce::Batches;
use crate::{ItemId, Rankings, StopReason};

/// Fitted log-worths, and how sure they are.
#[derive(Clone, Debug)]
pub struct Fit {
    pub(super) item_count: usize,
    /// The items with data, in the order of the posterior's coordinates.
    pub(super) fitted: Vec<ItemId>,
    batches: Batches,
    /// As they were weighed. Kept only if the errors cannot take them as independent.
    dependent: Option<Rankings>,
    discounts_ties: bool,
    /// With the information that it costs.
    careless: Option<(Carelessness, Matrix)>,
    pub(super) modes: Modes,
    posterior: OnceLock<Result<Posterior, FitError>>,
    pub(super) unanimous: Vec<(usize, usize)>,
    parameters: usize,
    total_weight: f64,
    warnings: Vec<FitWarning>,
}

/// Fits the Plackett-Luce model. Items with no data are left out.
///
/// The result does not depend on the warm start or on how the items are numbered.
pub fn fit(rankings: &Rankings, options: &FitOptions) -> Result<Fit, FitError> {
    Fitter::from(options.clone()).fit(rankings)
}

impl Fitter {
    /// As [`fit`], with these options.
    pub fn fit(&self, rankings: &Rankings) -> Result<Fit, FitError> {
        fit_while(rankings, self, &|| true)
    }
}

pub(crate) fn fit_while(
    rankings: &Rankings,
    fitter: &Fitter,
    is_wanted: IsWanted,
) -> Result<Fit, FitError> {
    let (options, ties) = (&fitter.options, fitter.tie_method());
    let Screened { fitted, mut warnings, unanimous } =
        Screened::new(rankings, options.prior, true)?;
    let given = rankings.renumbered(&fitted);
    let careless = fitter.careless.then(|| CarelessFit::of(&given, ties, options.prior).found);
    let data = careless.as_ref().map_or(Cow::Borrowed(&*given), |it| Cow::Owned(it.weigh(&given)));
    let batches = Batches::with_ties(&data, ties);
    let limits = Limits { iterations: options.max_iterations, tolerance: options.tolerance };
    let under = |penalty| {
        let start = match &options.start {
            Some(warm) => start::from_warm_start(&batches, &fitted, warm),
            None => start::from_scratch(&batches, &data),
        };
        Modes::single(&batches, penalty, start, limits)
    };
    let mut modes = match options.prior {
        Prior::Learned => learned::average_over_priors(&batches, limits.iterations, is_wanted)?,
        Prior::None => under(None),
        Prior::Normal { sd } => under(Some(Penalty { shape: Shape::Normal, scale: sd })),
    };
    if !modes.stop.is_converged() {
        warnings.push(FitWarning::NotConverged(modes.stop));
    }
    let careless = careless.map(|found| {
        modes.log_likelihood = found.log_likelihood(&given, ties, &modes.mean);
        let missing = found.missing_information(&given, ties, &modes.mean);
        (found, missing)
    });
    let discounts_ties = ties.halves_pairs && options.prior != Prior::None;
    let is_dependent = Dependence { rankings: &data, discounts_ties }.matters();
    Ok(Fit {
        item_count: rankings.item_count(),
        parameters: fitted.len() - 1 + usize::from(careless.is_some()),
        fitted,
        batches,
        dependent: is_dependent.then(|| data.as_ref().clone()),
        discounts_ties,
        careless,
        modes,
        posterior: OnceLock::new(),
        unanimous,
        total_weight: given.total_weight(),
        warnings,
    })
}

/// The log-worths of another model, with a normal distribution around them.
pub(crate) struct ExternalEstimates {
    /// Of the items with data.
    pub log_worths: Vector,
    pub covariance: Matrix,
    pub errors: Errors,
    pub log_likelihood: f64,
    pub parameters: usize,
    pub spread: Option<f64>,
    pub stop: StopReason,
}

impl Fit {
    pub(crate) fn from_external(
        rankings: &Rankings,
        screened: Screened,
        estimates: ExternalEstimates,
    ) -> Self {
        let ExternalEstimates {
            log_worths,
            covariance,
            errors,
            log_likelihood,
            parameters,
            spread,
            stop,
        } = estimates;
        let posterior = Posterior::normal(&log_worths, covariance, errors);
        let unfinished = (!stop.is_converged()).then_some(FitWarning::NotConverged(stop));
        Self {
            item_count: rankings.item_count(),
            fitted: screened.fitted,
            batches: Batches::new(&Rankings::new(0)),
            dependent: None,
            discounts_ties: false,
            careless: None,
            modes: Modes {
                mean: posterior.mean.clone(),
                log_likelihood,
                clusters: Vec::new(),
                shape_doubt: None,
                spread,
                stop,
            },
            posterior: Ok(posterior).into(),
            // With covariates, an item that always wins may owe it to them.
            unanimous: Vec::new(),
            parameters,
            total_weight: rankings.total_weight(),
            warnings: screened.warnings.into_iter().chain(unfinished).collect(),
        }
    }

    /// Centred, and indexed by [`ItemId`]; `None` for an item with no data.
    pub fn log_worths(&self) -> Vec<Option<f64>> {
        let mut log_worths = vec![None; self.item_count];
        self.fitted
            .iter()
            .zip(&self.modes.mean)
            .for_each(|(item, &value)| log_worths[item.index()] = Some(value));
        log_worths
    }

    /// How the standard errors allow for dependence.
    pub fn errors(&self) -> Result<Errors, FitError> {
        Ok(self.posterior()?.errors)
    }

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

    pub(super) fn posterior(&self) -> Result<&Posterior, FitError> {
        let found = self.posterior.get_or_init(|| {
            let discounts_ties = self.discounts_ties;
            let dependence =
                self.dependent.as_ref().map(|rankings| Dependence { rankings, discounts_ties });
            let missing = self.careless.as_ref().map(|(_, missing)| missing);
            Posterior::new(&self.batches, &self.modes, missing, dependence)
        });
        found.as_ref().map_err(FitError::clone)
    }

    /// If the fit [allowed for](Fitter::careless) people who answer at random.
    pub fn carelessness(&self) -> Option<&Carelessness> {
        self.careless.as_ref().map(|(found, _)| found)
    }

    /// These estimates, for [`FitOptions::start`] of a later fit.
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

    /// For the plain model, one fewer than the items with data.
    pub fn parameters(&self) -> usize {
        self.parameters
    }

    /// Of the rankings that were fitted.
    pub fn total_weight(&self) -> f64 {
        self.total_weight
    }

    /// Unless it converged, there is a warning too.
    pub fn stop_reason(&self) -> StopReason {
        self.modes.stop
    }

    /// What weakens the estimates. Show them with the result.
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

//! Every model of rankings behind one function, with covariates and tests.
//!
//! A model is a [`Family`](families::Family): the probability of one ranking, given a utility for
//! each of its items. The [`Frame`](frame::Frame) makes utilities out of worths and covariates,
//! and [`Problem`](problem::Problem) carries the derivatives back to the parameters. So a new model
//! needs one file under `families`, and a line in [`Model`].

mod bootstrap;
mod climb;
mod columns;
mod error;
mod estimates;
mod families;
mod frame;
mod hypotheses;
mod identification;
mod problem;
mod selection;
mod specification;
#[cfg(test)]
mod tests;

use std::ops::ControlFlow;

use rand::{SeedableRng, rngs::StdRng};

pub use bootstrap::{Bootstrap, BootstrapTest};
pub use error::AnalysisError;
pub use estimates::{Coefficient, CoefficientKind};
pub use hypotheses::TermTest;
pub use selection::SelectionStep;
pub use specification::{Breaking, Covariate, Model, Role, Specification, TieRule, Values};

use crate::fit::Screened;
use crate::{Fit, FitError, FitOptions, Rankings, fit};
use estimates::Estimates;
use frame::Frame;

/// Hears, from any thread, of the share of the work that is done, and may end it.
pub type Watcher<'a> = &'a (dyn Fn(f64) -> ControlFlow<()> + Sync);

#[derive(Clone, Debug)]
pub struct Analysis {
    /// Of the rankings that were used.
    pub fit: Fit,
    pub times_shown: Vec<f64>,
    /// How many gave them, if that is known.
    pub people: Option<usize>,
    pub coefficients: Vec<Coefficient>,
    pub tests: Vec<TermTest>,
    /// Empty unless covariates were selected.
    pub selection: Vec<SelectionStep>,
    pub bootstrap: Option<Bootstrap>,
    /// What the likelihood is of. Those of two analyses compare only if this and the data agree.
    pub basis: String,
    /// Plain sentences, beyond those of the fit.
    pub warnings: Vec<String>,
}

/// Fits a model. `names` is indexed by [`ItemId`](crate::ItemId).
///
/// ```
/// use std::ops::ControlFlow;
/// use rankwise_engine::{Covariate, ItemId, Prior, Ranking, Rankings, Role, Specification, Values, analyse};
///
/// // Whichever of two drinks is shown first wins three times out of four.
/// let [tea, coffee] = [0, 1].map(ItemId::new);
/// let (mut rankings, mut first) = (Rankings::new(2), Vec::new());
/// for order in [[tea, coffee], [coffee, tea]] {
///     for (weight, shown_first) in [(30.0, [1.0, 0.0]), (10.0, [0.0, 1.0])] {
///         rankings.push(&Ranking::new(order.to_vec())?, weight)?;
///         first.extend(shown_first.map(Some));
///     }
/// }
/// let first = Covariate { name: "first".into(), role: Role::Varying, values: Values::Numbers(first) };
/// let specification = Specification { prior: Prior::None, covariates: vec![first], ..Default::default() };
/// let names = ["Tea".into(), "Coffee".into()];
///
/// let analysis = analyse(&rankings, &names, &specification, &|_| ControlFlow::Continue(()))?;
/// assert!((analysis.coefficients[0].estimate.exp() - 3.0).abs() < 1e-6);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn analyse(
    rankings: &Rankings,
    names: &[String],
    specification: &Specification,
    watcher: Watcher,
) -> Result<Analysis, AnalysisError> {
    let Specification { model, prior, ties, .. } = *specification;
    let describe = |error: FitError| AnalysisError::Data(error.describe(names));
    let (mut frame, mut warnings) = Frame::new(rankings, names, &specification.covariates)?;
    if ties == TieRule::Random && frame.rankings.has_ties() {
        frame = frame.with_ties_broken(&mut StdRng::seed_from_u64(specification.seed));
    }
    let screened =
        Screened::new(&frame.rankings, prior, frame.has_free_worths).map_err(describe)?;
    if let Some(item) = specification.reference.filter(|item| !screened.fitted.contains(item)) {
        return Err(describe(FitError::ReferenceHasNoData(item)));
    }
    let used = frame.rankings.clone();
    let mut analysis = |fit, basis| Analysis {
        fit,
        times_shown: used.times_shown(),
        people: used.people(),
        coefficients: Vec::new(),
        tests: Vec::new(),
        selection: Vec::new(),
        bootstrap: None,
        basis,
        warnings: std::mem::take(&mut warnings),
    };
    let mut frame = frame.over(&screened.fitted);
    let family = families::choose(specification, &mut frame)?;

    // The plain model has a quicker fit and a richer prior, which the dashboard uses too.
    let is_plain = model == Model::PlackettLuce && family.extras().is_empty();
    let plain = || {
        fit(&used, &FitOptions { prior, ties: ties.approximation(), ..FitOptions::default() })
            .map_err(describe)
    };
    if is_plain
        && frame.terms.is_empty()
        && specification.bootstrap == 0
        && !specification.likelihood_ratios
    {
        return Ok(analysis(plain()?, family.basis()));
    }

    let keeps_going = || watcher(0.0);
    let mut selection = Vec::new();
    if specification.select {
        (frame, selection) = selection::forward(&frame, &*family, prior, &keeps_going)?;
    }
    let estimates = Estimates::find(&frame, &*family, prior, &keeps_going)?;
    let reference =
        specification.reference.and_then(|item| screened.fitted.binary_search(&item).ok());
    let fit = if is_plain && frame.terms.is_empty() {
        plain()?
    } else {
        Fit::from_found(&used, screened, estimates.worths())
    };
    let mut analysis = analysis(fit, family.basis());
    analysis.warnings.extend(family.caution().into_iter().chain(estimates.cautions()));
    Ok(Analysis {
        coefficients: estimates.coefficients(reference),
        tests: hypotheses::test_terms(&estimates, specification.likelihood_ratios, &keeps_going)?,
        selection,
        bootstrap: bootstrap::run(&estimates, specification, watcher)?,
        ..analysis
    })
}

/// Asked between steps whether to go on.
type Pulse<'a> = &'a (dyn Fn() -> ControlFlow<()> + Sync);

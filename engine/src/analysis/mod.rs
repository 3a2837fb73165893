//! Every model of rankings behind one function, with covariates and tests.
//!
//! A model is a [`Family`](families::Family): the probability of one ranking, given a utility for
//! each of its items. The [`Frame`](frame::Frame) makes utilities out of worths and covariates,
//! and [`Problem`](problem::Problem) carries the derivatives back to the parameters. So a new model
//! needs one file under `families`, and a line in [`Model`].

mod bootstrap;
mod climb;
mod columns;
mod comparison;
mod crowd;
mod error;
mod estimates;
mod families;
mod frame;
mod hypotheses;
mod identification;
mod law;
mod likelihood;
mod list_length;
mod mixture;
mod model;
mod problem;
mod search;
mod selection;
mod specification;
mod suitability;
#[cfg(test)]
mod tests;

use std::borrow::Cow;
use std::ops::ControlFlow;
use std::sync::Arc;

use rand::{SeedableRng, rngs::StdRng};

pub use bootstrap::{Bootstrap, BootstrapTest};
pub use comparison::{Comparison, Contender, compare_models};
pub use error::AnalysisError;
pub use estimates::{Coefficient, CoefficientKind};
pub use families::triplet::{Marginal, Triplet, TripletForm};
pub use hypotheses::TermTest;
pub use law::Law;
pub use list_length::ListLength;
pub use mixture::{
    Candidate, Convergence, Criteria, GroupMeans, MAX_GROUPS, Mixture, RankerGroup, group_means,
};
pub use model::Model;
pub use selection::SelectionStep;
pub use specification::{Breaking, Covariate, Role, Sampling, Specification, TieRule, Values};

use crate::fit::Screened;
use crate::{
    Errors, Fit, FitError, FitOptions, FitWarning, ItemId, Prior, Rankings, Stagewise, StopReason,
    fit,
};
use estimates::Estimates;
use families::Family;
use frame::Frame;

/// Hears, from any thread, of the share of the work that is done, and may end it.
pub type Watcher<'a> = &'a (dyn Fn(f64) -> ControlFlow<()> + Sync);

#[derive(Clone, Debug)]
pub struct Analysis {
    /// The log-worths, if the model has any. With groups, they are of everyone taken as one.
    pub fit: Option<Fit>,
    /// The fitted model. `None` with covariates or Davidson's ties.
    pub law: Option<Law>,
    /// If groups were asked for.
    pub mixture: Option<Mixture>,
    /// At the estimates, without the prior.
    pub log_likelihood: f64,
    pub parameters: usize,
    pub stop: StopReason,
    /// How the coefficients' errors were found, where there is no `fit` to say.
    pub errors: Option<Errors>,
    /// Of the rankings that were used.
    pub total_weight: f64,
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
    /// Plain sentences.
    pub warnings: Vec<String>,
}

impl Analysis {
    pub fn aic(&self) -> f64 {
        2.0 * (self.parameters as f64 - self.log_likelihood)
    }

    pub fn bic(&self) -> f64 {
        bic(self.log_likelihood, self.parameters, self.total_weight)
    }
}

fn bic(log_likelihood: f64, parameters: usize, rankings: f64) -> f64 {
    parameters as f64 * rankings.ln() - 2.0 * log_likelihood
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
    if let Some(refusal) = suitability::refusal(specification, &frame.rankings) {
        return Err(AnalysisError::Unsuited(refusal));
    }
    frame.has_free_worths &= model.has_worths();
    // The chains of wins that a maximum needs are those of the order in which items are chosen.
    let needs_chains = frame.has_free_worths && !model.is_extended();
    let screened = Screened::new(&frame.rankings, prior, needs_chains).map_err(describe)?;
    if let Some(item) = specification.reference.filter(|item| !screened.fitted.contains(item)) {
        return Err(describe(FitError::ReferenceHasNoData(item)));
    }
    warnings.extend(screened.warnings.iter().map(|warning| warning.describe(names)));
    let used = frame.rankings.clone();
    let blank = Analysis {
        fit: None,
        law: None,
        mixture: None,
        log_likelihood: 0.0,
        parameters: 0,
        stop: StopReason::Converged,
        errors: None,
        total_weight: used.total_weight(),
        times_shown: used.times_shown(),
        people: used.people(),
        coefficients: Vec::new(),
        tests: Vec::new(),
        selection: Vec::new(),
        bootstrap: None,
        basis: families::RANKINGS.into(),
        warnings,
    };
    let mut frame = frame.over(&screened.fitted);
    if model == Model::Stagewise {
        return match_places(&frame.rankings, &used, screened.fitted, prior, blank);
    }
    let family = families::choose(specification, &mut frame)?;
    let task = Task { used: &used, names, screened: &screened, specification, watcher };
    let mut analysis = task.fit_as_one(&frame, family.clone(), blank)?;
    if specification.groups.is_some() || specification.sampling.is_some() {
        mixture::add_to(&mut analysis, task, &frame, &family)?;
    }
    if !analysis.stop.is_converged() {
        analysis.warnings.push(FitWarning::NotConverged(analysis.stop).describe(names));
    }
    Ok(analysis)
}

/// An analysis that has passed its checks.
#[derive(Clone, Copy)]
struct Task<'a> {
    /// Over the whole list of items.
    used: &'a Rankings,
    names: &'a [String],
    screened: &'a Screened,
    specification: &'a Specification,
    watcher: Watcher<'a>,
}

impl Task<'_> {
    fn fit_as_one(
        self,
        frame: &Frame,
        family: Arc<dyn Family>,
        blank: Analysis,
    ) -> Result<Analysis, AnalysisError> {
        let Self { specification, watcher, .. } = self;
        let Specification { model, prior, ties, .. } = *specification;
        let mut analysis = Analysis { basis: family.basis(), ..blank };
        // The plain model has a quicker fit and a richer prior, which the dashboard uses too.
        let is_plain = model.is_plackett_luce() && family.extras().is_empty();
        let plainly = |analysis: Analysis| {
            let options = FitOptions { prior, ties: ties.approximation(), ..FitOptions::default() };
            let fit = fit(self.used, &options)
                .map_err(|it| AnalysisError::Data(it.describe(self.names)))?;
            let log_worths = fit.log_worths().into_iter().map(Option::unwrap_or_default);
            Ok(Analysis {
                law: Some(Law::plackett_luce(log_worths.collect())),
                log_likelihood: fit.log_likelihood(),
                parameters: fit.parameters(),
                stop: fit.stop_reason(),
                fit: Some(fit),
                ..analysis
            })
        };
        let has_tests = specification.bootstrap > 0 || specification.likelihood_ratios;
        if is_plain && frame.terms.is_empty() && !has_tests {
            return plainly(analysis);
        }

        let pulse = || watcher(0.0);
        let (family, doubt) = search::best_order(frame, family, prior, &pulse)?;
        let mut frame = Cow::Borrowed(frame);
        if specification.select {
            let (kept, steps) = selection::forward(&frame, &*family, prior, &pulse)?;
            (frame, analysis.selection) = (Cow::Owned(kept), steps);
        }
        let estimates = Estimates::find(&frame, &*family, prior, &pulse)?;
        analysis
            .warnings
            .extend(doubt.into_iter().chain(family.caution()).chain(estimates.cautions()));
        let analysis = Analysis {
            fit: self.worths(&estimates),
            law: self.law(&estimates),
            log_likelihood: estimates.peak.at.log_likelihood,
            parameters: estimates.problem.parameters(),
            stop: estimates.peak.stop,
            errors: Some(estimates.errors),
            coefficients: estimates.coefficients(self.reference()),
            tests: hypotheses::test_terms(&estimates, specification.likelihood_ratios, &pulse)?,
            bootstrap: bootstrap::run(&estimates, specification, watcher)?,
            ..analysis
        };
        if is_plain && frame.terms.is_empty() { plainly(analysis) } else { Ok(analysis) }
    }

    /// Among the items with data.
    fn reference(self) -> Option<usize> {
        self.screened.fitted.binary_search(&self.specification.reference?).ok()
    }

    fn worths(self, estimates: &Estimates) -> Option<Fit> {
        let has_worths = self.specification.model.has_worths();
        has_worths.then(|| Fit::from_found(self.used, self.screened.clone(), estimates.worths()))
    }

    fn law(self, estimates: &Estimates) -> Option<Law> {
        Some(estimates.law()?.widened(&self.screened.fitted, self.used.item_count()))
    }
}

/// Xu's fit, which gives each item each place as often as people did. Under any prior, one imagined
/// ranking is spread over all places, so that none is impossible.
fn match_places(
    own: &Rankings,
    used: &Rankings,
    items: Vec<ItemId>,
    prior: Prior,
    mut analysis: Analysis,
) -> Result<Analysis, AnalysisError> {
    let (count, imagined) = (items.len(), f64::from(prior != Prior::None));
    let total = own.total_weight() + imagined;
    let mut shares = vec![vec![imagined / count as f64 / total; count]; count];
    for seen in own.observations() {
        for (place, item) in seen.items.iter().enumerate() {
            shares[item.index()][place] += seen.weight / total;
        }
    }
    let (weights, gap) =
        Stagewise::matching(&shares).map_err(|it| AnalysisError::Data(it.to_string()))?;
    if gap > 1e-3 {
        let caution = format!(
            "No weights give each item each place as often as people did: these miss by up to {gap:.3}."
        );
        analysis.warnings.push(caution);
    }
    let law = Law::Stagewise { items, weights };
    let log_likelihood = law.log_likelihood(used)?;
    Ok(Analysis { law: Some(law), log_likelihood, parameters: (count - 1).pow(2), ..analysis })
}

/// Asked between steps whether to go on.
type Pulse<'a> = &'a (dyn Fn() -> ControlFlow<()> + Sync);

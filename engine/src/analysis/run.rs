//! The steps of an analysis, in order.

use std::borrow::Cow;
use std::sync::Arc;

use rand::{SeedableRng, rngs::StdRng};

use super::estimates::Estimates;
use super::families::{self, Family};
use super::frame::Frame;
use super::mixture::{self, MixtureFit};
use super::model::{DirectFit, Method};
use super::task::Task;
use super::{
    Analysis, AnalysisError, Law, Specification, TieRule, Watcher, bootstrap, forward_selection,
    hypotheses, search, suitability,
};
use crate::fit::{Screened, fit_while};
use crate::{FitError, FitOptions, FitWarning, Rankings, StopReason};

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
    if model.starts_from_worst() {
        frame = frame.reversed();
    }
    let family = match model.definition().method {
        Method::Likelihood(family) => family(&specification.family_input(&frame.rankings))?,
        Method::Direct(fit) => {
            return with_direct_fit(blank, fit(&frame.rankings, screened.fitted, prior)?, &used);
        }
    };
    let task = Task { used: &used, names, screened: &screened, specification, watcher };
    let mut analysis = fit_as_one(task, &frame, family.clone(), blank)?;
    if specification.groups.is_some() || specification.sampling.is_some() {
        add_groups(&mut analysis, mixture::fit(task, &frame, &family)?);
    }
    if !analysis.stop.is_converged() {
        analysis.warnings.push(FitWarning::NotConverged(analysis.stop).describe(names));
    }
    Ok(analysis)
}

/// With all rankers in one group.
fn fit_as_one(
    task: Task,
    frame: &Frame,
    family: Arc<dyn Family>,
    blank: Analysis,
) -> Result<Analysis, AnalysisError> {
    let Task { specification, watcher, .. } = task;
    let Specification { model, prior, ties, .. } = *specification;
    let mut analysis = Analysis { basis: family.basis(), ..blank };
    // The plain model has a quicker fit and a richer prior, which the dashboard uses too.
    let is_plain = model.is_plackett_luce() && family.extras().is_empty();
    let plainly = |analysis: Analysis| {
        let options = FitOptions { prior, ties: ties.approximation(), ..FitOptions::default() };
        let is_wanted = || watcher(0.0).is_continue();
        let fit =
            fit_while(task.used, &options, &is_wanted).map_err(|error| match is_wanted() {
                true => AnalysisError::Data(error.describe(task.names)),
                false => AnalysisError::Cancelled,
            })?;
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

    let cancel_check = || watcher(0.0);
    let (family, caution) = search::best_order(frame, family, prior, &cancel_check)?;
    let mut frame = Cow::Borrowed(frame);
    if specification.select {
        let (kept, steps) = forward_selection::select(&frame, &*family, prior, &cancel_check)?;
        (frame, analysis.selection) = (Cow::Owned(kept), steps);
    }
    let estimates = Estimates::find(&frame, &*family, prior, &cancel_check)?;
    analysis
        .warnings
        .extend(caution.into_iter().chain(family.caution()).chain(estimates.cautions()));
    let analysis = Analysis {
        fit: task.worths(&estimates),
        law: task.law(&estimates),
        log_likelihood: estimates.peak.at.log_likelihood,
        parameters: estimates.problem.parameters(),
        stop: estimates.peak.stop,
        errors: Some(estimates.errors),
        coefficients: estimates.coefficients(task.reference()),
        tests: hypotheses::test_terms(&estimates, specification.likelihood_ratios, &cancel_check)?,
        bootstrap: bootstrap::run(&estimates, specification, watcher)?,
        ..analysis
    };
    if is_plain && frame.terms.is_empty() { plainly(analysis) } else { Ok(analysis) }
}

fn with_direct_fit(
    mut blank: Analysis,
    DirectFit { law, parameters, caution }: DirectFit,
    rankings: &Rankings,
) -> Result<Analysis, AnalysisError> {
    blank.warnings.extend(caution);
    let log_likelihood = law.log_likelihood(rankings)?;
    Ok(Analysis { law: Some(law), log_likelihood, parameters, ..blank })
}

fn add_groups(analysis: &mut Analysis, found: MixtureFit) {
    let MixtureFit { mixture, log_likelihood, parameters, stop } = found;
    if mixture.groups.len() > 1 {
        (analysis.coefficients, analysis.tests) = (Vec::new(), Vec::new());
    }
    (analysis.log_likelihood, analysis.parameters) = (log_likelihood, parameters);
    analysis.stop = stop;
    let laws = mixture.groups.iter().map(|it| (it.weight, it.law.clone()));
    analysis.law = Some(Law::Mixture(laws.collect()));
    analysis.warnings.extend(mixture.cautions());
    analysis.mixture = Some(mixture);
}

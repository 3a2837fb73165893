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
    Analyser, Analysis, AnalysisError, FullAnalysis, Law, Role, Specification, TieRule, Watcher,
    bootstrap, forward_selection, hypotheses, people, search, suitability,
};
use crate::fit::{ExternalEstimates, Screened, fit_while};
use crate::{Fit, FitError, FitOptions, FitWarning, Fitter, Prior, Rankings, StopReason};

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
    Ok(Analyser::from(specification.clone()).analyse(rankings, names, watcher)?.analysis)
}

impl Analyser {
    /// As [`analyse`], with these options and all that is found.
    pub fn analyse(
        &self,
        rankings: &Rankings,
        names: &[String],
        watcher: Watcher,
    ) -> Result<FullAnalysis, AnalysisError> {
        run(self, rankings, names, watcher)
    }
}

fn run(
    analyser: &Analyser,
    rankings: &Rankings,
    names: &[String],
    watcher: Watcher,
) -> Result<FullAnalysis, AnalysisError> {
    let specification = &analyser.specification;
    let Specification { model, prior, ties, .. } = *specification;
    let describe = |error: FitError| AnalysisError::Data(error.describe(names));
    let (mut frame, mut warnings) = Frame::new(rankings, names, &specification.covariates)?;
    if ties == TieRule::Random && frame.rankings.has_ties() {
        frame = frame.with_ties_broken(&mut StdRng::seed_from_u64(specification.seed));
    }
    if let Some(refusal) = suitability::refusal(analyser, &frame.rankings) {
        return Err(AnalysisError::Unsuited(refusal));
    }
    // Under a prior, each item has a worth of its own beside its properties (Springall, 1973).
    frame.has_free_worths = model.has_worths() && (frame.has_free_worths || prior != Prior::None);
    frame.discounts_ties = analyser.halves() && prior != Prior::None;
    // The chains of wins that a maximum needs are those of the order in which items are chosen.
    let needs_chains = frame.has_free_worths && !model.is_extended();
    let screened = Screened::new(&frame.rankings, prior, needs_chains).map_err(describe)?;
    if let Some(item) = specification.reference.filter(|item| !screened.fitted.contains(item)) {
        return Err(describe(FitError::ReferenceHasNoData(item)));
    }
    warnings.extend(screened.warnings.iter().map(|warning| warning.describe(names)));
    warnings.extend(people::cautions(&frame.rankings, analyser.weighs_by_person));
    let blank = Analysis {
        fit: None,
        law: None,
        mixture: None,
        log_likelihood: 0.0,
        parameters: 0,
        stop: StopReason::Converged,
        errors: None,
        total_weight: frame.rankings.total_weight(),
        times_shown: frame.rankings.times_shown(),
        people: frame.rankings.people(),
        coefficients: Vec::new(),
        tests: Vec::new(),
        selection: Vec::new(),
        bootstrap: None,
        basis: families::RANKINGS.into(),
        warnings,
    };
    if analyser.weighs_by_person {
        frame.rankings = people::weighed_by_person(&frame.rankings);
    }
    let used = frame.rankings.clone();
    let mut frame = frame.over(&screened.fitted);
    if model.starts_from_worst() {
        frame = frame.reversed();
    }
    let family = match model.definition().method {
        Method::Likelihood(family) => family(&analyser.family_input(&frame.rankings))?,
        Method::Direct(fit) => {
            return Ok(with_direct_fit(
                blank,
                fit(&frame.rankings, screened.fitted, prior)?,
                &used,
            )?
            .into());
        }
    };
    let task = Task { used: &used, names, screened: &screened, specification, analyser, watcher };
    let mut found = fit_as_one(task, &frame, family.clone(), blank)?;
    if specification.groups.is_some() || specification.sampling.is_some() {
        add_groups(&mut found, mixture::fit(task, &frame, &family)?);
    }
    let Analysis { stop, warnings, basis, .. } = &mut found.analysis;
    if !stop.is_converged() {
        warnings.push(FitWarning::NotConverged(*stop).describe(names));
    }
    if analyser.weighs_by_person {
        *basis += ", weighted by person";
    }
    Ok(found)
}

/// With all rankers in one group.
fn fit_as_one(
    task: Task,
    frame: &Frame,
    family: Arc<dyn Family>,
    blank: Analysis,
) -> Result<FullAnalysis, AnalysisError> {
    let Task { specification, watcher, .. } = task;
    let Specification { model, prior, .. } = *specification;
    let mut analysis = Analysis { basis: family.basis(), ..blank };
    // The plain model has a quicker fit and a richer prior, which the dashboard uses too.
    let is_plain = model.is_plackett_luce() && family.extras().is_empty();
    let has_tests = specification.bootstrap > 0 || specification.likelihood_ratios;
    if is_plain && frame.terms.is_empty() && (!has_tests || task.analyser.careless) {
        return Ok(with_plain_fit(analysis, plain_fit(task, prior)?).into());
    }

    let cancel_check = || watcher(0.0);
    let (family, caution, is_order_clear) =
        search::best_order(frame, family, prior, &cancel_check)?;
    let mut frame = Cow::Borrowed(frame);
    if specification.select {
        let (kept, steps) = forward_selection::select(&frame, &*family, prior, &cancel_check)?;
        (frame, analysis.selection) = (Cow::Owned(kept), steps);
    }
    let estimates = Estimates::find(&frame, &*family, prior, &cancel_check)?;
    analysis
        .warnings
        .extend(caution.into_iter().chain(family.caution()).chain(estimates.cautions()));
    let mut simulated = Vec::new();
    let mut analysis = Analysis {
        fit: task.worths(&estimates),
        law: task.law(&estimates),
        log_likelihood: estimates.peak.at.log_likelihood,
        parameters: estimates.problem.parameters(),
        stop: estimates.peak.stop,
        errors: Some(estimates.errors),
        coefficients: estimates.coefficients(task.reference()),
        tests: hypotheses::test_terms(&estimates, specification.likelihood_ratios, &cancel_check)?,
        bootstrap: bootstrap::run(&estimates, specification, watcher, &mut simulated)?,
        ..analysis
    };
    if is_plain && frame.terms.is_empty() {
        analysis = with_plain_fit(analysis, plain_fit(task, prior)?);
    } else if is_plain
        && prior == Prior::Learned
        && frame.columns().all(|it| it.role == Role::Varying)
    {
        analysis.fit = Some(under_the_plain_prior(task, estimates.worths())?);
    }
    let simpler_p_value = estimates.simpler_p_value;
    Ok(FullAnalysis { is_order_clear, simpler_p_value, simulated, ..analysis.into() })
}

fn plain_fit(task: Task, prior: Prior) -> Result<Fit, AnalysisError> {
    let options = FitOptions {
        prior,
        ties: task.specification.ties.approximation(),
        ..FitOptions::default()
    };
    let fitter = Fitter::from(options)
        .careless(task.analyser.careless)
        .halve_tied_pairs(task.analyser.halves());
    let is_wanted = || (task.watcher)(0.0).is_continue();
    fit_while(task.used, &fitter, &is_wanted).map_err(|error| match is_wanted() {
        true => AnalysisError::Data(error.describe(task.names)),
        false => AnalysisError::Cancelled,
    })
}

fn with_plain_fit(analysis: Analysis, fit: Fit) -> Analysis {
    let log_worths: Vec<_> = fit.log_worths().into_iter().map(Option::unwrap_or_default).collect();
    let (by_lot, careful) =
        (Law::plackett_luce(vec![0.0; log_worths.len()]), Law::plackett_luce(log_worths));
    let law = match fit.carelessness() {
        Some(found) => Law::Mixture(vec![(1.0 - found.share, careful), (found.share, by_lot)]),
        None => careful,
    };
    Analysis {
        law: Some(law),
        log_likelihood: fit.log_likelihood(),
        parameters: fit.parameters(),
        stop: fit.stop_reason(),
        fit: Some(fit),
        ..analysis
    }
}

/// The plain model averages over priors, and one with covariates has a single normal prior. That
/// difference would pass for the covariates' effect, so it is added to the adjusted log-worths.
fn under_the_plain_prior(
    task: Task,
    mut adjusted: ExternalEstimates,
) -> Result<Fit, AnalysisError> {
    let normal = adjusted.spread.map_or(Prior::Learned, |sd| Prior::Normal { sd });
    let (averaged, single) =
        (plain_fit(task, Prior::Learned)?.log_worths(), plain_fit(task, normal)?.log_worths());
    let shifts =
        averaged.into_iter().zip(single).filter_map(|(averaged, single)| Some(averaged? - single?));
    adjusted.log_worths.iter_mut().zip(shifts).for_each(|(own, shift)| *own += shift);
    Ok(Fit::from_external(task.used, task.screened.clone(), adjusted))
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

fn add_groups(whole: &mut FullAnalysis, found: MixtureFit) {
    let MixtureFit { mixture, log_likelihood, parameters, stop, held_out, strengths, has_camps } =
        found;
    (whole.held_out, whole.strengths, whole.has_camps) = (held_out, strengths, has_camps);
    let analysis = &mut whole.analysis;
    if mixture.groups.len() > 1 {
        (analysis.coefficients, analysis.tests) = (Vec::new(), Vec::new());
    }
    (analysis.log_likelihood, analysis.parameters) = (log_likelihood, parameters);
    analysis.stop = stop;
    let laws = mixture.groups.iter().map(|it| (it.weight, it.law.clone()));
    analysis.law = Some(Law::Mixture(laws.collect()));
    analysis.warnings.extend(mixture.cautions(has_camps));
    analysis.mixture = Some(mixture);
}

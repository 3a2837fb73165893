//! Groups of rankers, each with a model of its own (Mollica, 2014). With π the groups' shares,
//!
//! `L = Π_people Σ_g π[g] Π_{the person's rankings} P(ranking | g)`

mod camps;
mod chains;
mod choice;
mod gibbs;
mod group;
mod likelihood;
mod means;
mod starts;

use std::sync::Arc;

pub use chains::{Convergence, Criteria};
pub use group::RankerGroup;
pub use means::{GroupMeans, group_means};

use super::bounded_newton::Peak;
use super::estimates::Estimates;
use super::families::Family;
use super::frame::Frame;
use super::held_out::{HeldOut, standings};
use super::likelihood::bic;
use super::ranker_patterns::RankerPatterns;
use super::task::Task;
use super::{AnalysisError, CancelCheck, Law};
use crate::data::ascending;
use crate::fit::ExternalEstimates;
use crate::numeric::{Matrix, Vector, Z_95};
use crate::{Errors, Fit, Prior, StopReason};
use chains::Chains;
pub(super) use likelihood::MixtureLikelihood;
use starts::Solution;

/// The most groups of rankers in one mixture.
pub const MAX_GROUPS: usize = 10;
/// Of all groups together.
const MOST_PARAMETERS: usize = 3000;
/// A log-worth that is less sure than this is held by nothing but the vague prior.
const LOOSE: f64 = 10.0;

/// Groups of rankers, each with a model of its own.
#[derive(Clone, Debug)]
pub struct Mixture {
    /// The largest first.
    pub groups: Vec<RankerGroup>,
    /// One for each number of groups that was tried.
    pub candidates: Vec<Candidate>,
    /// The share of people who are expected to be in the group that is likeliest for them.
    pub clarity: f64,
    /// Of the Gibbs sampler.
    pub convergence: Option<Convergence>,
}

impl Mixture {
    pub(super) fn cautions(&self, has_camps: bool) -> Vec<String> {
        let Self { groups, candidates, convergence, .. } = self;
        let mut cautions = Vec::from_iter(convergence.and_then(Convergence::caution));
        if has_camps
            && candidates.len() > 1
            && candidates.last().is_some_and(|last| last.groups == groups.len())
        {
            cautions.push(format!(
                "The most groups that were tried, {}, did best. There may be more.",
                groups.len()
            ));
        }
        for (number, group) in (1..).zip(groups) {
            let errors = group.fit.as_ref().and_then(|fit| fit.standard_errors().ok());
            if errors.into_iter().flatten().flatten().any(|se| se > LOOSE) {
                cautions.push(format!(
                "The rankings set no bound on some log-worths of group {number}. Use a prior, or fewer groups."
            ));
            }
        }
        cautions
    }
}

/// The best fit that was found with one number of groups.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Candidate {
    /// That number.
    pub groups: usize,
    /// At the estimates, without the prior.
    pub log_likelihood: f64,
    /// Of all groups together, with their shares.
    pub parameters: usize,
    /// Lower is better. It chooses where held-out people leave the choice open.
    pub bic: f64,
    /// After sampling.
    pub criteria: Option<Criteria>,
}

/// The groups, with the figures of the whole model.
pub(super) struct MixtureFit {
    pub mixture: Mixture,
    pub log_likelihood: f64,
    pub parameters: usize,
    pub stop: StopReason,
    pub held_out: Vec<Option<HeldOut>>,
    pub strengths: Vec<f64>,
    pub has_camps: bool,
}

/// Tries each number of groups that was asked for, and keeps the one that [`choice`] prefers.
pub(super) fn fit(
    task: Task,
    frame: &Frame,
    family: &Arc<dyn Family>,
) -> Result<MixtureFit, AnalysisError> {
    let specification = task.specification;
    let counts = specification.groups.clone().unwrap_or(1..=1);
    let patterns = RankerPatterns::of(&frame.rankings);
    let folds = (counts.start() < counts.end())
        .then(|| choice::Folds::new(&frame.rankings, patterns.people(), specification.seed))
        .flatten();
    let frame = frame.with(patterns.rankings.clone());
    let (shares_order, shares_extras) =
        (task.analyser.shares_order, task.analyser.shares_dampening);
    let shared_places =
        family.ordered().filter(|_| shares_order).map_or(0, |it| it.order().len() - 1);
    let each = frame.slopes().end + family.extras().len() + 1;
    let most = (MOST_PARAMETERS / each).min(patterns.sizes.len()).max(1);
    if *counts.start() > most {
        return Err(AnalysisError::Unsuited(format!(
            "The most groups that these rankings allow is {most}: each needs someone who ranked in a \
             way of their own, and all together may have {MOST_PARAMETERS} parameters. Ask for fewer."
        )));
    }
    let counts = *counts.start()..=most.min(*counts.end());
    // Under flat priors, the posterior's mode is the maximum of the likelihood.
    let prior = if specification.sampling.is_some() { Prior::None } else { specification.prior };

    let (mut candidates, mut solutions, mut predictions) = (Vec::new(), Vec::new(), Vec::new());
    let cancel_check: CancelCheck = &|| (task.watcher)(1.0);
    let search = starts::MixtureSearch {
        patterns: &patterns,
        frame: &frame,
        family,
        prior,
        cancel_check,
        shares_order,
        shares_extras,
    };
    for count in counts.clone() {
        let done =
            (*counts.start()..count).sum::<usize>() as f64 / counts.clone().sum::<usize>() as f64;
        let cancel_check = || (task.watcher)(done);
        let search = starts::MixtureSearch { cancel_check: &cancel_check, ..search };
        let solution = search.solve(count, specification.seed)?;
        let likelihood = search.likelihood(&solution.families);
        let sample =
            |it| gibbs::sample(likelihood, &solution.peak, it, specification.seed, &cancel_check);
        let chains = specification.sampling.map(sample).transpose()?;
        let (log_likelihood, parameters) = (
            solution.peak.at.log_likelihood,
            likelihood.parameters() - (count - 1) * shared_places,
        );
        let bic = bic(log_likelihood, parameters, task.used.total_weight());
        let criteria = chains.as_ref().map(|chains| chains.criteria(-2.0 * log_likelihood));
        if let Some((folds, spread)) = folds.as_ref().zip(solution.peak.spread) {
            predictions.push(folds.predict(search, count, spread, specification.seed)?);
        }
        solutions.push((solution, chains));
        candidates.push(Candidate { groups: count, log_likelihood, parameters, bic, criteria });
    }

    let held_out = standings(&predictions);
    let bics: Vec<_> = candidates.iter().map(|it| it.bic).collect();
    let chosen = choice::choose(&bics, &held_out);
    let (Solution { families, peak }, chains) = solutions.swap_remove(chosen);
    let likelihood = MixtureLikelihood {
        patterns: &patterns,
        frame: &frame,
        families: &families,
        shares_extras,
    };
    let covariance =
        peak.covariance(likelihood).unwrap_or_else(|_| likelihood.rough_covariance(&peak));
    let mut groups: Vec<_> =
        (0..families.len()).map(|at| group(task, likelihood, &peak, &covariance, at)).collect();
    let convergence = chains.as_ref().map(Chains::convergence);
    if let Some(chains) = &chains {
        (0..)
            .zip(&mut groups)
            .for_each(|(at, group)| take_posterior(task, &peak, chains, at, group));
    }
    let order = ascending(&groups.iter().map(|group| -group.weight).collect::<Vec<_>>());
    let groups: Vec<_> = order.into_iter().map(|at| groups[at].clone()).collect();
    let memberships = likelihood.classify(&peak.at.point).1;
    let sure: f64 =
        memberships.column_iter().zip(&patterns.sizes).map(|(it, size)| size * it.max()).sum();

    let strengths: Vec<_> = groups.iter().map(|it| camps::strength(it, task.used)).collect();
    let mut has_camps = camps::are_camps(&groups, &strengths, !specification.model.is_extended());
    if has_camps
        && let (Some(folds), Some(&Some(own)), Some(spread)) =
            (&folds, held_out.get(chosen), peak.spread)
    {
        has_camps = !folds.is_one_order_enough(search, own, spread, specification.seed)?;
    }
    Ok(MixtureFit {
        has_camps,
        parameters: candidates[chosen].parameters,
        mixture: Mixture { groups, candidates, clarity: sure / patterns.people(), convergence },
        log_likelihood: peak.at.log_likelihood,
        stop: peak.stop,
        held_out,
        strengths,
    })
}

fn group(
    task: Task,
    likelihood: MixtureLikelihood,
    peak: &Peak,
    covariance: &Matrix,
    at: usize,
) -> RankerGroup {
    let own = likelihood.sources(at);
    let estimates = Estimates {
        problem: likelihood.problem(at),
        peak: peak.part(&own),
        covariance: covariance.select_rows(&own).select_columns(&own),
        errors: Errors::Independent,
        simpler_p_value: None,
    };
    // The slope of the log odds of π[g] by the logit of h is 1 for g itself, else −π[h] / (1 − π[g]).
    let (weights, logits) = (likelihood.weights(&peak.at.point), likelihood.logits());
    let rest = (1.0 - weights[at]).max(f64::MIN_POSITIVE);
    let slope =
        Vector::from_fn(weights.len(), |it, _| if it == at { 1.0 } else { -weights[it] / rest });
    let se = slope.dot(&(covariance.view_range(logits.clone(), logits) * &slope)).max(0.0).sqrt();
    let end = |sign: f64| 1.0 / (1.0 + ((rest / weights[at]).ln() - sign * Z_95 * se).exp());
    RankerGroup {
        weight: weights[at],
        interval: if weights.len() == 1 { (1.0, 1.0) } else { (end(-1.0), end(1.0)) },
        fit: task.worths(&estimates),
        law: task.law(&estimates).expect("a model that takes groups stands on its own"),
        coefficients: estimates.coefficients(None),
        credible: Vec::new(),
        mode: None,
    }
}

fn take_posterior(task: Task, peak: &Peak, chains: &Chains, at: usize, group: &mut RankerGroup) {
    let (fitted, item_count) = (&task.screened.fitted, task.used.item_count());
    let (log_worths, covariance) = chains.moments(at);
    let law = Law::plackett_luce(log_worths.as_slice().to_vec()).widened(fitted, item_count);
    group.mode = Some((group.weight, std::mem::replace(&mut group.law, law)));
    (group.weight, group.interval) = chains.weight(at);
    group.credible = vec![None; item_count];
    for (own, item) in fitted.iter().enumerate() {
        group.credible[item.index()] = Some(chains.credible(at, own, task.reference()));
    }
    let estimates = ExternalEstimates {
        log_worths,
        covariance,
        errors: Errors::Independent,
        log_likelihood: peak.at.log_likelihood,
        parameters: fitted.len() - 1,
        spread: None,
        stop: peak.stop,
    };
    group.fit = Some(Fit::from_external(task.used, task.screened.clone(), estimates));
}

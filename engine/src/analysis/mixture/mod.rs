//! Groups of rankers, each with a model of its own (Mollica, 2014). With π the groups' shares,
//!
//! `L = Π_people Σ_g π[g] Π_{the person's rankings} P(ranking | g)`

mod chains;
mod gibbs;
mod likelihood;
mod means;
mod starts;

use std::sync::Arc;

pub use chains::{Convergence, Criteria};
pub use means::{GroupMeans, group_means};

use super::bounded_newton::Peak;
use super::estimates::Estimates;
use super::families::Family;
use super::frame::Frame;
use super::likelihood::bic;
use super::ranker_patterns::RankerPatterns;
use super::task::Task;
use super::{AnalysisError, Coefficient, Law};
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
    pub(super) fn cautions(&self) -> Vec<String> {
        let Self { groups, candidates, convergence, .. } = self;
        let mut cautions = Vec::from_iter(convergence.and_then(Convergence::caution));
        if candidates.len() > 1 && candidates.last().is_some_and(|last| last.groups == groups.len())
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

/// People whom one model describes.
#[derive(Clone, Debug)]
pub struct RankerGroup {
    /// Its share of the people.
    pub weight: f64,
    /// The 95% interval of `weight`.
    pub interval: (f64, f64),
    /// If the model has log-worths. Their errors allow for the doubt about who is in the group.
    pub fit: Option<Fit>,
    /// The group's own fitted model.
    pub law: Law,
    /// The model's own parameters, such as Benter's powers.
    pub coefficients: Vec<Coefficient>,
    /// After sampling: the 2.5% and 97.5% quantiles of each log-worth, by [`ItemId`](crate::ItemId).
    pub credible: Vec<Option<(f64, f64)>>,
    /// After sampling, when the rest are posterior means: the weight and law at the posterior's mode.
    pub mode: Option<(f64, Law)>,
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
    /// The candidate with the lowest is chosen.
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
}

/// Tries each number of groups that was asked for, and keeps the one with the lowest BIC.
pub(super) fn fit(
    task: Task,
    frame: &Frame,
    family: &Arc<dyn Family>,
) -> Result<MixtureFit, AnalysisError> {
    let specification = task.specification;
    let counts = specification.groups.clone().unwrap_or(1..=1);
    let patterns = RankerPatterns::of(&frame.rankings);
    let frame = frame.with(patterns.rankings.clone());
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

    let (mut candidates, mut best) = (Vec::<Candidate>::new(), None);
    for count in counts.clone() {
        let done =
            (*counts.start()..count).sum::<usize>() as f64 / counts.clone().sum::<usize>() as f64;
        let cancel_check = || (task.watcher)(done);
        let search = starts::MixtureSearch {
            patterns: &patterns,
            frame: &frame,
            family,
            prior,
            cancel_check: &cancel_check,
        };
        let solution = search.solve(count, specification.seed)?;
        let likelihood =
            MixtureLikelihood { patterns: &patterns, frame: &frame, families: &solution.families };
        let sample =
            |it| gibbs::sample(likelihood, &solution.peak, it, specification.seed, &cancel_check);
        let chains = specification.sampling.map(sample).transpose()?;
        let (log_likelihood, parameters) =
            (solution.peak.at.log_likelihood, likelihood.parameters());
        let bic = bic(log_likelihood, parameters, task.used.total_weight());
        let criteria = chains.as_ref().map(|chains| chains.criteria(-2.0 * log_likelihood));
        if candidates.iter().all(|other| bic < other.bic) {
            best = Some((solution, chains));
        }
        candidates.push(Candidate { groups: count, log_likelihood, parameters, bic, criteria });
    }

    let (Solution { families, peak }, chains) = best.expect("some number of groups was tried");
    let likelihood = MixtureLikelihood { patterns: &patterns, frame: &frame, families: &families };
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

    Ok(MixtureFit {
        mixture: Mixture { groups, candidates, clarity: sure / patterns.people(), convergence },
        log_likelihood: peak.at.log_likelihood,
        parameters: likelihood.parameters(),
        stop: peak.stop,
    })
}

fn group(
    task: Task,
    likelihood: MixtureLikelihood,
    peak: &Peak,
    covariance: &Matrix,
    at: usize,
) -> RankerGroup {
    let own = likelihood.parameters_of(at);
    let estimates = Estimates {
        problem: likelihood.problem(at),
        peak: peak.part(own.clone()),
        covariance: covariance.view_range(own.clone(), own).into(),
        errors: Errors::Independent,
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

//! Every model that applies, on the same rankings.

use std::ops::{ControlFlow, RangeInclusive};
use std::sync::atomic::{AtomicUsize, Ordering};

use rand::{SeedableRng, rngs::StdRng};
use rayon::prelude::*;

use super::frame::Frame;
use super::held_out::{HeldOut, Predictions, folds, standings};
use super::ranker_patterns::RankerPatterns;
use super::{AnalysisError, Model, Specification, Triplet, Watcher, analyse};

use crate::{Prior, Rankings};

/// The result of [`compare_models`].
#[derive(Clone, Debug)]
pub struct Comparison {
    /// The lowest BIC first.
    pub fitted: Vec<Contender>,
    /// The models that could not take part, each with the reason.
    pub left_out: Vec<(Specification, String)>,
    /// Plain sentences about the rankings, which hold for every model.
    pub warnings: Vec<String>,
}

/// One model's figures in a [`Comparison`].
#[derive(Clone, Debug)]
#[doc(alias("ModelScore"))]
pub struct Contender {
    /// What to give [`analyse`](crate::analyse) to fit it again.
    pub specification: Specification,
    /// Of all the rankings at the estimates, without the prior.
    pub log_likelihood: f64,
    /// Counted as in [`Analysis::parameters`](crate::Analysis::parameters).
    pub parameters: usize,
    /// `parameters × ln(total weight) − 2 × log_likelihood`. Lower is better.
    pub bic: f64,
    /// The log-likelihood of each fifth of the people under a fit to the rest, summed. `None` if
    /// one of those fits fails.
    pub held_out: Option<f64>,
}

/// The result of [`ModelComparer::compare`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct FullComparison {
    /// The models and their figures.
    pub comparison: Comparison,
    /// For each of those that were fitted. Go by this: BIC is too kind to a model that searches for
    /// an order.
    pub held_out: Vec<Option<HeldOut>>,
}

/// Compares models, with every option. By default it tries no groups.
#[derive(Clone, Debug, Default)]
pub struct ModelComparer {
    prior: Prior,
    groups: Option<RangeInclusive<usize>>,
    seed: u64,
}

impl ModelComparer {
    /// Under this prior. The seed is for the folds, the starts of mixtures and the breaking of ties.
    pub fn new(prior: Prior, seed: u64) -> Self {
        Self { prior, groups: None, seed }
    }

    /// Also tries Plackett-Luce with each of these numbers of groups.
    pub fn groups(self, groups: RangeInclusive<usize>) -> Self {
        Self { groups: Some(groups), ..self }
    }

    /// As [`compare_models`], with the standard errors of the held-out figures.
    pub fn compare(
        &self,
        rankings: &Rankings,
        names: &[String],
        watcher: Watcher,
    ) -> Result<FullComparison, AnalysisError> {
        compare(self, rankings, names, watcher)
    }
}

/// Fits every model that applies, and orders them by BIC.
///
/// Also tries Plackett-Luce with each of these numbers of `groups`. Ties are broken by lot, once,
/// and the models of pairs take part only if all rankings are pairs. So all likelihoods compare.
pub fn compare_models(
    rankings: &Rankings,
    names: &[String],
    prior: Prior,
    groups: RangeInclusive<usize>,
    seed: u64,
    watcher: Watcher,
) -> Result<Comparison, AnalysisError> {
    Ok(ModelComparer::new(prior, seed).groups(groups).compare(rankings, names, watcher)?.comparison)
}

fn compare(
    comparer: &ModelComparer,
    rankings: &Rankings,
    names: &[String],
    watcher: Watcher,
) -> Result<FullComparison, AnalysisError> {
    let (prior, groups, seed) =
        (comparer.prior, comparer.groups.clone().unwrap_or(1..=1), comparer.seed);
    let (mut rng, mut warnings) = (StdRng::seed_from_u64(seed), Vec::new());
    let mut rankings = rankings.clone();
    if rankings.has_ties() {
        rankings = Frame::new(&rankings, names, &[])?.0.with_ties_broken(&mut rng).rankings;
        warnings.push("Ties were broken by lot, the same way for every model.".into());
    }
    let plain = Specification { prior, seed, ..Specification::default() };
    warnings.extend(analyse(&rankings, names, &plain, watcher)?.warnings);
    let (folds, all) = (folds(&rankings, &mut rng), specifications(&rankings, &plain, groups));

    let done = AtomicUsize::new(0);
    let watch = |_| watcher(done.load(Ordering::Relaxed) as f64 / all.len() as f64);
    let judge = |specification: &Specification| {
        if specification.model.is_of_pairs() && rankings.sizes().any(|size| size > 2) {
            let reason =
                "Its likelihood is of pairs, and does not compare with those of whole rankings.";
            return Err(AnalysisError::Unsuited(reason.into()));
        }
        if specification.model.is_of_lists() {
            let reason = "Its likelihood is also of which items were named, and so of other data.";
            return Err(AnalysisError::Unsuited(reason.into()));
        }
        let whole = analyse(&rankings, names, specification, &watch)?;
        let predict = |(known, unknown): &(Rankings, Rankings)| {
            let (law, patterns) = (
                analyse(known, names, specification, &watch).ok()?.law?,
                RankerPatterns::of(unknown),
            );
            let each = law.classify(&patterns).ok()?.0;
            Some(patterns.sizes.into_iter().zip(each).collect::<Predictions>())
        };
        let predictions: Option<Vec<_>> = folds.par_iter().map(predict).collect();
        let contender = Contender {
            specification: specification.clone(),
            log_likelihood: whole.log_likelihood,
            parameters: whole.parameters,
            bic: whole.bic(),
            held_out: None,
        };
        Ok((contender, predictions.map(|it| it.concat())))
    };
    let (mut fitted, mut left_out) = (Vec::new(), Vec::new());
    for specification in &all {
        match judge(specification) {
            Ok(contender) => fitted.push(contender),
            Err(reason) => left_out.push((specification.clone(), reason.to_string())),
        }
        done.fetch_add(1, Ordering::Relaxed);
        if watch(0.0) == ControlFlow::Break(()) {
            return Err(AnalysisError::Cancelled);
        }
    }
    fitted.sort_by(|a, b| a.0.bic.total_cmp(&b.0.bic));
    let (mut fitted, predictions): (Vec<_>, Vec<_>) = fitted.into_iter().unzip();
    let held_out = standings(&predictions);
    for (contender, own) in fitted.iter_mut().zip(&held_out) {
        contender.held_out = own.map(|it| it.log_likelihood);
    }
    Ok(FullComparison { comparison: Comparison { fitted, left_out, warnings }, held_out })
}

fn specifications(
    rankings: &Rankings,
    plain: &Specification,
    groups: RangeInclusive<usize>,
) -> Vec<Specification> {
    let mut all: Vec<_> =
        Model::ALL.iter().map(|&model| Specification { model, ..plain.clone() }).collect();
    for &model in Model::ALL {
        if model.takes_triplet_shape() && rankings.sizes().all(|size| size == 3) {
            let of_shape = |triplet| Specification { model, triplet, ..plain.clone() };
            all.extend(Triplet::alternatives().map(of_shape));
        }
    }
    let of_count = |count| Specification { groups: Some(count..=count), ..plain.clone() };
    all.extend(groups.filter(|&count| count > 1).map(of_count));
    all
}

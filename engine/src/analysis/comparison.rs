//! Every model that applies, on the same rankings.

use std::ops::{ControlFlow, RangeInclusive};
use std::sync::atomic::{AtomicUsize, Ordering};

use rand::seq::SliceRandom;
use rand::{SeedableRng, rngs::StdRng};
use rayon::prelude::*;

use super::frame::{Frame, people_behind};
use super::ranker_patterns::people;
use super::{AnalysisError, Model, Specification, Triplet, Watcher, analyse};
use crate::data::Observation;
use crate::{Prior, Rankings};

const FOLDS: usize = 5;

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
            analyse(known, names, specification, &watch).ok()?.law?.log_likelihood(unknown).ok()
        };
        Ok(Contender {
            specification: specification.clone(),
            log_likelihood: whole.log_likelihood,
            parameters: whole.parameters,
            bic: whole.bic(),
            held_out: folds.par_iter().map(predict).collect::<Vec<_>>().into_iter().sum(),
        })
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
    fitted.sort_by(|a, b| a.bic.total_cmp(&b.bic));
    Ok(Comparison { fitted, left_out, warnings })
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

/// For each fold, the rest and the fold. People are dealt out in turn, in a random order.
fn folds(rankings: &Rankings, rng: &mut StdRng) -> Vec<(Rankings, Rankings)> {
    let all: Vec<_> = rankings.observations().collect();
    let (mut people, mut seats) = (people(rankings), Vec::new());
    people.shuffle(rng);
    for (person, own) in people.iter().enumerate() {
        let behind = if let [only] = own[..] { people_behind(all[only].weight).0 } else { 1 };
        seats.extend(std::iter::repeat_n((person, 1.0 / behind as f64), behind));
    }
    seats.shuffle(rng);
    let mut shares = vec![[0.0; FOLDS]; people.len()];
    for (turn, (person, share)) in seats.into_iter().enumerate() {
        shares[person][turn % FOLDS] += share;
    }
    let part = |is_in: &dyn Fn(usize) -> bool| {
        let mut part = Rankings::new(rankings.item_count());
        for (person, (own, shares)) in (0..).zip(people.iter().zip(&shares)) {
            let share: f64 = (0..FOLDS).filter(|&fold| is_in(fold)).map(|fold| shares[fold]).sum();
            for &at in own.iter().filter(|_| share > 0.0) {
                part.attribute(part.len(), person);
                part.add(Observation { weight: share * all[at].weight, ..all[at] });
            }
        }
        part
    };
    (0..FOLDS).map(|fold| (part(&|it| it != fold), part(&|it| it == fold))).collect()
}

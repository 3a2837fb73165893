//! Choosing the number of groups by how well each foresees people who were left out of the fit.
//!
//! BIC would ask far too much of a group with many items, each of which the prior holds in place.

use std::sync::Arc;

use rand::{SeedableRng, rngs::StdRng};
use rayon::prelude::*;

use super::likelihood::MixtureLikelihood;
use super::starts::MixtureSearch;
use crate::analysis::AnalysisError;
use crate::analysis::families::{Family, thurstone::Thurstone};
use crate::analysis::held_out::{HeldOut, Predictions, folds, standings};
use crate::analysis::ranker_patterns::RankerPatterns;
use crate::{Model, Prior, Rankings};

/// With fewer people, BIC chooses.
const FEWEST_PEOPLE: f64 = 10.0;
/// Under a wider prior, one item that a group never saw lose would decide everything.
const WIDEST_SPREAD: f64 = 5.0;
/// A clear lead is so many standard errors, and so much more.
const CLEAR: (f64, f64) = (2.0, 1.0);
/// A lead in log-worth is about this many times the same lead on Thurstone's scale.
const LOGISTIC_SCALE: f64 = 1.7;

/// For each fold, the rest and the fold.
pub(super) struct Folds(Vec<[RankerPatterns; 2]>);

impl Folds {
    pub fn new(rankings: &Rankings, people: f64, seed: u64) -> Option<Self> {
        let split = || folds(rankings, &mut StdRng::seed_from_u64(seed));
        let patterns = |(known, unknown)| [known, unknown].each_ref().map(RankerPatterns::of);
        (people >= FEWEST_PEOPLE).then(|| Self(split().into_iter().map(patterns).collect()))
    }

    /// Each fit starts afresh, so that it owes nothing to its fold but the prior's `spread`. `None` if
    /// one fails.
    pub fn predict(
        &self,
        search: MixtureSearch,
        count: usize,
        spread: f64,
        seed: u64,
    ) -> Result<Option<Predictions>, AnalysisError> {
        let prior = Prior::Normal { sd: spread.min(WIDEST_SPREAD) };
        let of_fold = |[known, unknown]: &[RankerPatterns; 2]| {
            let [fitted, foreseen] =
                [known, unknown].map(|it| search.frame.with(it.rankings.clone()));
            let found = MixtureSearch { patterns: known, frame: &fitted, prior, ..search }
                .solve_roughly(count, seed)?;
            let likelihood = MixtureLikelihood {
                patterns: unknown,
                frame: &foreseen,
                ..search.likelihood(&found.families)
            };
            Ok(unknown
                .sizes
                .iter()
                .copied()
                .zip(likelihood.classify(&found.peak.at.point).0)
                .collect())
        };
        match self.0.par_iter().map(of_fold).collect::<Result<Vec<Predictions>, _>>() {
            Err(AnalysisError::Cancelled) => Err(AnalysisError::Cancelled),
            found => Ok(found.ok().map(|it| it.concat())),
        }
    }

    /// Whether one order with normal noise foresees people at least as well as some groups do. Groups
    /// that each have a favourite can mimic it.
    pub fn is_one_order_enough(
        &self,
        search: MixtureSearch,
        groups: HeldOut,
        spread: f64,
        seed: u64,
    ) -> Result<bool, AnalysisError> {
        let (frame, family): (_, Arc<dyn Family>) = (search.frame, Arc::new(Thurstone));
        if !frame.has_free_worths || Model::ThurstoneRanking.refusal(&frame.rankings).is_some() {
            return Ok(false);
        }
        let search =
            MixtureSearch { family: &family, shares_order: false, shares_extras: false, ..search };
        let found = standings(&[self.predict(search, 1, spread / LOGISTIC_SCALE, seed)?])[0];
        Ok(found.is_some_and(|it| it.log_likelihood >= groups.log_likelihood))
    }
}

/// The index of the candidate that foresees best, or of one with fewer groups that is not clearly
/// behind it and has the lower BIC.
pub(super) fn choose(bics: &[f64], held_out: &[Option<HeldOut>]) -> usize {
    let bic = |at: usize| bics[at];
    let Some(best) = held_out.iter().position(|own| own.is_some_and(|it| it.behind == 0.0)) else {
        return (0..bics.len())
            .min_by(|&a, &b| bic(a).total_cmp(&bic(b)))
            .expect("some number was tried");
    };
    let is_close =
        |at: usize| held_out[at].is_some_and(|it| it.behind <= CLEAR.0 * it.se + CLEAR.1);
    (0..best).find(|&at| is_close(at) && bic(at) < bic(best)).unwrap_or(best)
}

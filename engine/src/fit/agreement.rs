//! How well each answer agrees with what everybody else said.

use std::collections::HashMap;

use super::{LogPosterior, Penalty, Shape};
use crate::numeric::{Limits, Vector, maximise};
use crate::plackett_luce::Batches;
use crate::{Ranking, RankingError, Rankings};

/// Only the order of the estimates is used, which hardly depends on the prior's spread. A fixed
/// one also owes nothing to the person being scored.
const PRIOR: Penalty = Penalty { shape: Shape::Normal, scale: 1.0 };
/// Tight, since each fit starts from one that did include the person.
const LIMITS: Limits = Limits { iterations: 100, tolerance: 1e-6 };
/// Estimates closer than this are equal but for the error of the fit.
const TIE: f64 = 1e-6;
/// The places in rankings that all the fits together may visit.
const WORK: usize = 10_000_000;
/// However large the study, each fit keeps nine tenths of its people.
const FEWEST_FOLDS: usize = 10;

/// An answer to score.
#[derive(Clone, Copy, Debug)]
pub struct Response<'a> {
    /// It counts with weight 1.
    pub ranking: &'a Ranking,
    /// Any number that is the same for all of one person's answers.
    pub person: usize,
    /// An excluded answer is scored, but is in no fit.
    pub excluded: bool,
}

/// For each response, the share of the pairs that it orders which stand in the same order in
/// estimates fitted without that person's answers:
///
/// `(pairs in the same order + ½ pairs with equal estimates) / pairs`
///
/// A ranked item is above every unranked one. A pair counts only if the others were shown both
/// its items, and a response with no such pair has no score.
///
/// In a small study each person is left out alone. In a large one, people are dealt into ten or
/// more folds, and each fold is left out together.
///
/// ```
/// use rankwise_engine::{ItemId, Ranking, Response, agreement};
///
/// let order = |items: [usize; 3]| Ranking::new(items.map(ItemId::new).to_vec());
/// let (usual, odd) = (order([0, 1, 2])?, order([2, 0, 1])?);
/// let responses = [
///     Response { ranking: &usual, person: 1, excluded: false },
///     Response { ranking: &odd, person: 2, excluded: true },
/// ];
/// assert_eq!(agreement(3, &responses)?, [None, Some(1.0 / 3.0)]);
/// # Ok::<(), rankwise_engine::RankingError>(())
/// ```
pub fn agreement(
    item_count: usize,
    responses: &[Response],
) -> Result<Vec<Option<f64>>, RankingError> {
    let mut items = responses.iter().flat_map(|response| response.ranking.items());
    if let Some(&item) = items.find(|item| item.index() >= item_count) {
        return Err(RankingError::UnknownItem(item));
    }
    let folds = deal_into_folds(item_count, responses);
    let fit_without = |fold: Option<usize>, start: Vector| {
        let mut rankings = Rankings::new(item_count);
        for (response, _) in responses
            .iter()
            .zip(&folds)
            .filter(|(response, own)| !response.excluded && **own != fold)
        {
            rankings.push(response.ranking, 1.0)?;
        }
        Ok(Consensus::fit(&rankings, start))
    };
    let everyone = fit_without(None, Vector::zeros(item_count))?;
    let fold_count = folds.iter().flatten().max().map_or(0, |last| last + 1);
    let the_rest = (0..fold_count)
        .map(|fold| fit_without(Some(fold), everyone.log_worths.clone()))
        .collect::<Result<Vec<_>, _>>()?;
    let score = |(response, fold): (&Response, &Option<usize>)| {
        fold.map_or(&everyone, |fold| &the_rest[fold]).agreement_with(response.ranking)
    };
    Ok(responses.iter().zip(&folds).map(score).collect())
}

/// The fold of each response's person. Someone whose answers are all excluded needs none.
fn deal_into_folds(item_count: usize, responses: &[Response]) -> Vec<Option<usize>> {
    let (mut arrivals, mut places) = (HashMap::new(), 0);
    for response in responses.iter().filter(|response| !response.excluded) {
        let next = arrivals.len();
        arrivals.entry(response.person).or_insert(next);
        places += response.ranking.items().len();
    }
    let folds = (WORK / (places + item_count).max(1)).max(FEWEST_FOLDS);
    responses.iter().map(|response| Some(arrivals.get(&response.person)? % folds)).collect()
}

/// The order that some rankings suggest.
struct Consensus {
    log_worths: Vector,
    times_shown: Vec<f64>,
}

impl Consensus {
    fn fit(rankings: &Rankings, start: Vector) -> Self {
        let log_worths = if rankings.is_empty() {
            start
        } else {
            maximise(&mut LogPosterior::new(&Batches::new(rankings), Some(PRIOR)), start, LIMITS)
                .point
        };
        Self { log_worths, times_shown: rankings.times_shown() }
    }

    fn agreement_with(&self, ranking: &Ranking) -> Option<f64> {
        let known = |place: usize| {
            let item = ranking.items()[place].index();
            (self.times_shown[item] > 0.0).then(|| self.log_worths[item])
        };
        let (mut agreeing, mut pairs) = (0.0, 0_u32);
        for (above, below) in ranking.observation(1.0).ordered_pairs() {
            let Some((above, below)) = known(above).zip(known(below)) else { continue };
            agreeing += if (above - below).abs() < TIE { 0.5 } else { f64::from(above > below) };
            pairs += 1;
        }
        (pairs > 0).then(|| agreeing / f64::from(pairs))
    }
}

//! The search for an order that is one of a model's parameters: the centre of Mallows's model, or
//! the order in which the extended models fill the places.

use std::sync::Arc;

use rayon::prelude::*;

use super::bounded_newton::{VAGUE_SPREAD, maximise};
use super::families::{Family, Ordered};
use super::frame::Frame;
use super::likelihood::Likelihood;
use super::problem::Problem;
use super::ranker_patterns::RankerPatterns;
use super::{AnalysisError, CancelCheck};
use crate::Prior;
use crate::data::Observation;
use crate::numeric::{Vector, chi_squared_p_value};
use crate::plackett_luce::TieMethod;

/// Every order is tried while their number, times that of the distinct rankings, is at most this.
const MOST_WORK: usize = 1_000_000;
const MOST_EXHAUSTED: usize = 7;
/// Stands in for the learned spread, which would differ from order to order.
pub(super) const USUAL_SPREAD: f64 = 2.0;
const LEAST_GAIN: f64 = 1e-6;
/// A lead in log-likelihood that chance could give.
const CLOSE: f64 = 2.0;

/// A family, and parameters for it.
#[derive(Clone)]
pub(super) struct FamilyPoint {
    pub family: Arc<dyn Family>,
    pub point: Vector,
}

impl FamilyPoint {
    pub fn order(&self) -> Option<&[usize]> {
        self.family.ordered().map(Ordered::order)
    }
}

#[derive(Clone, Copy)]
pub(super) struct Search<'a> {
    pub frame: &'a Frame,
    pub spread: f64,
    pub cancel_check: CancelCheck<'a>,
}

/// With the height of its peak.
type Scored = (f64, FamilyPoint);

pub(super) fn spread_for(prior: Prior) -> f64 {
    match prior {
        Prior::None => VAGUE_SPREAD,
        Prior::Normal { sd } => sd,
        Prior::Learned => USUAL_SPREAD,
    }
}

/// A family with its best order, a caution unless that is certain, and whether it stands out.
type BestOrder = (Arc<dyn Family>, Option<String>, bool);

pub(super) fn best_order(
    frame: &Frame,
    family: Arc<dyn Family>,
    prior: Prior,
    cancel_check: CancelCheck,
) -> Result<BestOrder, AnalysisError> {
    let Some(ordered) = family.ordered() else { return Ok((family, None, false)) };
    let merged = frame
        .terms
        .is_empty()
        .then(|| frame.with(RankerPatterns::of(&frame.rankings).share(|_| 1.0)));
    let search =
        Search { frame: merged.as_ref().unwrap_or(frame), spread: spread_for(prior), cancel_check };
    let (found, is_exhaustive) = search.rivals(&*family)?;
    let has_rival = matches!(&found[..], [best, next, ..] if best.0 - next.0 < CLOSE);
    let beats_chance = found.first().is_some_and(|(height, best)| {
        // Each of the orders that might have won takes its share of the level.
        let by_lot = |seen: Observation| seen.weight * TieMethod::default().log_chance_by_lot(seen);
        let gain = 2.0 * (height - frame.rankings.observations().map(by_lot).sum::<f64>());
        let orders: f64 = (1..=ordered.order().len()).map(|it| it as f64).product();
        chi_squared_p_value(gain.max(0.0), best.point.len()) * orders < 0.05
    });
    let caution = match has_rival {
        true => Some(
            "Another order fits nearly as well as the one that was found, so do not lean on it.",
        ),
        _ if is_exhaustive || ordered.starts_at_best() => None,
        _ => Some("There are too many orders to try them all, so a better one may exist."),
    };
    Ok((
        found.into_iter().next().map_or(family, |(_, best)| best.family),
        caution.map(String::from),
        beats_chance && !has_rival,
    ))
}

impl Search<'_> {
    /// Good orders, from the best down, and whether they are all that there are.
    pub fn rivals(self, family: &dyn Family) -> Result<(Vec<Scored>, bool), AnalysisError> {
        let ordered = family.ordered().expect("it has an order");
        let size = ordered.order().len();
        let is_exhaustive = size <= MOST_EXHAUSTED
            && (1..=size).product::<usize>() * self.frame.rankings.len() <= MOST_WORK;
        let orders = if is_exhaustive { every_order(size) } else { ordered.starts(self.frame) };
        let end = |order| match self.fit(ordered.with(order))? {
            Some(found) if !is_exhaustive => self.improve(found).map(Some),
            found => Ok(found),
        };
        let ends: Vec<_> = orders.into_par_iter().map(end).collect::<Result<_, _>>()?;
        let mut ends: Vec<_> = ends.into_iter().flatten().collect();
        // Among equals, the first stays first.
        ends.sort_by_key(|(height, _)| (-height / LEAST_GAIN).round() as i64);
        ends.dedup_by(|a, b| a.1.order() == b.1.order());
        Ok((ends, is_exhaustive))
    }

    /// From the origin. `None` if it cannot be fitted.
    pub fn fit(self, family: Arc<dyn Family>) -> Result<Option<Scored>, AnalysisError> {
        let Self { frame, spread, cancel_check } = self;
        let peak = |family: &dyn Family, from: &Vector| {
            let problem = Problem { frame, family };
            maximise(problem, Some(spread), problem.expand(problem.extending(from)), cancel_check)
        };
        let first = family.simpler().map(|it| peak(&*it, &Vector::zeros(0))).transpose();
        match first
            .and_then(|first| peak(&*family, &first.map_or(Vector::zeros(0), |it| it.at.point)))
        {
            Ok(peak) => Ok(Some((peak.height, FamilyPoint { family, point: peak.at.point }))),
            Err(AnalysisError::Cancelled) => Err(AnalysisError::Cancelled),
            Err(_) => Ok(None),
        }
    }

    pub fn best_of(
        self,
        family: &dyn Family,
        orders: Vec<Vec<usize>>,
    ) -> Result<Option<Scored>, AnalysisError> {
        let fit = |order| self.fit(family.ordered().expect("it has an order").with(order));
        Ok(highest(orders.into_par_iter().map(fit).collect::<Result<_, _>>()?))
    }

    /// Takes the best proposal for as long as that is a gain.
    pub fn improve(self, (mut height, mut best): Scored) -> Result<Scored, AnalysisError> {
        while let Some(ordered) = best.family.ordered() {
            let mut orders = ordered.proposals(self.frame, &best.point);
            orders.retain(|order| order != ordered.order());
            match self.best_of(&*best.family, orders)? {
                Some(better) if better.0 > height + LEAST_GAIN => (height, best) = better,
                _ => break,
            }
        }
        Ok((height, best))
    }
}

/// Among equals, the first.
fn highest(all: Vec<Option<Scored>>) -> Option<Scored> {
    all.into_iter()
        .flatten()
        .reduce(|best, next| if next.0 > best.0 + LEAST_GAIN { next } else { best })
}

/// The natural order comes first.
fn every_order(size: usize) -> Vec<Vec<usize>> {
    (0..size).fold(vec![Vec::new()], |orders, next| {
        let insert = |order: Vec<usize>| {
            (0..=next).rev().map(move |at| [&order[..at], &[next], &order[at..]].concat())
        };
        orders.into_iter().flat_map(insert).collect()
    })
}

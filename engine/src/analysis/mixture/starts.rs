//! Finding the highest of a mixture's many peaks: short runs of EM from random starts, and then
//! Newton's method from the best of them, since EM crawls near a peak.

use std::collections::BTreeSet;
use std::sync::Arc;

use rand::{RngExt, SeedableRng, rngs::StdRng};
use rand_distr::StandardNormal;
use rayon::prelude::*;

use super::likelihood::MixtureLikelihood;
use crate::Prior;
use crate::analysis::bounded_newton::{Peak, find_peak, maximise, take_steps};
use crate::analysis::families::Family;
use crate::analysis::frame::Frame;
use crate::analysis::likelihood::Likelihood;
use crate::analysis::problem::Problem;
use crate::analysis::ranker_patterns::RankerPatterns;
use crate::analysis::search::{FamilyPoint, Search, spread_for};
use crate::analysis::{AnalysisError, CancelCheck, Law};
use crate::data::{People, ascending};
use crate::fit::leanings;
use crate::numeric::{Matrix, Vector};

/// The fewest and the most starts, and the items shown times the groups that all may cover.
const STARTS: (usize, usize, usize) = (8, 32, 1_000_000);
/// Of a fit to four fifths of the people: the starts, and the steps of Newton's method.
const FOR_A_FOLD: (usize, usize) = (4, 15);
/// One start in so many goes on to Newton's method.
const FINISHED: usize = 4;
const EM_STEPS: usize = 30;
/// Orders are searched again at every so many steps.
const REORDER_EVERY: usize = 10;
/// The other orders for a group that get a whole climb.
const RIVALS: usize = 4;
/// While the memberships are rough, a wider prior lets a group run off after a few people.
const WIDEST_EARLY_SPREAD: f64 = 5.0;
const SMALLEST_WEIGHT: f64 = 1e-9;

#[derive(Clone, Copy)]
pub(super) struct MixtureSearch<'a> {
    pub patterns: &'a RankerPatterns,
    pub frame: &'a Frame,
    pub family: &'a Arc<dyn Family>,
    pub prior: Prior,
    pub cancel_check: CancelCheck<'a>,
    pub shares_order: bool,
    pub shares_extras: bool,
}

/// The best mixture that was found with some number of groups.
pub(super) struct Solution {
    pub families: Vec<Arc<dyn Family>>,
    pub peak: Peak,
}

/// Each group with its share.
type State = Vec<(f64, FamilyPoint)>;

impl MixtureSearch<'_> {
    pub fn solve(self, count: usize, seed: u64) -> Result<Solution, AnalysisError> {
        let work = count * self.patterns.rankings.showings();
        let starts = if count == 1 { 1 } else { (STARTS.2 / work).clamp(STARTS.0, STARTS.1) };
        let runs = self.best_runs(count, starts, seed)?;
        let ends = runs.into_par_iter().map(|(_, state)| self.finish(&state));
        let ends = ends.collect::<Result<Vec<_>, _>>()?.into_iter();
        let best =
            ends.max_by(|a, b| a.peak.height.total_cmp(&b.peak.height)).expect("there is a start");
        let best = self.share_order(self.reorder(best)?)?;
        if self.prior != Prior::Learned {
            return Ok(best);
        }
        let likelihood = self.likelihood(&best.families);
        match find_peak(
            likelihood,
            self.prior,
            likelihood.expand(best.peak.at.point.clone()),
            self.cancel_check,
        ) {
            // A spare group leaves the peak too flat to learn a spread from.
            Err(AnalysisError::Flat(_)) => Ok(best),
            found => Ok(Solution { peak: found?, families: best.families }),
        }
    }

    /// With less effort, since its predictions are all that is needed.
    pub fn solve_roughly(self, count: usize, seed: u64) -> Result<Solution, AnalysisError> {
        let runs = self.best_runs(count, if count == 1 { 1 } else { FOR_A_FOLD.0 }, seed)?;
        let (families, point) = joined(&runs[0].1);
        let (likelihood, spread) = (self.likelihood(&families), Some(spread_for(self.prior)));
        let peak = take_steps(
            FOR_A_FOLD.1,
            likelihood,
            spread,
            likelihood.expand(point),
            self.cancel_check,
        )?;
        self.share_order(self.reorder(Solution { peak, families })?)
    }

    /// The best of so many runs of EM. The first divides people along the direction in which they
    /// differ most, and the others by how they agree with random worths.
    fn best_runs(
        self,
        count: usize,
        starts: usize,
        seed: u64,
    ) -> Result<Vec<(f64, State)>, AnalysisError> {
        let mut rng = StdRng::seed_from_u64(seed);
        let seeds: Vec<u64> = (0..starts).map(|_| rng.random()).collect();
        let run = |(start, seed): (usize, u64)| match start {
            0 if count > 1 => self.run(self.by_leaning(count)),
            _ => self.run(self.at_random(count, &mut StdRng::seed_from_u64(seed))?),
        };
        let mut runs = seeds.into_par_iter().enumerate().map(run).collect::<Result<Vec<_>, _>>()?;
        runs.sort_by(|a, b| b.0.total_cmp(&a.0));
        runs.truncate(starts.div_ceil(FINISHED));
        Ok(runs)
    }

    fn by_leaning(self, count: usize) -> Matrix {
        let RankerPatterns { pattern_of, sizes, .. } = self.patterns;
        let people = People { of_ranking: pattern_of.clone(), sizes: sizes.clone() };
        let mut memberships = Matrix::from_element(count, sizes.len(), 0.1 / count as f64);
        let (mut before, total) = (0.0, people.count());
        for pattern in ascending(&leanings(&self.patterns.share(|_| 1.0), &people)) {
            let middle = (before + sizes[pattern] / 2.0) / total;
            memberships[(((middle * count as f64) as usize).min(count - 1), pattern)] += 0.9;
            before += sizes[pattern];
        }
        memberships
    }

    fn at_random(self, count: usize, rng: &mut StdRng) -> Result<Matrix, AnalysisError> {
        let mut worths =
            || (0..self.frame.item_count()).map(|_| rng.sample(StandardNormal)).collect();
        let laws = (0..count).map(|_| (1.0 / count as f64, Law::plackett_luce(worths())));
        Ok(Law::Mixture(laws.collect()).classify(self.patterns)?.1)
    }

    pub fn likelihood<'b>(self, families: &'b [Arc<dyn Family>]) -> MixtureLikelihood<'b>
    where
        Self: 'b,
    {
        MixtureLikelihood {
            patterns: self.patterns,
            frame: self.frame,
            families,
            shares_extras: self.shares_extras,
        }
    }

    fn run(self, mut memberships: Matrix) -> Result<(f64, State), AnalysisError> {
        let (count, mut each) = (memberships.nrows(), Vec::new());
        let point = Problem { frame: self.frame, family: &**self.family }.origin();
        let mut state = vec![(0.0, FamilyPoint { family: self.family.clone(), point }); count];
        let spread = spread_for(self.prior).min(WIDEST_EARLY_SPREAD);
        for step in 0..if count == 1 { 1 } else { EM_STEPS } {
            self.maximise(&mut state, &memberships, spread, step % REORDER_EVERY == 0)?;
            let (families, point) = joined(&state);
            // Each group still has extras of its own.
            let likelihood =
                MixtureLikelihood { shares_extras: false, ..self.likelihood(&families) };
            (each, memberships) = likelihood.classify(&point);
        }
        Ok((self.patterns.total(&each), state))
    }

    /// The M-step: one step of Newton's method for each group, or a whole fit with a new order.
    fn maximise(
        self,
        state: &mut State,
        memberships: &Matrix,
        spread: f64,
        anew: bool,
    ) -> Result<(), AnalysisError> {
        let weights = self.patterns.weights(memberships);
        for (group, (weight, member)) in state.iter_mut().enumerate() {
            *weight = weights[group].max(SMALLEST_WEIGHT);
            let frame =
                self.frame.with(self.patterns.share(|pattern| memberships[(group, pattern)]));
            let search = Search { frame: &frame, spread, cancel_check: self.cancel_check };
            let found = match member.family.ordered() {
                Some(ordered) if anew => {
                    let orders = [vec![ordered.order().to_vec()], ordered.starts(&frame)].concat();
                    search
                        .best_of(&*member.family, orders)?
                        .map(|it| search.improve(it))
                        .transpose()?
                }
                None if anew && member.family.simpler().is_some() => {
                    search.fit(member.family.clone())?
                }
                _ => None,
            };
            if let Some((_, found)) = found {
                *member = found;
                continue;
            }
            let problem = Problem { frame: &frame, family: &*member.family };
            match take_steps(
                1,
                problem,
                Some(spread),
                problem.expand(member.point.clone()),
                self.cancel_check,
            ) {
                Ok(peak) => member.point = peak.at.point,
                Err(AnalysisError::Cancelled) => return Err(AnalysisError::Cancelled),
                // A group that has lost its people stays where it is.
                Err(_) => {}
            }
        }
        Ok(())
    }

    fn finish(self, state: &State) -> Result<Solution, AnalysisError> {
        let (families, point) = joined(state);
        let likelihood = self.likelihood(&families);
        let peak = maximise(
            likelihood,
            Some(spread_for(self.prior)),
            likelihood.expand(point),
            self.cancel_check,
        )?;
        Ok(Solution { peak, families })
    }

    /// Where the groups are to have one order: the best of those that suit any of them.
    fn share_order(self, free: Solution) -> Result<Solution, AnalysisError> {
        let Some(ordered) = self.family.ordered().filter(|_| self.shares_order) else {
            return Ok(free);
        };
        let memberships = self.likelihood(&free.families).classify(&free.peak.at.point).1;
        let of_group =
            |group| self.frame.with(self.patterns.share(|pattern| memberships[(group, pattern)]));
        let frames: Vec<_> = (0..memberships.nrows()).map(of_group).collect();
        let spread = spread_for(self.prior).min(WIDEST_EARLY_SPREAD);
        let searches =
            || frames.iter().map(|frame| Search { frame, spread, cancel_check: self.cancel_check });
        let mut orders = BTreeSet::new();
        for search in searches() {
            let rivals = search.rivals(&**self.family)?.0;
            orders.extend(
                rivals.iter().take(RIVALS).filter_map(|(_, it)| it.order().map(<[usize]>::to_vec)),
            );
        }
        let finish_with = |order: Vec<usize>| {
            let mut state = State::new();
            for (search, weight) in searches().zip(self.patterns.weights(&memberships)) {
                let Some((_, member)) = search.fit(ordered.with(order.clone()))? else {
                    return Ok(None);
                };
                state.push((weight.max(SMALLEST_WEIGHT), member));
            }
            self.finish(&state).map(Some)
        };
        let ends = Vec::from_iter(orders)
            .into_par_iter()
            .map(finish_with)
            .collect::<Result<Vec<_>, _>>()?;
        let best =
            ends.into_iter().flatten().max_by(|a, b| a.peak.height.total_cmp(&b.peak.height));
        best.ok_or_else(|| {
            AnalysisError::Unsuited(
                "No one reference order can be fitted to all groups. Use a prior, or fewer groups."
                    .into(),
            )
        })
    }

    /// Tries other orders for each group in turn, for as long as one leads higher. The memberships
    /// lean towards the order that they came from, so a rival is judged only after a whole climb.
    fn reorder(self, mut best: Solution) -> Result<Solution, AnalysisError> {
        let count = best.families.len();
        let (mut turns, mut untried) =
            ((0..count).cycle(), count * usize::from(self.family.ordered().is_some()));
        while let Some(group) = turns.next().filter(|_| untried > 0) {
            let (likelihood, point) = (self.likelihood(&best.families), &best.peak.at.point);
            let member = |at: usize| FamilyPoint {
                family: best.families[at].clone(),
                point: likelihood.own(point, at),
            };
            let state: State =
                likelihood.weights(point).into_iter().zip((0..count).map(member)).collect();
            let memberships = likelihood.classify(point).1;
            let frame =
                self.frame.with(self.patterns.share(|pattern| memberships[(group, pattern)]));
            let search = Search {
                frame: &frame,
                spread: spread_for(self.prior),
                cancel_check: self.cancel_check,
            };
            let mut rivals = search.rivals(&**self.family)?.0;
            rivals.retain(|(_, rival)| rival.order() != state[group].1.order());
            rivals.truncate(RIVALS);
            let finish_with = |(_, rival)| {
                let mut state = state.clone();
                state[group].1 = rival;
                self.finish(&state)
            };
            untried -= 1;
            for next in rivals.into_par_iter().map(finish_with).collect::<Result<Vec<_>, _>>()? {
                if next.peak.height > best.peak.height + 1e-4 {
                    (best, untried) = (next, count);
                }
            }
        }
        Ok(best)
    }
}

fn joined(state: &State) -> (Vec<Arc<dyn Family>>, Vector) {
    let level = state.iter().map(|(weight, _)| weight.ln()).sum::<f64>() / state.len() as f64;
    let own = state.iter().flat_map(|(_, member)| member.point.iter().copied());
    let point: Vec<_> = own.chain(state.iter().map(|(weight, _)| weight.ln() - level)).collect();
    (state.iter().map(|(_, member)| member.family.clone()).collect(), point.into())
}

//! The Gibbs sampler of Mollica (2014, 5.3) for a mixture of Plackett-Luce, under a Gamma(1) prior
//! on each worth and a flat Dirichlet on the shares. Each choice gets a waiting time y, whose rate
//! is the worth that is left. Then everything has a known distribution given the rest:
//!
//! `w[g, i] ~ Gamma(1 + times chosen, rate 1 + Σ y of the choices that i was in)`

use rand::{RngExt, SeedableRng, rngs::StdRng};
use rand_distr::{Binomial, Gamma, StandardNormal};
use rayon::prelude::*;

use super::chains::{Chains, Draw};
use super::likelihood::MixtureLikelihood;
use crate::analysis::bounded_newton::Peak;
use crate::analysis::ranker_patterns::RankerPatterns;
use crate::analysis::{AnalysisError, CancelCheck, Sampling};
use crate::data::Observation;
use crate::numeric::{Matrix, members};

/// Of the numbers that all draws together may hold.
const MOST_KEPT: usize = 50_000_000;
/// Chains start from the mode, kept within this and blurred by a standard normal.
const FARTHEST_START: f64 = 4.0;

pub(super) fn sample(
    likelihood: MixtureLikelihood,
    mode: &Peak,
    Sampling { chains, draws }: Sampling,
    seed: u64,
    cancel_check: CancelCheck,
) -> Result<Chains, AnalysisError> {
    let (items, groups, point) =
        (likelihood.frame.item_count(), likelihood.families.len(), &mode.at.point);
    if chains * draws * items * groups > MOST_KEPT {
        let most = MOST_KEPT / (items * groups);
        let refusal = format!(
            "With so many items and groups, all chains together may make {most} draws. Ask for fewer."
        );
        return Err(AnalysisError::Unsuited(refusal));
    }
    let pivot = likelihood.classify(point).1;
    let mut rng = StdRng::seed_from_u64(seed);
    let seeds: Vec<u64> = (0..chains).map(|_| rng.random()).collect();
    let run = |seed| {
        let mut rng = StdRng::seed_from_u64(seed);
        let start = |item: usize, group: usize| {
            let log_worth = point[group * items + item].clamp(-FARTHEST_START, FARTHEST_START);
            (log_worth + rng.sample::<f64, _>(StandardNormal)).exp()
        };
        let worths = Matrix::from_fn(items, groups, start);
        let mut chain = Chain {
            patterns: likelihood.patterns,
            worths,
            weights: likelihood.weights(point),
            rng,
        };
        let mut kept = Vec::with_capacity(draws);
        for step in 0..draws / 2 + draws {
            if cancel_check().is_break() {
                return Err(AnalysisError::Cancelled);
            }
            let (log_likelihood, memberships) = chain.classify();
            if step >= draws / 2 {
                kept.push(
                    chain.draw(log_likelihood, &labels(likelihood.patterns, &memberships, &pivot)),
                );
            }
            chain.advance(&memberships);
        }
        Ok(kept)
    };
    Ok(Chains(seeds.into_par_iter().map(run).collect::<Result<_, _>>()?))
}

struct Chain<'a> {
    patterns: &'a RankerPatterns,
    /// A column for each group.
    worths: Matrix,
    weights: Vec<f64>,
    rng: StdRng,
}

/// The worth that is left at each place, into `left`.
fn remaining(seen: Observation, worths: &[f64], left: &mut Vec<f64>) {
    left.clear();
    left.extend(seen.items.iter().map(|item| worths[item.index()]));
    (1..left.len()).rev().for_each(|place| left[place - 1] += left[place]);
}

fn gamma(shape: f64, rng: &mut StdRng) -> f64 {
    rng.sample(Gamma::new(shape, 1.0).expect("the shape is positive")).max(1e-100)
}

impl Chain<'_> {
    fn classify(&self) -> (f64, Matrix) {
        let of_group = |(group, &weight): (usize, &f64)| {
            let (worths, mut left) = (self.worths.column(group), Vec::new());
            let log_probability = |seen: Observation| {
                remaining(seen, worths.as_slice(), &mut left);
                let chance = |place: usize| worths[seen.items[place].index()] / left[place];
                // A few at a time, since the logarithm is most of the work.
                let some = |first: usize| {
                    (first..seen.stages().min(first + 10)).map(chance).product::<f64>()
                };
                (0..seen.stages())
                    .step_by(10)
                    .map(|first| some(first).max(f64::MIN_POSITIVE).ln())
                    .sum()
            };
            (weight, self.patterns.rankings.observations().map(log_probability).collect())
        };
        let (each, memberships) =
            self.patterns.classify(self.weights.iter().enumerate().map(of_group));
        (self.patterns.total(&each), memberships)
    }

    /// How many of each pattern fall to each group.
    fn deal(&mut self, memberships: &Matrix) -> Matrix {
        let mut dealt = memberships.clone();
        for (mut column, &size) in dealt.column_iter_mut().zip(&self.patterns.sizes) {
            let mut people = size as u64;
            for group in 0..column.len() {
                let chance = column[group] / column.rows_range(group..).sum();
                let taken =
                    Binomial::new(people, chance.min(1.0)).map_or(people, |it| self.rng.sample(it));
                (column[group], people) = (taken as f64, people - taken);
            }
        }
        dealt
    }

    fn advance(&mut self, memberships: &Matrix) {
        let (dealt, mut left) = (self.deal(memberships), Vec::new());
        for group in 0..self.weights.len() {
            let mut worths = self.worths.column_mut(group);
            let (mut shapes, mut rates) = (vec![1.0; worths.len()], vec![1.0; worths.len()]);
            for (seen, &pattern) in
                self.patterns.rankings.observations().zip(&self.patterns.pattern_of)
            {
                let (times, mut waited) = (dealt[(group, pattern)] * seen.weight, 0.0);
                if times == 0.0 {
                    continue;
                }
                remaining(seen, worths.as_slice(), &mut left);
                for (place, item) in seen.items.iter().enumerate() {
                    if place < seen.stages() {
                        waited += gamma(times, &mut self.rng) / left[place];
                        shapes[item.index()] += times;
                    }
                    rates[item.index()] += waited;
                }
            }
            for (worth, (shape, rate)) in worths.iter_mut().zip(shapes.into_iter().zip(rates)) {
                *worth = gamma(shape, &mut self.rng) / rate;
            }
            // The rankings say nothing of the total, so it comes straight from its prior.
            worths *= gamma(worths.len() as f64, &mut self.rng) / worths.sum();
            self.weights[group] = gamma(1.0 + dealt.row(group).sum(), &mut self.rng);
        }
        let total: f64 = self.weights.iter().sum();
        self.weights.iter_mut().for_each(|weight| *weight /= total);
    }

    fn draw(&self, log_likelihood: f64, labels: &[usize]) -> Draw {
        let mut log_worths = self.worths.select_columns(labels).map(f64::ln);
        log_worths.column_iter_mut().for_each(|mut column| column.add_scalar_mut(-column.mean()));
        let weights = labels.iter().map(|&group| self.weights[group]).collect();
        Draw { log_worths, weights, deviance: -2.0 * log_likelihood }
    }
}

/// For each group of the pivot, the group of a draw, such that the most people are in both.
fn labels(patterns: &RankerPatterns, memberships: &Matrix, pivot: &Matrix) -> Vec<usize> {
    let count = pivot.nrows();
    let mut shared = Matrix::zeros(count, count);
    for (pattern, &size) in patterns.sizes.iter().enumerate() {
        shared.ger(size, &memberships.column(pattern), &pivot.column(pattern), 1.0);
    }
    // The best way to give a set of the draw's groups to the pivot's first ones, and the last given.
    let mut best = vec![(0.0, 0); 1 << count];
    for set in 1..best.len() {
        let last = set.count_ones() as usize - 1;
        let ways =
            members(set).map(|group| (best[set ^ 1 << group].0 + shared[(group, last)], group));
        best[set] = ways.max_by(|a, b| a.0.total_cmp(&b.0)).expect("the set has a member");
    }
    let (mut labels, mut set) = (vec![0; count], best.len() - 1);
    for label in labels.iter_mut().rev() {
        *label = best[set].1;
        set ^= 1 << *label;
    }
    labels
}

//! The Davidson-Luce model, in which each stage chooses a set S from the items that remain, with
//! a chance in proportion to
//!
//! `δ[|S|] × exp(mean of u over S)`, where `δ[1] = 1`
//!
//! Only the sizes that occur get a δ. The sum over all sets of size k is the elementary symmetric
//! polynomial `e_k` of `x = exp(u / k)`.

use std::collections::BTreeSet;

use rand::RngExt;
use rand::rngs::StdRng;

use super::{AnalysisError, CoefficientKind, Extra, Family, LocalDerivatives, Reordering};
use crate::Rankings;
use crate::data::Observation;

/// Multiplications in one pass over the rankings: a few seconds.
const MOST_WORK: f64 = 4e9;
/// The standard deviation of `ln δ`, where there is a prior.
const SPREAD: f64 = 10.0;

pub(in crate::analysis) struct Davidson {
    /// From 1. Those after the first have a parameter each.
    sizes: Vec<usize>,
    extras: Vec<Extra>,
}

impl Davidson {
    pub fn new(rankings: &Rankings) -> Result<Self, AnalysisError> {
        let groups = rankings.observations().flat_map(|seen| seen.groups());
        let sizes =
            Vec::from_iter(groups.map(|group| group.len()).chain([1]).collect::<BTreeSet<_>>());
        let pairs: f64 = rankings
            .observations()
            .flat_map(|seen| seen.groups().map(move |it| seen.items.len() - it.start))
            .map(|left| (left * left) as f64)
            .sum();
        if pairs * sizes.iter().sum::<usize>() as f64 > MOST_WORK {
            let refusal = "These rankings are too long, with ties too large, for Davidson's model to be worked out. Use Efron's method for ties.";
            return Err(AnalysisError::Unsuited(refusal.into()));
        }
        let extra = |size: &usize| Extra {
            name: format!("tie{size}"),
            kind: CoefficientKind::Tie,
            start: 0.0,
            bounds: f64::NEG_INFINITY..=f64::INFINITY,
            precision: SPREAD.powi(-2),
        };
        Ok(Self { extras: sizes[1..].iter().map(extra).collect(), sizes })
    }

    /// The sets of each size that fits, and the logarithm of the weight of them all.
    fn choices(&self, left: &[f64], log_deltas: &[f64]) -> (Vec<Sets>, f64) {
        let high = left.iter().copied().fold(f64::MIN, f64::max);
        let sizes = self
            .sizes
            .iter()
            .zip([0.0].iter().chain(log_deltas))
            .filter(|(size, _)| **size <= left.len());
        let mut all: Vec<_> =
            sizes.map(|(&size, log_delta)| Sets::new(left, high, size, log_delta.exp())).collect();
        let total: f64 = all.iter().map(Sets::chance).sum();
        all.iter_mut().for_each(|sets| sets.factor /= total);
        (all, high + total.ln())
    }
}

/// The sets of one size among the items that remain.
struct Sets {
    size: usize,
    /// Turns a product of x into a chance.
    factor: f64,
    x: Vec<f64>,
    /// Row i holds `e_0` to `e_size` of the x from i on.
    tails: Vec<f64>,
}

impl Sets {
    fn new(left: &[f64], high: f64, size: usize, factor: f64) -> Self {
        let x: Vec<_> = left.iter().map(|utility| ((utility - high) / size as f64).exp()).collect();
        let mut tails = vec![0.0; (x.len() + 1) * (size + 1)];
        tails[x.len() * (size + 1)] = 1.0;
        for (from, &own) in x.iter().enumerate().rev() {
            let (row, later) = tails[from * (size + 1)..].split_at_mut(size + 1);
            row.copy_from_slice(&later[..=size]);
            include(row, own);
        }
        Self { size, factor, x, tails }
    }

    fn tail(&self, from: usize) -> &[f64] {
        &self.tails[from * (self.size + 1)..][..=self.size]
    }

    /// That the chosen set has this size.
    fn chance(&self) -> f64 {
        self.factor * self.tail(0)[self.size]
    }

    /// Visits `(j, i)` for `j ≥ i` with the chance that the chosen set has this size and holds both.
    fn for_each_pair(&self, mut visit: impl FnMut(usize, usize, f64)) {
        // The `e_order` of the x behind `head` together with those from `from` on.
        let joined = |head: &[f64], from: usize, order: usize| {
            (0..=order).map(|own| head[own] * self.tail(from)[order - own]).sum::<f64>()
        };
        let mut before = self.tail(self.x.len()).to_vec();
        for (i, &first) in self.x.iter().enumerate() {
            visit(i, i, self.factor * first * joined(&before, i + 1, self.size - 1));
            if self.size > 1 {
                let mut between = before.clone();
                for (j, &second) in self.x.iter().enumerate().skip(i + 1) {
                    visit(
                        j,
                        i,
                        self.factor * first * second * joined(&between, j + 1, self.size - 2),
                    );
                    include(&mut between, second);
                }
            }
            include(&mut before, first);
        }
    }

    /// Indices into the items that remain, ascending.
    fn sample(&self, rng: &mut StdRng) -> Vec<usize> {
        let mut chosen = Vec::new();
        for (at, own) in self.x.iter().enumerate() {
            let wanted = self.size - chosen.len();
            let is_needed = wanted == self.x.len() - at;
            if wanted > 0
                && (is_needed
                    || rng.random::<f64>() * self.tail(at)[wanted]
                        < own * self.tail(at + 1)[wanted - 1])
            {
                chosen.push(at);
            }
        }
        chosen
    }
}

/// Takes one more x into the polynomials `e_0, e_1, …`.
fn include(polynomials: &mut [f64], x: f64) {
    (1..polynomials.len()).rev().for_each(|order| polynomials[order] += x * polynomials[order - 1]);
}

impl Family for Davidson {
    /// A stage is an exponential family in `1(j in S) / |S|` and `1(|S| = k)`, so the gradient is
    /// those less their means, and the information is their covariance.
    fn differentiate(
        &self,
        seen: Observation,
        utilities: &[f64],
        log_deltas: &[f64],
        local: &mut LocalDerivatives,
    ) -> f64 {
        let (count, mut value) = (utilities.len(), 0.0);
        for group in seen.groups().filter(|group| group.start + 1 < count) {
            let (all, log_total) = self.choices(&utilities[group.start..], log_deltas);
            let size = group.len() as f64;
            value += utilities[group.clone()].iter().sum::<f64>() / size - log_total;
            local.gradient[group.clone()].iter_mut().for_each(|slope| *slope += 1.0 / size);
            if let Some(extra) = self.sizes[1..].iter().position(|&size| size == group.len()) {
                value += log_deltas[extra];
                local.gradient[count + extra] += 1.0;
            }

            let mut means = vec![0.0; local.gradient.len()];
            for (index, sets) in all.iter().enumerate() {
                let (share, extra) =
                    (1.0 / sets.size as f64, index.checked_sub(1).map(|extra| count + extra));
                sets.for_each_pair(|j, i, chance| {
                    let (j, i) = (group.start + j, group.start + i);
                    local.row_mut(j)[i] += chance * share * share;
                    if i == j {
                        means[i] += chance * share;
                        extra.inspect(|&extra| local.row_mut(extra)[i] += chance * share);
                    }
                });
                if let Some(extra) = extra {
                    means[extra] = sets.chance();
                    local.row_mut(extra)[extra] += sets.chance();
                }
            }
            for (row, mean) in means.iter().enumerate().skip(group.start) {
                local.gradient[row] -= mean;
                local
                    .row_mut(row)
                    .iter_mut()
                    .zip(&means)
                    .for_each(|(entry, other)| *entry -= mean * other);
            }
        }
        value
    }

    fn sample(
        &self,
        seen: Observation,
        utilities: &[f64],
        log_deltas: &[f64],
        rng: &mut StdRng,
    ) -> Reordering {
        let (mut places, mut tied): (Vec<_>, _) = ((0..utilities.len()).collect(), Vec::new());
        while tied.len() < seen.ranked {
            let (start, mut share) = (tied.len(), rng.random::<f64>());
            let left: Vec<_> = places[start..].iter().map(|&place| utilities[place]).collect();
            let (all, _) = self.choices(&left, log_deltas);
            let passes = |sets: &&Sets| {
                share -= sets.chance();
                share < 0.0
            };
            for (number, at) in
                all.iter().find(passes).unwrap_or(&all[0]).sample(rng).into_iter().enumerate()
            {
                places.swap(start + number, start + at);
                tied.push(number > 0);
            }
        }
        Reordering { places, ranked: tied.len(), tied }
    }

    fn basis(&self) -> String {
        "the rankings and their ties".into()
    }

    fn extras(&self) -> &[Extra] {
        &self.extras
    }
}

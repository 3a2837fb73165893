//! The chance of each choice in a ranking.

use std::mem::replace;

use super::batches::{Batch, Batches};
use super::ties::TiedChances;
use crate::numeric::{LANES, Lanes, Vector, gather, log_add_exp, vectorised};
use crate::{Ranking, Ties};

/// Up to this range of log-worths, the worths and a product of chances fit in an `f64`.
const PLAIN_RANGE: f64 = 300.0;
const SMALLEST_PRODUCT: f64 = 1e-150;

/// The chance that the item in a place is chosen from those left there, and that it is not.
#[derive(Clone, Copy)]
pub(super) struct Chance {
    pub win: Lanes,
    pub pass: Lanes,
}

/// Plackett-Luce log-probability of a ranking r, given log-worths λ indexed by
/// [`ItemId`](crate::ItemId):
///
/// `ln P(r) = Σ_k (λ[r_k] − ln Σ_{j ≥ k} exp λ[r_j])`, over the ranked places k
///
/// For a ranking with ties it is Efron's approximation to the probability of one order within them.
pub fn log_probability(ranking: &Ranking, log_worths: &[f64]) -> f64 {
    let seen = ranking.observation(1.0);
    if seen.has_ties() {
        return TiedChances::default().add(seen, Ties::Efron.into(), log_worths);
    }
    let (mut left, mut total) = (f64::NEG_INFINITY, 0.0);
    for (place, item) in ranking.items().iter().enumerate().rev() {
        left = log_add_exp(left, log_worths[item.index()]);
        if place < seen.stages() {
            total += log_worths[item.index()] - left;
        }
    }
    total
}

/// Fills in a chance for each row of the batches, and returns the log-likelihood.
pub(super) fn compute(data: &Batches, log_worths: &Vector, chances: &mut [Chance]) -> f64 {
    let highest = log_worths.max();
    if highest - log_worths.min() <= PLAIN_RANGE {
        let worths = log_worths.map(|value| (value - highest).exp());
        vectorised(
            #[inline(always)]
            || in_plain_numbers(data, worths.as_slice(), chances),
        )
    } else {
        let each = |batch| in_log_space(data, batch, log_worths.as_slice(), chances);
        data.batches.iter().map(each).sum()
    }
}

/// Multiplies chances for as long as the product fits and the weights stay the same, which saves
/// nearly all logarithms.
#[inline(always)]
fn in_plain_numbers(data: &Batches, worths: &[f64], chances: &mut [Chance]) -> f64 {
    let weighted_log = |product: Lanes, weights: Lanes| (product.map(f64::ln) * weights).sum();
    let (mut total, mut product, mut weights) = (0.0, Lanes::ONE, Lanes::ZERO);
    let mut gathered = Vec::new();
    for batch in &data.batches {
        if batch.weights != weights {
            total += weighted_log(replace(&mut product, Lanes::ONE), weights);
            weights = batch.weights;
        }
        gather(worths, &data.items[batch.rows.clone()], &mut gathered);
        let rows = gathered.iter().zip(&mut chances[batch.rows.clone()]);
        let mut below = Lanes::ZERO;
        for (place, (&worth, chance)) in rows.enumerate().rev() {
            let share = Lanes::ONE / (below + worth);
            *chance = Chance { win: worth * share, pass: below * share };
            below = below + worth;
            if place < batch.stages {
                product = product * chance.win;
                if product.any_below(SMALLEST_PRODUCT) {
                    total += weighted_log(replace(&mut product, Lanes::ONE), weights);
                }
            }
        }
    }
    total + weighted_log(product, weights)
}

fn in_log_space(data: &Batches, batch: &Batch, log_worths: &[f64], chances: &mut [Chance]) -> f64 {
    let mut total = 0.0;
    for lane in 0..LANES {
        let mut below = f64::NEG_INFINITY;
        for (place, row) in batch.rows.clone().enumerate().rev() {
            let own = log_worths[data.items[row][lane] as usize];
            let left = log_add_exp(below, own);
            chances[row].win.0[lane] = (own - left).exp();
            chances[row].pass.0[lane] = (below - left).exp();
            total += batch.chosen(place).0[lane] * (own - left);
            below = left;
        }
    }
    total
}

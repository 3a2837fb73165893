//! `whole-order` and `top-k`: most reduce the variance of the differences that are in doubt.

use super::choices::Choices;
use super::pair_weights::PairWeights;
use super::search::{Criterion, pairs};
use crate::numeric::{Matrix, difference_variance};

/// With more items than this, only the most promising are weighed, since the cost is cubic.
const SHORTLIST: usize = 128;
/// The m below, and the difference beyond which a pair tells no more about the person.
const SCREENING: f64 = 5.0;
const FARTHEST: f64 = 3.0;

/// What is to fall is `tr(W Σ)`, the weighted sum of the variances of all differences. One comparison
/// of i and j, with information q, lowers it by
///
/// `q (M_ii + M_jj − 2 M_ij) / (1 + q var(λ_i − λ_j))`, where `M = Σ W Σ`.
///
/// A subset scores the sum of that over its pairs. The exact information of the whole ranking
/// costs far more, and chooses no better.
///
/// Close items cannot show whether someone answers at random. For a person who does so with the
/// chance c, a pair with the difference d counts `1 + m c (1 − c) d²` times.
pub(super) struct VarianceReduction {
    /// Each weighed item's row in `by_pair`.
    rows: Vec<usize>,
    by_pair: Matrix,
}

impl VarianceReduction {
    /// Also puts the optional items in order of promise, and drops those off the shortlist.
    pub fn new(pair_weights: &PairWeights, careless: f64, choices: &mut Choices) -> Self {
        let (snapshot, totals) = (pair_weights.snapshot, pair_weights.totals());
        shortlist(pair_weights, &totals, choices);
        let items = if totals.len() <= SHORTLIST {
            (0..totals.len()).collect()
        } else {
            [choices.required.as_slice(), &choices.optional].concat()
        };
        let size = items.len();
        let covariance =
            Matrix::from_fn(size, size, |a, b| snapshot.covariance[(items[a], items[b])]);
        let leverage = &covariance * pair_weights.laplacian(&items, &totals) * &covariance;
        let screening = SCREENING * careless * (1.0 - careless);
        let mut reduction =
            Self { rows: vec![0; totals.len()], by_pair: Matrix::zeros(size, size) };
        for (a, &i) in items.iter().enumerate() {
            reduction.rows[i] = a;
            for (b, &j) in items[..a].iter().enumerate() {
                let information = snapshot.pair_information(i, j);
                let gap = (snapshot.log_worths[i] - snapshot.log_worths[j]).abs().min(FARTHEST);
                let entry = (1.0 + screening * gap * gap)
                    * information
                    * difference_variance(&leverage, a, b)
                    / (1.0 + information * difference_variance(&covariance, a, b));
                (reduction.by_pair[(a, b)], reduction.by_pair[(b, a)]) = (entry, entry);
            }
        }
        reduction
    }
}

/// An item's promise is `W_ii Σ_ii²`, the main term of `M_ii`. A long list keeps the items that
/// promise most in a comparison with the most promising of all.
fn shortlist(pair_weights: &PairWeights, totals: &[f64], choices: &mut Choices) {
    let snapshot = pair_weights.snapshot;
    let mut promise: Vec<_> =
        (0..totals.len()).map(|i| totals[i] * snapshot.covariance[(i, i)].powi(2)).collect();
    choices.optional.sort_by(|&a, &b| promise[b].total_cmp(&promise[a]));
    let length = SHORTLIST.max(2 * choices.free_places());
    if choices.optional.len() > length {
        let leader = choices.optional[0];
        (0..).zip(&mut promise).for_each(|(i, each)| *each *= snapshot.pair_information(leader, i));
        choices.optional.sort_by(|&a, &b| promise[b].total_cmp(&promise[a]));
        choices.optional.truncate(length);
    }
}

impl Criterion for VarianceReduction {
    fn score(&self, subset: &[usize]) -> f64 {
        pairs(subset).map(|(i, j)| self.affinity(i, j)).sum()
    }

    fn affinity(&self, i: usize, j: usize) -> f64 {
        self.by_pair[(self.rows[j], self.rows[i])]
    }
}

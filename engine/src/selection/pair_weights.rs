//! How much it is worth to know the difference of each pair of items better.

use rand::Rng;
use rand::seq::SliceRandom;

use super::expected_posterior::PosteriorSnapshot;
use super::item_pool::ItemPool;
use crate::numeric::Matrix;

/// Keeps the weight of an exact tie finite.
const TIE: f64 = 0.2;
/// The a and b below.
const LEADERS: (f64, f64) = (1.5, 4.0);

/// A pair whose estimated difference is z times its standard error σ weighs
///
/// `exp(−z² / 2) / (σ² (|z| + 0.2))`
///
/// This follows the rate at which a smaller σ² lowers the chance of ending with the wrong sign.
/// It peaks at a tie, because there the very next answers can decide.
///
/// Most close pairs are in the middle of the order, which would starve the leaders. So for the whole
/// order, a pair whose better item is in place r weighs `1 + a K / (b + r³)` times that.
///
/// For a top, a pair on one side of its boundary weighs `1 / K²` times that, so that all of them
/// together count for less than one. They take little from a top in doubt, and take over from a
/// settled one.
///
/// A pair with a retired item weighs nothing, and K and the top count only the items in use.
pub(super) struct PairWeights<'a> {
    pub snapshot: &'a PosteriorSnapshot<'a>,
    pool: &'a ItemPool,
    variances: Vec<f64>,
    /// Whether each item is now in the top, if it is that boundary that matters.
    in_top: Option<Vec<bool>>,
    /// For each item, the factor on the pairs in which it is the better.
    emphasis: Vec<f64>,
}

impl<'a> PairWeights<'a> {
    pub fn about_order(snapshot: &'a PosteriorSnapshot<'a>, pool: &'a ItemPool) -> Self {
        let variances = snapshot.covariance.diagonal().as_slice().to_vec();
        Self { snapshot, pool, emphasis: vec![1.0; variances.len()], variances, in_top: None }
    }

    pub fn favouring_leaders(mut self) -> Self {
        let (log_worths, mut order) = (self.snapshot.log_worths, self.pool.in_use().to_vec());
        order.sort_by(|&a, &b| log_worths[b].total_cmp(&log_worths[a]));
        let (count, mut above) = (order.len() as f64, 0.0);

        for equals in order.chunk_by(|&a, &b| log_worths[a] == log_worths[b]) {
            let place = above + (equals.len() + 1) as f64 / 2.0;
            let extra = LEADERS.0 * count / (LEADERS.1 + place.powi(3));
            equals.iter().for_each(|&item| self.emphasis[item] += extra);
            above += equals.len() as f64;
        }
        self
    }

    /// A top that holds every item, or none, has no boundary, and leaves only the order to learn.
    pub fn about_top(
        snapshot: &'a PosteriorSnapshot<'a>,
        pool: &'a ItemPool,
        top: usize,
        rng: &mut impl Rng,
    ) -> Self {
        let log_worths = snapshot.log_worths;
        let in_top = (1..pool.in_use().len()).contains(&top).then(|| {
            let mut order = pool.in_use().to_vec();
            // Before the first answer, all items tie.
            order.shuffle(rng);
            order.sort_by(|&a, &b| log_worths[b].total_cmp(&log_worths[a]));
            let mut in_top = vec![false; log_worths.len()];
            order[..top].iter().for_each(|&item| in_top[item] = true);
            in_top
        });
        Self { in_top, ..Self::about_order(snapshot, pool) }
    }

    pub fn weight(&self, i: usize, j: usize) -> f64 {
        if self.pool.is_retired(i) || self.pool.is_retired(j) {
            return 0.0;
        }
        let same_side = self.in_top.as_ref().is_some_and(|in_top| in_top[i] == in_top[j]);
        let interest = if same_side {
            1.0 / (self.pool.in_use().len() as f64).powi(2)
        } else {
            self.emphasis[i].max(self.emphasis[j])
        };
        let variance =
            self.variances[i] + self.variances[j] - 2.0 * self.snapshot.covariance[(j, i)];
        let variance = variance.max(f64::EPSILON);
        let z = (self.snapshot.log_worths[i] - self.snapshot.log_worths[j]).abs() / variance.sqrt();
        interest * (-0.5 * z * z).exp() / (variance * (z + TIE))
    }

    /// For each item, the weight of all its pairs.
    pub fn totals(&self) -> Vec<f64> {
        let mut totals = vec![0.0; self.variances.len()];
        for i in 0..totals.len() {
            for j in 0..i {
                let weight = self.weight(i, j);
                totals[i] += weight;
                totals[j] += weight;
            }
        }
        totals
    }

    /// The rows and columns of these items in the Laplacian W of the weights.
    pub fn laplacian(&self, items: &[usize], totals: &[f64]) -> Matrix {
        let mut laplacian = Matrix::zeros(items.len(), items.len());
        for (a, &i) in items.iter().enumerate() {
            laplacian[(a, a)] = totals[i];
            for (b, &j) in items[..a].iter().enumerate() {
                let entry = -self.weight(i, j);
                (laplacian[(a, b)], laplacian[(b, a)]) = (entry, entry);
            }
        }
        laplacian
    }
}

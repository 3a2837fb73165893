//! Intervals for ranks, from draws of the normal approximation.

use rand::{SeedableRng, rngs::StdRng};
use rand_distr::{Distribution, StandardNormal};

use crate::FitError;
use crate::numeric::{Cholesky, Matrix, Vector};

const TAIL: f64 = 0.025;

/// For each item, the ranks (from 1) that bound the middle 95% of its ranks in the draws.
pub(super) fn rank_intervals(
    mean: &Vector,
    covariance: &Matrix,
    draws: usize,
    seed: u64,
) -> Result<Vec<(usize, usize)>, FitError> {
    let (size, draws) = (mean.len(), draws.max(1));
    // Drawing in the order of the estimates makes the result independent of item numbering.
    let mut order: Vec<_> = (0..size).collect();
    order.sort_by(|&a, &b| mean[b].total_cmp(&mean[a]));
    // Centred log-worths have a singular covariance. Noise common to all moves no rank.
    let common = covariance.trace() / (size * size) as f64;
    let ordered = Matrix::from_fn(size, size, |i, j| covariance[(order[i], order[j])] + common);
    let factor = Cholesky::new(ordered).ok_or(FitError::Singular)?;

    let mut rng = StdRng::seed_from_u64(seed);
    let noise =
        factor.lower() * Matrix::from_fn(size, draws, |_, _| StandardNormal.sample(&mut rng));
    let mut ranks = vec![Vec::with_capacity(draws); size];
    let mut drawn = Vec::with_capacity(size);
    for column in noise.column_iter() {
        drawn.clear();
        drawn.extend(order.iter().zip(&column).map(|(&item, noise)| (mean[item] + noise, item)));
        drawn.sort_unstable_by(|a, b| b.0.total_cmp(&a.0));
        for (rank, &(_, item)) in (1_u32..).zip(&drawn) {
            ranks[item].push(rank);
        }
    }
    let tail = (draws as f64 * TAIL) as usize;
    let bounds = |mut ranks: Vec<u32>| {
        let low = *ranks.select_nth_unstable(tail).1;
        let high = *ranks.select_nth_unstable(draws - 1 - tail).1;
        (low as usize, high as usize)
    };
    Ok(ranks.into_iter().map(bounds).collect())
}

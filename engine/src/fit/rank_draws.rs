//! Plausible orders of the items, drawn from the fit. Every statement about ranks is a count
//! over these draws, so no two such statements can contradict each other.

use rand::{SeedableRng, rngs::StdRng};
use rand_distr::{Distribution, StandardNormal};

use super::posterior::Posterior;
use crate::FitError;
use crate::numeric::{Cholesky, Matrix};

const TAIL: f64 = 0.025;
/// Keeps the loser of a unanimous pair strictly behind.
const GAP: f64 = 1e-9;

/// Each item's rank, from 1, in each draw.
pub(super) struct RankDraws(Vec<Vec<u16>>);

impl RankDraws {
    /// A draw takes one prior by its weight and adds normal noise to the fit under it. Doubt
    /// about the scale of the log-worths then casts no doubt on their order.
    ///
    /// `unanimous` pairs, each winner first, are in topological order; see [`hold_in_order`].
    pub fn new(
        posterior: &Posterior,
        unanimous: &[(usize, usize)],
        draws: usize,
        seed: u64,
    ) -> Result<Self, FitError> {
        let (mean, draws) = (&posterior.mean, draws.max(1));
        let size = mean.len();
        // Drawing in the order of the estimates makes the result independent of item numbering.
        let mut order: Vec<_> = (0..size).collect();
        order.sort_by(|&a, &b| mean[b].total_cmp(&mean[a]));
        let within = posterior.covariance_within_priors();
        // Centred log-worths have a singular covariance. Noise common to all moves no rank.
        let common = within.trace() / (size * size) as f64;
        let ordered = Matrix::from_fn(size, size, |i, j| within[(order[i], order[j])] + common);
        let factor = Cholesky::new(ordered).ok_or(FitError::Singular)?;
        let mut rng = StdRng::seed_from_u64(seed);
        let noise =
            factor.lower() * Matrix::from_fn(size, draws, |_, _| StandardNormal.sample(&mut rng));

        let mut ranks = vec![Vec::with_capacity(draws); size];
        let (mut values, mut best_first) = (vec![0.0; size], order.clone());
        for (draw, column) in noise.column_iter().enumerate() {
            let component = posterior.component_at((draw as f64 + 0.5) / draws as f64);
            for (&item, noise) in order.iter().zip(&column) {
                values[item] = component.mean[item] + component.noise * noise;
            }
            hold_in_order(&mut values, unanimous);
            best_first.sort_unstable_by(|&a, &b| values[b].total_cmp(&values[a]));
            for (rank, &item) in (1..).zip(&best_first) {
                ranks[item].push(rank);
            }
        }
        Ok(Self(ranks))
    }

    /// The ranks that bound the middle 95% of the item's.
    pub fn interval(&self, item: usize) -> (usize, usize) {
        let mut ranks = self.0[item].clone();
        let (tail, last) = ((ranks.len() as f64 * TAIL) as usize, ranks.len() - 1);
        let low = *ranks.select_nth_unstable(tail).1;
        let high = *ranks.select_nth_unstable(last - tail).1;
        (low.into(), high.into())
    }

    /// The chance that the first item's log-worth is the higher.
    pub fn chance_above(&self, first: usize, second: usize) -> f64 {
        let (first, second) = (&self.0[first], &self.0[second]);
        let above: u32 = first.iter().zip(second).map(|(a, b)| u32::from(a < b)).sum();
        f64::from(above) / first.len() as f64
    }

    /// Whether a 95% interval for the difference leaves out zero.
    pub fn is_settled(&self, first: usize, second: usize) -> bool {
        !(TAIL..=1.0 - TAIL).contains(&self.chance_above(first, second))
    }
}

/// Where one item always wins, the likelihood rules out the reverse order but puts no bound on
/// the gap. A normal approximation spreads that doubt to both sides, and would never call the
/// pair settled. So a draw that reverses it is moved to the middle of two that do not: one with
/// losers pushed down, and one with winners pushed up.
fn hold_in_order(values: &mut [f64], unanimous: &[(usize, usize)]) {
    if unanimous.is_empty() {
        return;
    }
    let mut lowered = values.to_vec();
    for &(winner, loser) in unanimous {
        lowered[loser] = lowered[loser].min(lowered[winner] - GAP);
    }
    for &(winner, loser) in unanimous.iter().rev() {
        values[winner] = values[winner].max(values[loser] + GAP);
    }
    values
        .iter_mut()
        .zip(lowered)
        .for_each(|(raised, lowered)| *raised = (*raised + lowered) / 2.0);
}

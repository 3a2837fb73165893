//! Plausible log-worths, drawn from a fit.

use rand::{SeedableRng, rngs::StdRng};
use rand_distr::{Distribution, StandardNormal};

use super::Fit;
use crate::FitError;
use crate::numeric::{Cholesky, Matrix};

/// Keeps the loser of a unanimous pair strictly behind.
const GAP: f64 = 1e-9;

impl Fit {
    /// A column for each draw, and a row for each item with data.
    ///
    /// A draw takes one prior by its weight and adds normal noise to the fit under it. Doubt
    /// about the scale of the log-worths then casts no doubt on their order.
    pub(super) fn draw(&self, draws: usize, rng: &mut StdRng) -> Result<Matrix, FitError> {
        let (posterior, size) = (self.posterior()?, self.fitted.len());
        // Drawing in the order of the estimates makes the result independent of item numbering.
        let mut order: Vec<_> = (0..size).collect();
        order.sort_by(|&a, &b| posterior.mean[b].total_cmp(&posterior.mean[a]));
        let within = posterior.covariance_within_priors();
        // Centred log-worths have a singular covariance. Noise common to all moves no rank.
        let common = within.trace() / (size * size) as f64;
        let ordered = Matrix::from_fn(size, size, |i, j| within[(order[i], order[j])] + common);
        let factor = Cholesky::new(ordered).ok_or(FitError::Singular)?;
        let noise =
            factor.lower_times(&Matrix::from_fn(size, draws, |_, _| StandardNormal.sample(rng)));

        let mut drawn = Matrix::zeros(size, draws);
        for (draw, values) in drawn.as_mut_slice().chunks_exact_mut(size).enumerate() {
            let component = posterior.component_at((draw as f64 + 0.5) / draws as f64);
            for (&item, noise) in order.iter().zip(&noise.column(draw)) {
                values[item] = component.mean[item] + component.noise * noise;
            }
            hold_in_order(values, &self.unanimous);
        }
        Ok(drawn)
    }

    /// Draws that are indexed by `ItemId`. An item with no data is drawn from the prior.
    pub(crate) fn plausible_truths(
        &self,
        draws: usize,
        seed: u64,
    ) -> Result<Vec<Vec<f64>>, FitError> {
        let mut rng = StdRng::seed_from_u64(seed);
        let (drawn, spread) = (self.draw(draws, &mut rng)?, self.prior_spread().unwrap_or(1.0));
        let complete = |draw: usize| {
            let from_prior = StandardNormal.sample_iter(&mut rng).map(|z: f64| spread * z);
            let mut truth: Vec<f64> = from_prior.take(self.item_count).collect();
            for (item, &value) in self.fitted.iter().zip(&drawn.column(draw)) {
                truth[item.index()] = value;
            }
            truth
        };
        Ok((0..draws).map(complete).collect())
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

//! The expected information in the best few of a subset too large for the exact recursion.

use rand::{SeedableRng, rngs::StdRng, seq::SliceRandom};

use super::{Batches, Likelihood};
use crate::data::Observation;
use crate::numeric::{Matrix, Vector};
use crate::{ItemId, Rankings};

const RACES: usize = 128;

/// The mean observed information in the first `stages` arrivals of races with exponential times.
///
/// Each item runs once at each of the same evenly spaced quantiles (a Latin hypercube), which
/// removes most of the noise. The seed is fixed, so that a subset always scores the same.
pub(super) fn sampled_information(log_worths: &[f64], stages: usize) -> Matrix {
    let mut rng = StdRng::seed_from_u64(0);
    let mut quantiles: [f64; RACES] =
        std::array::from_fn(|race| (-((race as f64 + 0.5) / RACES as f64).ln()).ln());
    let mut log_times = Matrix::zeros(log_worths.len(), RACES);
    for (mut row, log_worth) in log_times.row_iter_mut().zip(log_worths) {
        quantiles.shuffle(&mut rng);
        row.copy_from_slice(&quantiles.map(|quantile| quantile - log_worth));
    }
    let mut races = Rankings::new(log_worths.len());
    let mut order: Vec<_> = (0..log_worths.len()).map(ItemId::new).collect();
    for race in log_times.column_iter() {
        order.sort_by(|a, b| race[a.index()].total_cmp(&race[b.index()]));
        races.add(Observation {
            items: &order,
            ranked: stages,
            tied: &[],
            weight: 1.0 / RACES as f64,
        });
    }
    let data = Batches::new(&races);
    let mut likelihood = Likelihood::new(&data);
    likelihood.move_to(&Vector::from_column_slice(log_worths));
    likelihood.information()
}

//! How well one prior explains the rankings: its marginal likelihood.

use super::log_posterior::LogPosterior;
use super::skewness::Skewness;
use crate::FitError;
use crate::numeric::Cholesky;

/// Laplace's approximation at the mode λ, with information J, scale s and K items, is
///
/// `ℓ(λ) + Σ ln f(λ_i / s) − K ln s − ½ ln det J + correction`
///
/// This is all of it but the [`coupling`], and takes one pass over the rankings. The log posterior
/// is expanded at the mode, where its value is `height`.
pub(super) fn uncoupled_log_evidence(
    log_posterior: &LogPosterior,
    skewness: &Skewness,
    height: f64,
) -> f64 {
    height + skewness.evidence_correction()
        - log_posterior.diagonal().len() as f64 * skewness.penalty.scale.ln()
        - 0.5 * uncoupled_log_determinant(log_posterior)
}

/// What the pairs of items that met add to the log-evidence. It takes a factorisation, but is
/// small and changes slowly with the scale unless the rankings are sparse.
pub(super) fn coupling(log_posterior: &mut LogPosterior) -> Result<f64, FitError> {
    let factor = Cholesky::new(log_posterior.information()).ok_or(FitError::Singular)?;
    Ok(0.5 * (uncoupled_log_determinant(log_posterior) - factor.log_determinant()))
}

/// Scaled by its diagonal, J has one small eigenvalue, for the level of the log-worths, near the
/// prior's share ρ of the trace. With the others taken as equal:
///
/// `ln det J ≈ Σ ln J_ii + ln ρ + 1 − ρ`
fn uncoupled_log_determinant(log_posterior: &LogPosterior) -> f64 {
    let share = log_posterior.prior_information().sum() / log_posterior.diagonal().sum();
    log_posterior.diagonal().iter().map(|entry| entry.ln()).sum::<f64>() + share.ln() + 1.0 - share
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::fit::{Penalty, Shape};
    use crate::numeric::{Limits, Vector, maximise};
    use crate::plackett_luce::Batches;
    use crate::{ItemId, Ranking, Rankings};

    /// Whatever the prior, each order of ten new items has probability 1 / 10!.
    #[test]
    fn a_single_ranking_has_the_same_evidence_under_every_prior() {
        let mut rankings = Rankings::new(10);
        rankings.push(&Ranking::new((0..10).map(ItemId::new).collect()).unwrap(), 1.0).unwrap();
        let data = Batches::new(&rankings);
        let exact = -(1..=10).map(|k| f64::from(k).ln()).sum::<f64>();
        for (shape, stretch, tolerance) in [(Shape::Normal, 1.0, 0.05), (Shape::Skewed, 1.3, 0.35)]
        {
            for spread in [0.1, 0.5, 1.0, 2.0].map(|spread| spread * stretch) {
                let penalty = Penalty::with_spread(shape, spread);
                let limits = Limits { iterations: 100, tolerance: 1e-9 };
                let mut log_posterior = LogPosterior::new(&data, Some(penalty));
                let height = maximise(&mut log_posterior, Vector::zeros(10), limits).value;
                let uncoupled = uncoupled_log_evidence(
                    &log_posterior,
                    &Skewness::new(&log_posterior, penalty),
                    height,
                );
                let error = uncoupled + coupling(&mut log_posterior).unwrap() - exact;
                assert!(error.abs() < tolerance, "{shape:?} at {spread}: {error}");
            }
        }
    }
}

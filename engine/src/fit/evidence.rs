//! How well one prior explains the rankings: its marginal likelihood.

use super::penalty::{Penalty, Shape};
use super::surface::Surface;
use crate::FitError;
use crate::numeric::Cholesky;

/// The error of Laplace's method on `∫ exp(z − exp z) dz`, to first order. That integral is also
/// an item's likelihood after a single showing, the least that a fitted item has.
const STIRLING: f64 = 1.0 / 12.0;

/// Laplace's approximation at the mode λ, with information J, scale s and K items, is
///
/// `ℓ(λ) + Σ ln f(λ_i / s) − K ln s − ½ ln det J + correction`
///
/// This is all of it but the [`coupling`], and takes one pass over the rankings. The surface is
/// expanded at the mode, where its value is `height`.
pub(super) fn uncoupled_log_evidence(surface: &Surface, penalty: Penalty, height: f64) -> f64 {
    height + correction(surface, penalty)
        - surface.diagonal().len() as f64 * penalty.scale.ln()
        - 0.5 * uncoupled_log_determinant(surface)
}

/// What the pairs of items that met add to the log-evidence. It takes a factorisation, but is
/// small and changes slowly with the scale unless the rankings are sparse.
pub(super) fn coupling(surface: &mut Surface) -> Result<f64, FitError> {
    let factor = Cholesky::new(surface.information()).ok_or(FitError::Singular)?;
    Ok(0.5 * (uncoupled_log_determinant(surface) - factor.log_determinant()))
}

/// Scaled by its diagonal, J has one small eigenvalue, for the level of the log-worths, near the
/// prior's share ρ of the trace. With the others taken as equal:
///
/// `ln det J ≈ Σ ln J_ii + ln ρ + 1 − ρ`
fn uncoupled_log_determinant(surface: &Surface) -> f64 {
    let share = surface.prior_information().sum() / surface.diagonal().sum();
    surface.diagonal().iter().map(|entry| entry.ln()).sum::<f64>() + share.ln() + 1.0 - share
}

/// The next term of Laplace's expansion, item by item. Each item's is about a hundredth, but
/// they add up: without them, sparse rankings of a long list seem to show that all items are
/// alike, and the intervals are far too narrow.
///
/// With `v = 1 / J_ii`, q the item's dominance and t the size of the third derivative, the
/// likelihood gives `v² q / 4 + v³ t² / 12`. The series diverges for large v, so this is capped
/// smoothly at 1/12.
///
/// The skewed shape adds to t, has a term of its own in its share r of the information,
/// `r² (5r − 3) / 24`, and has an `∫ f` that exceeds the normal's by 1/12 on the log scale.
fn correction(surface: &Surface, penalty: Penalty) -> f64 {
    let dominance = surface.passes.dominance();
    let term = |item: usize| {
        let (information, q) = (surface.diagonal()[item], dominance[item]);
        let from_prior = surface.prior_information()[item];
        let (v, r) = (1.0 / information, from_prior / information);
        let third = information - from_prior - 2.0 * q;
        let (prior_third, prior_term) = match penalty.shape {
            Shape::Normal => (0.0, 0.0),
            Shape::Skewed => {
                (from_prior / penalty.scale, r * r * (5.0 * r - 3.0) / 24.0 - STIRLING)
            }
        };
        let series = v * v * q / 4.0 + v.powi(3) * third * (third + 2.0 * prior_third) / 12.0;
        prior_term + series / (1.0 + series.abs() / STIRLING)
    };
    (0..dominance.len()).map(term).sum()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::Batches;
    use crate::numeric::{Limits, Vector, maximise};
    use crate::{ItemId, Ranking, Rankings};

    /// Whatever the prior, each order of ten new items has probability 1 / 10!.
    #[test]
    fn a_single_ranking_has_the_same_evidence_under_every_prior() {
        let mut rankings = Rankings::new(10);
        rankings.push(&Ranking::new((0..10).map(ItemId::new).collect()).unwrap(), 1.0).unwrap();
        let data = Batches::new(&rankings);
        let exact = -(1..=10).map(|k| f64::from(k).ln()).sum::<f64>();
        for (shape, tolerance) in [(Shape::Normal, 0.05), (Shape::Skewed, 0.35)] {
            for scale in [0.1, 0.5, 1.0, 2.0] {
                let penalty = Penalty { shape, scale };
                let limits = Limits { iterations: 100, tolerance: 1e-9 };
                let mut surface = Surface::new(&data, Some(penalty));
                let height = maximise(&mut surface, Vector::zeros(10), limits).value;
                let uncoupled = uncoupled_log_evidence(&surface, penalty, height);
                let error = uncoupled + coupling(&mut surface).unwrap() - exact;
                assert!(error.abs() < tolerance, "{shape:?} at {scale}: {error}");
            }
        }
    }
}

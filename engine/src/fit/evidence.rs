//! How well one prior explains the rankings: its marginal likelihood.

use super::posterior::{Penalty, Shape};
use crate::model::dominance;
use crate::numeric::{Cholesky, Maximum};
use crate::{FitError, Rankings};

/// The error of Laplace's method on `∫ exp(z − exp z) dz`, to first order. That integral is also
/// an item's likelihood after a single showing, the least that a fitted item has.
const STIRLING: f64 = 1.0 / 12.0;

/// Laplace's approximation at the mode λ, with information J, scale s and K items:
///
/// `ℓ(λ) + Σ ln f(λ_i / s) − K ln s − ½ ln det J + correction`
pub(super) fn log_evidence(
    rankings: &Rankings,
    penalty: Penalty,
    mode: Maximum,
) -> Result<f64, FitError> {
    let height = mode.expansion.value + correction(rankings, penalty, &mode);
    let factor = Cholesky::new(mode.expansion.information).ok_or(FitError::Singular)?;
    let evidence =
        height - mode.point.len() as f64 * penalty.scale.ln() - 0.5 * factor.log_determinant();
    if evidence.is_finite() { Ok(evidence) } else { Err(FitError::Singular) }
}

/// The next term of Laplace's expansion, item by item. Each item's is about a hundredth, but
/// they add up: without them, sparse rankings of a long list seem to show that all items are
/// alike, and the intervals are far too narrow.
///
/// With `v = 1 / J_ii`, q from [`dominance`] and t the size of the third derivative, the
/// likelihood gives `v² q / 4 + v³ t² / 12`. The series diverges for large v, so this is capped
/// smoothly at 1/12.
///
/// The skewed shape adds to t, has a term of its own in its share r of the information,
/// `r² (5r − 3) / 24`, and has an `∫ f` that exceeds the normal's by 1/12 on the log scale.
fn correction(rankings: &Rankings, penalty: Penalty, mode: &Maximum) -> f64 {
    let dominance = dominance(rankings, &mode.point);
    let term = |item: usize| {
        let (information, q) = (mode.expansion.information[(item, item)], dominance[item]);
        let (_, _, bend) = penalty.shape.expand(mode.point[item] / penalty.scale);
        let from_prior = bend / penalty.scale.powi(2);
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
    (0..mode.point.len()).map(term).sum()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::fit::find_mode;
    use crate::numeric::{Limits, Vector};
    use crate::{ItemId, Ranking};

    /// Whatever the prior, each order of ten new items has probability 1 / 10!.
    #[test]
    fn a_single_ranking_has_the_same_evidence_under_every_prior() {
        let mut rankings = Rankings::new(10);
        rankings.push(&Ranking::new((0..10).map(ItemId::new).collect()).unwrap(), 1.0).unwrap();
        let exact = -(1..=10).map(|k| f64::from(k).ln()).sum::<f64>();
        for (shape, tolerance) in [(Shape::Normal, 0.05), (Shape::Skewed, 0.35)] {
            for scale in [0.1, 0.5, 1.0, 2.0] {
                let penalty = Penalty { shape, scale };
                let limits = Limits { iterations: 100, tolerance: 1e-9 };
                let mode = find_mode(&rankings, Some(penalty), Vector::zeros(10), limits);
                let error = log_evidence(&rankings, penalty, mode).unwrap() - exact;
                assert!(error.abs() < tolerance, "{shape:?} at {scale}: {error}");
            }
        }
    }
}

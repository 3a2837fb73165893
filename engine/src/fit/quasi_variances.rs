//! Quasi variances, after Firth and de Menezes: one number for each item, such that the
//! variance of any difference is close to the sum of two of them.

use crate::numeric::{Expansion, Limits, Matrix, Vector, difference_variance, maximise};

const LIMITS: Limits = Limits { iterations: 100, tolerance: 1e-8 };

/// Minimises `Σ_{i < j} (ln(q_i + q_j) − ln var(λ_i − λ_j))²` by Gauss-Newton steps.
///
/// An item's result is `None` where the best q is negative.
pub(super) fn quasi_standard_errors(covariance: &Matrix) -> Vec<Option<f64>> {
    let size = covariance.nrows();
    if size == 2 {
        // Any split of the one variance is exact; take the even one.
        return vec![Some((difference_variance(covariance, 0, 1) / 2.0).sqrt()); 2];
    }
    // Each q is measured in units of its item's variance, so that one tolerance suits all.
    let units = covariance.diagonal();
    let objective = |relative: &Vector, expansion: &mut Expansion| {
        let quasi = relative.component_mul(&units);
        for i in 0..size {
            for j in i + 1..size {
                let sum = quasi[i] + quasi[j];
                let residual = (difference_variance(covariance, i, j) / sum).ln();
                let (slope_i, slope_j) = (units[i] / sum, units[j] / sum);
                expansion.value -= 0.5 * residual * residual;
                expansion.gradient[i] += residual * slope_i;
                expansion.gradient[j] += residual * slope_j;
                expansion.information[(i, i)] += slope_i * slope_i;
                expansion.information[(j, j)] += slope_j * slope_j;
                expansion.information[(j, i)] = slope_i * slope_j;
            }
        }
        expansion.information.fill_upper_triangle_with_lower_triangle();
    };
    let found = maximise(objective, Vector::from_element(size, 1.0), LIMITS);
    let quasi = found.point.component_mul(&units);
    quasi.iter().map(|&q| (found.stop.is_converged() && q > 0.0).then(|| q.sqrt())).collect()
}

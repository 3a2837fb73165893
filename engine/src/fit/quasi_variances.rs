//! Quasi variances, after Firth and de Menezes: one number for each item, such that the
//! variance of any difference is close to the sum of two of them.

use crate::numeric::{Curvature, Limits, Matrix, Objective, Vector, maximise};

const LIMITS: Limits = Limits { iterations: 100, tolerance: 1e-7 };

/// Minimises `Σ_{i < j} (ln(q_i + q_j) − ln var(λ_i − λ_j))²` by Gauss-Newton steps.
///
/// An item's result is `None` where the best q is negative.
pub(super) fn quasi_standard_errors(covariance: &Matrix) -> Vec<Option<f64>> {
    let size = covariance.nrows();
    let units = covariance.diagonal();
    if size == 2 {
        // Any split of the one variance is exact; take the even one.
        return vec![Some((units.mean() - covariance[(0, 1)]).sqrt()); 2];
    }
    let mut misfit = Misfit { covariance, units: &units, information: Matrix::zeros(size, size) };
    let found = maximise(&mut misfit, Vector::from_element(size, 1.0), LIMITS);
    let quasi = found.point.component_mul(&units);
    quasi.iter().map(|&q| (found.stop.is_converged() && q > 0.0).then(|| q.sqrt())).collect()
}

/// Minus half that sum of squares.
struct Misfit<'a> {
    covariance: &'a Matrix,
    /// Each q is measured in units of its item's variance, so that one tolerance suits all.
    units: &'a Vector,
    /// Only the lower triangle is filled.
    information: Matrix,
}

impl Objective for Misfit<'_> {
    fn expand(&mut self, relative: &Vector) -> (f64, Vector) {
        let quasi = relative.component_mul(self.units);
        let (size, units, quasi) = (quasi.len(), self.units.as_slice(), quasi.as_slice());
        let (mut value, mut gradient, mut diagonal) = (0.0, vec![0.0; size], vec![0.0; size]);
        let columns = self.information.as_mut_slice().chunks_exact_mut(size);
        let covariances = self.covariance.as_slice().chunks_exact(size);
        for (i, (column, covariances)) in columns.zip(covariances).enumerate() {
            let (mut own_slope, mut own_bend) = (gradient[i], diagonal[i]);
            for j in i + 1..size {
                let variance = (units[i] + units[j] - 2.0 * covariances[j]).max(f64::MIN_POSITIVE);
                let share = 1.0 / (quasi[i] + quasi[j]);
                let residual = (variance * share).ln();
                let (slope_i, slope_j) = (units[i] * share, units[j] * share);
                value -= 0.5 * residual * residual;
                own_slope += residual * slope_i;
                own_bend += slope_i * slope_i;
                gradient[j] += residual * slope_j;
                diagonal[j] += slope_j * slope_j;
                column[j] = slope_i * slope_j;
            }
            (gradient[i], column[i]) = (own_slope, own_bend);
        }
        (value, gradient.into())
    }
}

impl Curvature for Misfit<'_> {
    fn times(&self, vector: &Vector) -> Vector {
        let mut product = Vector::zeros(vector.len());
        product.sygemv(1.0, &self.information, vector, 0.0);
        product
    }

    fn roughly_solve(&self, target: &Vector) -> Vector {
        target.component_div(&self.information.diagonal())
    }
}

//! Linear systems without a factorisation.

use super::{Matrix, Vector};

/// Newton's method corrects what an inexact step leaves, so more would be wasted.
const RELATIVE_RESIDUAL: f64 = 1e-5;

/// Solves `A x = b` for a positive definite `A` by conjugate gradients, scaled by the diagonal.
///
/// Information matrices are close to diagonal, so about ten products with `A` suffice.
pub(crate) fn solve(matrix: &Matrix, target: &Vector) -> Vector {
    let scale = matrix.diagonal().map(|entry| 1.0 / entry.max(f64::MIN_POSITIVE));
    let mut solution = Vector::zeros(target.len());
    let mut product = solution.clone();
    let mut residual = target.clone();
    let mut direction = residual.component_mul(&scale);
    let mut error = residual.dot(&direction);
    let goal = error * RELATIVE_RESIDUAL.powi(2);
    for _ in 0..2 * target.len() + 20 {
        product.gemv_tr(1.0, matrix, &direction, 0.0);
        let length = error / direction.dot(&product);
        if !(length.is_finite() && length > 0.0) {
            break;
        }
        solution.axpy(length, &direction, 1.0);
        residual.axpy(-length, &product, 1.0);
        let scaled = residual.component_mul(&scale);
        let previous = std::mem::replace(&mut error, residual.dot(&scaled));
        if error <= goal {
            break;
        }
        direction.axpy(1.0, &scaled, error / previous);
    }
    solution
}

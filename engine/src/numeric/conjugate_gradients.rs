//! Linear systems without a matrix.

use super::Vector;

/// A positive definite matrix `A`, known by what it does to a vector.
pub(crate) trait Curvature {
    /// `A x`
    fn times(&self, vector: &Vector) -> Vector;

    /// A cheap guess at `A⁻¹ b`, itself a positive definite map.
    fn roughly_solve(&self, target: &Vector) -> Vector;
}

/// Solves `A x = b` by preconditioned conjugate gradients, until the residual is `share` of `b`.
///
/// Information matrices are close to diagonal, so each product with `A` gains nearly a digit.
pub(super) fn solve(matrix: &impl Curvature, target: &Vector, share: f64) -> Vector {
    let mut solution = Vector::zeros(target.len());
    let mut residual = target.clone();
    let mut direction = matrix.roughly_solve(&residual);
    let mut error = residual.dot(&direction);
    let goal = error * share * share;
    for _ in 0..2 * target.len() + 20 {
        let product = matrix.times(&direction);
        let length = error / direction.dot(&product);
        if !(length.is_finite() && length > 0.0) {
            break;
        }
        solution.axpy(length, &direction, 1.0);
        residual.axpy(-length, &product, 1.0);
        let scaled = matrix.roughly_solve(&residual);
        let previous = std::mem::replace(&mut error, residual.dot(&scaled));
        if error <= goal {
            break;
        }
        direction.axpy(1.0, &scaled, error / previous);
    }
    solution
}

//! Covariances that are singular, as those of centred log-worths are.

use crate::numeric::{Cholesky, Matrix};

pub(super) fn is_nearly_definite(matrix: &Matrix) -> bool {
    Cholesky::new(with_jitter(matrix.clone())).is_some()
}

/// Lets a covariance that is singular, but for rounding, be factorised.
pub(super) fn with_jitter(mut covariance: Matrix) -> Matrix {
    let jitter = 1e-11 * covariance.diagonal().max().max(f64::MIN_POSITIVE);
    covariance.set_diagonal(&covariance.diagonal().add_scalar(jitter));
    covariance
}

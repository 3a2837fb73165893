//! Optimisation and linear algebra that know nothing about rankings.

mod cholesky;
mod conjugate_gradients;
mod lanes;
mod newton;

pub(crate) use cholesky::Cholesky;
pub(crate) use conjugate_gradients::Curvature;
pub(crate) use lanes::{LANES, Lanes, gather, scatter, vectorised};
pub use newton::StopReason;
pub(crate) use newton::{Limits, Maximum, Objective, maximise};

pub(crate) type Matrix = nalgebra::DMatrix<f64>;
pub(crate) type Vector = nalgebra::DVector<f64>;

/// `var(xi − xj)`, from the covariance of x.
pub(crate) fn difference_variance(covariance: &Matrix, i: usize, j: usize) -> f64 {
    (covariance[(i, i)] + covariance[(j, j)] - 2.0 * covariance[(j, i)]).max(f64::MIN_POSITIVE)
}

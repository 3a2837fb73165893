//! What Newton's method needs to know of a model.

use std::ops::{Range, RangeInclusive};

use crate::numeric::{Matrix, Vector};

/// The log-likelihood and its derivatives at a point.
#[derive(Clone)]
pub(super) struct Expansion {
    pub point: Vector,
    pub log_likelihood: f64,
    pub gradient: Vector,
    /// Minus the Hessian.
    pub information: Matrix,
}

pub(super) trait Likelihood: Copy {
    fn expand(self, point: Vector) -> Expansion;

    /// One over each parameter's prior variance, given the spread of the log-worths.
    fn precisions(self, spread: Option<f64>) -> Vector;

    /// Of the parameters that have any.
    fn bounds(self) -> Vec<(usize, RangeInclusive<f64>)>;

    /// The blocks of parameters in which only differences matter.
    fn levels(self) -> Vec<Range<usize>>;

    /// The parameters that are log-worths.
    fn worths(self) -> Vec<usize>;

    fn name_of(self, parameter: usize) -> String;
}

/// `k ln n − 2 ln L`, for k parameters and n rankings.
pub(super) fn bic(log_likelihood: f64, parameters: usize, rankings: f64) -> f64 {
    parameters as f64 * rankings.ln() - 2.0 * log_likelihood
}

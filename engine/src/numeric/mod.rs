//! Optimisation and linear algebra that know nothing about rankings.

mod cholesky;
mod collinearity;
mod conjugate_gradients;
mod jet;
mod lanes;
mod newton;
mod p_values;

pub(crate) use cholesky::Cholesky;
pub(crate) use collinearity::collinear_columns;
pub(crate) use conjugate_gradients::Curvature;
pub(crate) use jet::Jet;
pub(crate) use lanes::{LANES, Lanes, gather, scatter, vectorised};
pub use newton::StopReason;
pub(crate) use newton::{Limits, Maximum, Objective, maximise};
pub(crate) use p_values::{chi_squared_p_value, normal_p_value, t_widening};

pub(crate) type Matrix = nalgebra::DMatrix<f64>;
pub(crate) type Vector = nalgebra::DVector<f64>;

/// The 97.5th percentile of the standard normal distribution.
pub(crate) const Z_95: f64 = 1.959_963_984_540_054;

/// `var(xi − xj)`, from the covariance of x.
pub(crate) fn difference_variance(covariance: &Matrix, i: usize, j: usize) -> f64 {
    (covariance[(i, i)] + covariance[(j, j)] - 2.0 * covariance[(j, i)]).max(f64::MIN_POSITIVE)
}

/// Makes it the covariance of a block of parameters less their mean, and of the others as they are.
pub(crate) fn centre_covariance(covariance: &mut Matrix, block: std::ops::Range<usize>) {
    let (size, count) = (covariance.nrows(), block.len() as f64);
    let means =
        covariance.columns_range(block.clone()) * Vector::from_element(block.len(), 1.0 / count);
    let overall = means.rows_range(block.clone()).sum() / count;
    for (at, column) in covariance.as_mut_slice().chunks_exact_mut(size).enumerate() {
        let mut own = means[at];
        if block.contains(&at) {
            column.iter_mut().zip(means.as_slice()).for_each(|(entry, other)| *entry -= other);
            own -= overall;
        }
        column[block.clone()].iter_mut().for_each(|entry| *entry -= own);
    }
}

/// The indices of the bits that are set.
pub(crate) fn members(set: usize) -> impl Iterator<Item = usize> + Clone {
    let rest = |set: &usize| Some(set & (set - 1)).filter(|&rest| rest > 0);
    std::iter::successors((set > 0).then_some(set), rest).map(|it| it.trailing_zeros() as usize)
}

/// Turns logarithms into shares that sum to one, and returns the logarithm of their sum.
pub(crate) fn normalise(logs: &mut [f64]) -> f64 {
    let high = logs.iter().copied().fold(f64::MIN, f64::max);
    logs.iter_mut().for_each(|log| *log = (*log - high).exp());
    let total: f64 = logs.iter().sum();
    logs.iter_mut().for_each(|share| *share /= total);
    high + total.ln()
}

/// An index, drawn in proportion to the weights.
pub(crate) fn draw_index(weights: &[f64], rng: &mut impl rand::Rng) -> usize {
    let mut left = rand::RngExt::random::<f64>(rng) * weights.iter().sum::<f64>();
    let is_reached = |weight: &f64| {
        left -= weight;
        left < 0.0
    };
    weights.iter().position(is_reached).unwrap_or(weights.len() - 1)
}

/// `ln(exp a + exp b)`, without overflow.
pub(crate) fn log_add_exp(a: f64, b: f64) -> f64 {
    a.max(b) + (-(a - b).abs()).exp().ln_1p()
}

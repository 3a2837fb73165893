//! The tails of two distributions.

use statrs::distribution::{ChiSquared, ContinuousCDF};
use statrs::function::erf::erfc;

pub(crate) fn chi_squared_p_value(statistic: f64, df: usize) -> f64 {
    ChiSquared::new(df as f64).map_or(1.0, |distribution| distribution.sf(statistic))
}

/// Two-sided.
pub(crate) fn normal_p_value(z: f64) -> f64 {
    if z.is_nan() { 1.0 } else { erfc(z.abs() / std::f64::consts::SQRT_2) }
}

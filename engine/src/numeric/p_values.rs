//! The tails of distributions.

use statrs::distribution::{ChiSquared, ContinuousCDF, StudentsT};
use statrs::function::erf::erfc;

pub(crate) fn chi_squared_p_value(statistic: f64, df: usize) -> f64 {
    ChiSquared::new(df as f64).map_or(1.0, |distribution| distribution.sf(statistic))
}

/// Two-sided.
pub(crate) fn normal_p_value(z: f64) -> f64 {
    if z.is_nan() { 1.0 } else { erfc(z.abs() / std::f64::consts::SQRT_2) }
}

/// How many times wider Student's 95% interval is than the normal one.
pub(crate) fn t_widening(df: f64) -> f64 {
    // Beyond this, the first term of the series in 1 / df is as good as the search for the quantile.
    const MANY: f64 = 200.0;
    match StudentsT::new(0.0, 1.0, df) {
        Ok(distribution) if df < MANY => distribution.inverse_cdf(0.975) / super::Z_95,
        _ => 1.0 + (super::Z_95.powi(2) + 1.0) / (4.0 * df.max(MANY)),
    }
}

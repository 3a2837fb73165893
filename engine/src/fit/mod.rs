//! Fitting the plain model, and saying how sure the result is.
//!
//! This is the quick path: vectorised passes over the rankings, and Newton steps that need no
//! matrix. `analysis` fits any model by dense matrices, and builds on this module.

mod agreement;
mod dependence;
mod draws;
mod evidence;
mod fitted;
mod groups;
mod history;
mod lattice;
mod learned;
mod limits;
mod log_posterior;
mod modes;
mod options;
mod passes;
mod peak;
mod penalty;
mod posterior;
mod precision;
mod problems;
mod quasi_variances;
mod rank_draws;
mod scales;
mod screening;
mod skewness;
mod start;
mod summary;
#[cfg(test)]
mod tests;

pub use agreement::{Response, agreement};
pub use dependence::Errors;
pub(crate) use dependence::{Score, widen};
pub(crate) use fitted::{ExternalEstimates, fit_while};
pub use fitted::{Fit, fit};
pub use groups::{GroupTest, compare_groups};
pub use history::history;
pub(crate) use lattice::SPREAD_RANGE;
pub use limits::MAX_ITEMS;
pub(crate) use log_posterior::LogPosterior;
pub use options::{FitOptions, Prior, WarmStart};
pub(crate) use penalty::{Penalty, Shape};
pub use precision::{Goal, Precision};
pub use problems::{FitError, FitWarning};
pub use rank_draws::is_settled;
pub(crate) use screening::Screened;
pub use summary::{ItemEstimate, Summary, SummaryOptions};

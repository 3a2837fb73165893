//! The Plackett-Luce model: a ranking is a sequence of choices, each in proportion to worth.

mod batches;
mod chances;
mod information;
mod laplacian;
mod likelihood;
mod sample;
mod sampled_information;
#[cfg(test)]
mod tests;
mod ties;

pub(crate) use batches::Batches;
pub use chances::log_probability;
pub use information::expected_information;
pub(crate) use information::subset_information;
pub(crate) use likelihood::{Likelihood, observed_information};
pub use sample::sample_ranking;
pub use ties::Ties;
pub(crate) use ties::{TieMethod, TiedChances};

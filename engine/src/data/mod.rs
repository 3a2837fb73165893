//! Rankings, and what can be said about them without a model.

mod connectivity;
mod kendall;
mod ranking;
mod rankings;

pub use connectivity::{Group, Separation};
pub(crate) use connectivity::{list_names, unanimous_pairs};
pub use kendall::kendall_tau;
pub use ranking::{ItemId, MAX_WEIGHT, Ranking, RankingError};
pub(crate) use rankings::Observation;
pub use rankings::Rankings;

//! Rankings, and what can be said about them without a model.

mod connectivity;
mod kendall;
mod ranking;
mod rankings;

pub(crate) use connectivity::list_names;
pub use connectivity::{Group, Separation};
pub use kendall::kendall_tau;
pub use ranking::{ItemId, MAX_WEIGHT, Ranking, RankingError};
pub use rankings::Rankings;

//! Rankings, and what can be said about them without a model.

mod concordance;
mod connectivity;
mod description;
mod kendall;
mod ranking;
mod rankings;
mod start_order;

pub use concordance::Concordance;
pub use connectivity::{Group, Separation};
pub(crate) use connectivity::{list_names, unanimous_pairs};
pub use description::{Description, ItemDescription, Meeting, describe};
pub use kendall::kendall_tau;
pub(crate) use ranking::Observation;
pub use ranking::{ItemId, MAX_WEIGHT, Ranking, RankingError};
pub use rankings::Rankings;
pub use start_order::{StartOrderTest, start_order_test};

//! Rankings, and what can be said about them without a model.

mod concordance;
mod connectivity;
mod consensus;
mod description;
mod distance;
mod distance_counts;
mod indifference;
mod kendall;
mod listing;
mod people;
mod ranking;
mod rankings;
mod start_order;

pub use concordance::{Concordance, TwoGroupConcordance};
pub use connectivity::{Group, Separation};
pub(crate) use connectivity::{list_names, unanimous_pairs};
pub use consensus::Consensus;
pub(crate) use consensus::{MOST_EXACT, MOST_ORDERED, kemeny, shift, wins};
pub use description::{Describer, Description, ItemDescription, Meeting, describe};
pub use distance::Distance;
pub(crate) use distance::ascending;
pub(crate) use distance_counts::{MOST_COUNTED, orders_by_distance};
pub use indifference::indifference_p_value;
pub use kendall::kendall_tau;
pub use listing::{Listing, Risk, Share, risk_map};
pub(crate) use people::People;
pub(crate) use ranking::Observation;
pub use ranking::{ItemId, MAX_WEIGHT, Ranking, RankingError};
pub use rankings::Rankings;
pub use start_order::{StartOrderTest, start_order_test};

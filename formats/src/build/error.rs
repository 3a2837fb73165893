//! Why a builder refused an answer.

use rankwise_engine::{MAX_ITEMS, RankingError};

/// Why a builder refused an answer. It quotes none of the answer's texts, so it is safe to log.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum BuildError {
    /// The items, their ranks or the weight make no ranking.
    #[error(transparent)]
    Ranking(#[from] RankingError),
    /// A row has more or fewer values than there are columns.
    #[error("a row needs one value for each column")]
    RowLength,
    /// The rankings would have more items than the engine takes.
    #[error("the rankings have more than {MAX_ITEMS} items")]
    TooManyItems,
    /// A column would hold more than 4 GB.
    #[error("a column holds more than 4 GB of text")]
    TooMuchText,
}

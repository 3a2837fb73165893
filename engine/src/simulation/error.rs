//! What stops a simulation.

use crate::{DesignError, FitError, RankingError};

/// What stops a simulation.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum SimulationError {
    /// No study can have this design.
    #[error(transparent)]
    Design(#[from] DesignError),
    /// The rankings of the truth, or of a repeat, could not be fitted.
    #[error(transparent)]
    Fit(#[from] FitError),
    /// A simulated answer was refused.
    #[error(transparent)]
    Ranking(#[from] RankingError),
    /// A number is out of range. The sentence gives the range.
    #[error("{0}")]
    Setting(&'static str),
    /// The top holds no item, or more than there are.
    #[error("The top has {top} items. With {items} items, choose from 1 to {items}.")]
    Top {
        /// As it was given.
        top: usize,
        /// The most that it may be.
        items: usize,
    },
    /// The truth and the design differ in their numbers of items.
    #[error("The rankings have {found} items, and the design {wanted}. Make them the same.")]
    ItemCount {
        /// In the truth's rankings.
        found: usize,
        /// In the design.
        wanted: usize,
    },
    /// A ranking for a population has ties, or leaves items out.
    #[error(
        "Ranking {number} orders {ranked} of the {items} items. \
         A population needs complete rankings; leave out the others."
    )]
    Incomplete {
        /// Which ranking, from 1.
        number: usize,
        /// Its distinct places.
        ranked: usize,
        /// The length of the list.
        items: usize,
    },
    /// The [`Progress`](crate::Progress) callback ended it.
    #[error("The simulation was cancelled.")]
    Cancelled,
}

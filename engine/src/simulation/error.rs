//! What stops a simulation.

use crate::{DesignError, FitError, RankingError};

#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum SimulationError {
    #[error(transparent)]
    Design(#[from] DesignError),
    #[error(transparent)]
    Fit(#[from] FitError),
    #[error(transparent)]
    Ranking(#[from] RankingError),
    #[error("{0}")]
    Setting(&'static str),
    #[error("The top has {top} items. With {items} items, choose from 1 to {items}.")]
    Top { top: usize, items: usize },
    #[error("The rankings have {found} items, and the design {wanted}. Make them the same.")]
    ItemCount { found: usize, wanted: usize },
    #[error(
        "Ranking {number} orders {ranked} of the {items} items. \
         A population needs complete rankings; leave out the others."
    )]
    Incomplete { number: usize, ranked: usize, items: usize },
    #[error("The simulation was cancelled.")]
    Cancelled,
}

//! What the caller of a fit can choose.

use super::limits::SD_RANGE;
use crate::{FitError, ItemId, Ties};

/// What is believed about the log-worths before any ranking is seen.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Prior {
    /// The spread and skew of the log-worths are learned from the rankings.
    #[default]
    Learned,
    /// Maximum likelihood.
    None,
    /// Independent normal log-worths.
    Normal {
        /// Their standard deviation, from 0.0001 to 10,000.
        sd: f64,
    },
}

impl Prior {
    pub(super) fn check(self) -> Result<(), FitError> {
        match self {
            Self::Normal { sd } if !SD_RANGE.contains(&sd) => Err(FitError::BadPrior { sd }),
            _ => Ok(()),
        }
    }
}

/// Earlier estimates to start from. They change how long a fit takes, not what it finds. The
/// learned prior has no use for them.
#[derive(Clone, Debug, PartialEq)]
pub struct WarmStart(pub(crate) Vec<f64>);

impl WarmStart {
    pub(super) fn log_worth(&self, item: ItemId) -> f64 {
        self.0.get(item.index()).copied().unwrap_or(0.0)
    }
}

/// How [`fit`](crate::fit()) goes about it. The default suits nearly all data.
#[derive(Clone, Debug)]
pub struct FitOptions {
    /// Any but [`Prior::None`] keeps the estimates finite when an item always wins or loses.
    pub prior: Prior,
    /// It matters only if some ranking has ties.
    pub ties: Ties,
    /// From [`Fit::warm_start`](crate::Fit::warm_start) or
    /// [`Study::warm_start`](crate::Study::warm_start).
    pub start: Option<WarmStart>,
    /// The most Newton steps towards any one maximum.
    pub max_iterations: usize,
    /// The fit has converged when no log-worth would move by more than this. The learned
    /// prior averages many fits, and sets their tolerance itself.
    pub tolerance: f64,
}

impl Default for FitOptions {
    fn default() -> Self {
        Self {
            prior: Prior::default(),
            ties: Ties::default(),
            start: None,
            max_iterations: 200,
            tolerance: 1e-8,
        }
    }
}

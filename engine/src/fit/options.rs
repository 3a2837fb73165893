//! What the caller of a fit can choose.

use super::limits::SD_RANGE;
use crate::plackett_luce::TieMethod;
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

/// Fits the plain model, with every option.
///
/// ```
/// use rankwise_engine::{Fitter, ItemId, Ranking, Rankings};
///
/// let mut rankings = Rankings::new(4);
/// for (order, people) in [([0, 1, 2, 3], 60.0), ([1, 0, 2, 3], 30.0), ([3, 1, 2, 0], 2.0)] {
///     rankings.push(&Ranking::new(order.map(ItemId::new).to_vec())?, people)?;
/// }
/// let fit = Fitter::new().careless(true).fit(&rankings)?;
/// let chances = &fit.carelessness().unwrap().chances;
/// assert!(chances[0] < 0.01 && chances[2] > 0.9);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Fitter {
    pub(super) options: FitOptions,
    pub(super) careless: bool,
    halves_tied_pairs: bool,
}

impl From<FitOptions> for Fitter {
    fn from(options: FitOptions) -> Self {
        Self { options, ..Self::default() }
    }
}

impl Fitter {
    /// With the default [`FitOptions`].
    pub fn new() -> Self {
        Self::default()
    }

    /// Allows for people who answer at random; see [`Fit::carelessness`](crate::Fit::carelessness).
    pub fn careless(self, careless: bool) -> Self {
        Self { careless, ..self }
    }

    /// Counts a ranking of two that tie as half a win each.
    pub fn halve_tied_pairs(self, halves_tied_pairs: bool) -> Self {
        Self { halves_tied_pairs, ..self }
    }

    pub(super) fn tie_method(&self) -> TieMethod {
        TieMethod { approximation: self.options.ties, halves_pairs: self.halves_tied_pairs }
    }
}

//! What stops a fit or weakens it, in plain words.

use std::fmt;

use super::limits::{MAX_ITEMS, SD_RANGE};
use crate::data::list_names;
use crate::{ItemId, Separation, StopReason};

/// What stops a fit. `Display` numbers the items; [`FitError::describe`] names them.
#[derive(Clone, Debug, PartialEq)]
pub enum FitError {
    /// None has a weight above 0.
    NoRankings,
    /// Without a prior, some log-worths are infinite or undetermined.
    NoMaximum(Separation),
    /// This many have data, which is over [`MAX_ITEMS`].
    TooManyItems(usize),
    /// A normal prior is too narrow or too wide.
    BadPrior {
        /// The standard deviation that was given.
        sd: f64,
    },
    /// The item that was to have log-worth 0 is in no ranking.
    ReferenceHasNoData(ItemId),
    /// The information matrix could not be inverted in floating point.
    Singular,
}

impl FitError {
    /// The problem and its remedy. `names` is indexed by [`ItemId`].
    pub fn describe(&self, names: &[String]) -> String {
        match self {
            Self::NoRankings => {
                "There are no rankings to fit. Collect at least one of two or more items.".into()
            }
            Self::NoMaximum(separation) => format!(
                "The rankings have no maximum-likelihood estimate: {}. \
                 Use a prior, leave those items out, or collect more rankings.",
                separation.describe(names)
            ),
            Self::TooManyItems(count) => format!(
                "The rankings hold {count} items, and a fit takes at most {MAX_ITEMS}. \
                 Leave some items out."
            ),
            Self::BadPrior { sd } => format!(
                "The prior's standard deviation is {sd}. Give a number from {} to {}.",
                SD_RANGE.start(),
                SD_RANGE.end()
            ),
            Self::ReferenceHasNoData(item) => format!(
                "The reference, {}, is in no ranking. Choose another item.",
                list_names(&[*item], names)
            ),
            Self::Singular => "The standard errors cannot be computed, because the rankings say \
                far more about some items than about others. \
                Use a narrower prior or less extreme weights."
                .into(),
        }
    }
}

impl fmt::Display for FitError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.describe(&[]))
    }
}

impl std::error::Error for FitError {}

/// What weakens a fit without stopping it.
#[derive(Clone, Debug, PartialEq)]
pub enum FitWarning {
    /// Only the prior keeps the gaps between these groups finite.
    RestsOnPrior(Separation),
    /// These items are in no ranking, and have no estimate.
    NoData(Vec<ItemId>),
    /// The estimates were still moving.
    NotConverged(StopReason),
}

impl FitWarning {
    /// The problem and its remedy. `names` is indexed by [`ItemId`].
    pub fn describe(&self, names: &[String]) -> String {
        match self {
            Self::RestsOnPrior(separation) => format!(
                "Some gaps between items rest on the prior rather than on the rankings: {}. \
                 More rankings of those items will help.",
                separation.describe(names)
            ),
            Self::NoData(items) => format!(
                "There is no estimate for {}. An item needs to be in at least one ranking.",
                list_names(items, names)
            ),
            Self::NotConverged(reason) => {
                format!("The fit {reason}. Treat the results as rough, or use a narrower prior.")
            }
        }
    }
}

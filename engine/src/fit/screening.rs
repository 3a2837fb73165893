//! The checks that come before any model is fitted.

use super::{FitError, FitWarning, MAX_ITEMS, Prior};
use crate::data::unanimous_pairs;
use crate::{ItemId, Rankings, Separation};

#[derive(Clone)]
pub(crate) struct Screened {
    /// The items with data.
    pub fitted: Vec<ItemId>,
    pub warnings: Vec<FitWarning>,
    pub(super) unanimous: Vec<(usize, usize)>,
}

impl Screened {
    /// `has_free_worths` is false for a model that explains the worths by the items' properties.
    pub fn new(rankings: &Rankings, prior: Prior, has_free_worths: bool) -> Result<Self, FitError> {
        prior.check()?;
        if rankings.is_empty() {
            return Err(FitError::NoRankings);
        }
        let shown = rankings.times_shown();
        let (fitted, unseen): (Vec<_>, Vec<_>) =
            (0..shown.len()).map(ItemId::new).partition(|item| shown[item.index()] > 0.0);
        if fitted.len() > MAX_ITEMS {
            return Err(FitError::TooManyItems(fitted.len()));
        }
        let data = rankings.renumbered(&fitted);
        let (mut warnings, mut unanimous) = (Vec::new(), Vec::new());
        if let Some(separation) = Separation::find(&data, &fitted).filter(|_| has_free_worths) {
            if prior == Prior::None {
                return Err(FitError::NoMaximum(separation));
            }
            warnings.push(FitWarning::RestsOnPrior(separation));
            unanimous = unanimous_pairs(&data);
        }
        if !unseen.is_empty() {
            warnings.push(FitWarning::NoData(unseen));
        }
        Ok(Self { fitted, warnings, unanimous })
    }
}

//! What an analysis was asked, for putting its estimates back in the caller's terms.

use super::estimates::Estimates;
use super::{Analyser, Law, LawParameters, Specification, Watcher};
use crate::fit::Screened;
use crate::{Fit, Rankings};

/// An analysis that has passed its checks.
#[derive(Clone, Copy)]
pub(super) struct Task<'a> {
    /// Over the whole list of items, and as they are weighed.
    pub used: &'a Rankings,
    pub names: &'a [String],
    pub screened: &'a Screened,
    pub specification: &'a Specification,
    pub analyser: &'a Analyser,
    pub watcher: Watcher<'a>,
}

impl Task<'_> {
    /// Among the items with data.
    pub fn reference(self) -> Option<usize> {
        self.screened.fitted.binary_search(&self.specification.reference?).ok()
    }

    pub fn worths(self, estimates: &Estimates) -> Option<Fit> {
        let has_worths = self.specification.model.has_worths();
        has_worths.then(|| Fit::from_external(self.used, self.screened.clone(), estimates.worths()))
    }

    pub fn law(self, estimates: &Estimates) -> Option<Law> {
        let Analyser { alpha, distance, .. } = *self.analyser;
        let given = LawParameters {
            triplet: Some(self.specification.triplet),
            alpha,
            distance,
            ..LawParameters::default()
        };
        let law = estimates.law(self.specification.model, given)?;
        Some(law.widened(&self.screened.fitted, self.used.item_count()))
    }
}

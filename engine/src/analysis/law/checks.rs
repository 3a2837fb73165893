//! Whether a law is sound, and which rankings it gives a probability. It may have come from a file.

use super::Law;
use crate::analysis::AnalysisError;
use crate::data::Observation;

impl Law {
    /// Itself, unless it is a mixture. All are known to be sound.
    pub(super) fn groups(&self) -> Result<Vec<(f64, &Self)>, AnalysisError> {
        let groups = match self {
            Self::Mixture(groups) => groups.iter().map(|(weight, law)| (*weight, law)).collect(),
            _ => vec![(1.0, self)],
        };
        let total: f64 = groups.iter().map(|it| it.0).sum();
        let fault = match groups.iter().all(|it| it.0 >= 0.0) && (total - 1.0).abs() < 0.02 {
            true => groups.iter().find_map(|it| it.1.fault()),
            false => Some("the groups' weights must be shares that sum to 1"),
        };
        fault.map_or(Ok(groups), |fault| Err(AnalysisError::BadLaw(fault.into())))
    }

    /// Whether it gives such a ranking a probability.
    pub(super) fn check(&self, seen: Observation) -> Result<(), AnalysisError> {
        let size = seen.items.len();
        let needs_whole = !self.reference_order().is_empty() || self.is_reversed();
        let fault = if let Some(own) = self.size().filter(|&own| own != size) {
            format!("it is made for rankings of {own} items, not {size}")
        } else if let Some(most) = self.most_items().filter(|&most| size > most) {
            format!("it takes rankings of at most {most} items, not {size}")
        } else if !seen.items.iter().all(|&item| self.knows(item)) {
            "a ranking holds an item that it does not know".into()
        } else if (seen.has_ties() && !self.takes_ties()) || (needs_whole && !seen.is_whole()) {
            "it needs a place of its own for each item".into()
        } else {
            return Ok(());
        };
        Err(AnalysisError::BadLaw(fault))
    }
}

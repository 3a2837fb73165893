//! Whether a law is sound, and which rankings it gives a probability. It may have come from a file.

use super::Law;
use crate::ItemId;
use crate::analysis::AnalysisError;
use crate::analysis::families::extended::MOST_PLACES;
use crate::analysis::suitability::MOST_SUMMED;
use crate::data::{Observation, ascending};

impl Law {
    pub(super) fn takes_ties(&self) -> bool {
        matches!(self, Self::PlackettLuce { .. } | Self::Reverse { .. })
            && self.reference_order().is_empty()
    }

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

    fn fault(&self) -> Option<&'static str> {
        let is_order = |order: Vec<usize>| ascending(&ascending(&order)) == order;
        let are_within =
            |values: &[f64], least: f64| values.iter().all(|it| (least..1e6).contains(it));
        let is_sound = match self {
            Self::PlackettLuce { powers, reference_order: order, .. } => {
                are_within(powers, 0.0) && is_order(order.clone()) && order.len() <= MOST_PLACES
            }
            Self::Triplet { shape, beta, .. } => {
                are_within(&[*beta], 0.0) && are_within(shape.psi.as_slice(), 1e-6)
            }
            Self::Mallows { centre, thetas } => {
                let centre = centre.iter().map(|item| item.index()).collect();
                !thetas.is_empty() && are_within(thetas, 0.0) && is_order(centre)
            }
            Self::Stagewise { items, weights } => items.len() == weights.item_count(),
            Self::Mixture(_) => return Some("a group cannot be a mixture itself"),
            _ => true,
        };
        let is_sound = is_sound && are_within(self.log_worths(), -1e6);
        (!is_sound)
            .then_some("a parameter is missing or out of range, or an order has a gap or a repeat")
    }

    /// Whether it gives such a ranking a probability.
    pub(super) fn check(&self, seen: Observation) -> Result<(), AnalysisError> {
        let knows = |item: &ItemId| match self {
            Self::Stagewise { items, .. } => items.contains(item),
            Self::Mallows { centre, .. } => item.index() < centre.len(),
            _ => item.index() < self.log_worths().len(),
        };
        let (size, is_plain) = (seen.items.len(), self.reference_order().is_empty());
        let needs_whole = !is_plain || matches!(self, Self::Reverse { .. });
        let fault = if let Some(own) = self.size().filter(|&own| own != size) {
            format!("it is made for rankings of {own} items, not {size}")
        } else if matches!(self, Self::MallowsBradleyTerry { .. }) && size > MOST_SUMMED.1 {
            format!("it takes rankings of at most {} items, not {size}", MOST_SUMMED.1)
        } else if !seen.items.iter().all(knows) {
            "a ranking holds an item that it does not know".into()
        } else if (seen.has_ties() && !self.takes_ties()) || (needs_whole && !seen.is_whole()) {
            "it needs a place of its own for each item".into()
        } else {
            return Ok(());
        };
        Err(AnalysisError::BadLaw(fault))
    }
}

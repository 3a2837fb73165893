//! How long and how complete some rankings are, and the limits that models set on that.

use std::ops::RangeInclusive;

use crate::Rankings;
use crate::data::Observation;

/// The error completes "The model…".
pub(in crate::analysis) type Verdict = Result<(), String>;

pub(in crate::analysis) struct Extent {
    /// Those that were shown.
    items: usize,
    shortest: usize,
    longest: usize,
    /// Whether every item shown has a place.
    is_whole: bool,
    /// Whether any ranking makes more than one choice.
    has_stages: bool,
}

pub(super) fn require(holds: bool, fault: impl Into<String>) -> Verdict {
    if holds { Ok(()) } else { Err(fault.into()) }
}

impl Extent {
    /// `None` if there are no rankings.
    pub fn of(rankings: &Rankings) -> Option<Self> {
        let choices = |seen: Observation| {
            seen.groups().filter(|group| group.start + 1 < seen.items.len()).count()
        };
        Some(Self {
            items: rankings.times_shown().iter().filter(|&&shown| shown > 0.0).count(),
            shortest: rankings.sizes().min()?,
            longest: rankings.sizes().max()?,
            is_whole: rankings.observations().all(|seen| seen.is_whole()),
            has_stages: rankings.observations().any(|seen| choices(seen) > 1),
        })
    }

    pub fn is_complete(&self) -> bool {
        self.is_whole && self.shortest == self.items
    }

    pub fn several_choices(&self) -> Verdict {
        let fault = "tells the second and later choices from the first, and these rankings make only one each";
        require(self.has_stages, fault)
    }

    pub fn worst_ranked(&self) -> Verdict {
        let fault = "starts from the worst item, and some rankings leave the worst unranked";
        require(self.is_whole, fault)
    }

    pub fn all_ranked(&self) -> Verdict {
        let fault = "needs a place for every item shown, and some rankings leave items unranked";
        require(self.is_whole, fault)
    }

    pub fn complete(&self) -> Verdict {
        let need = format!("needs complete rankings of all {} items", self.items);
        self.sized(self.is_complete(), need)
    }

    pub fn one_size(&self, sizes: RangeInclusive<usize>) -> Verdict {
        let need = match (sizes.start(), sizes.end()) {
            (least, most) if least == most => format!("needs rankings of exactly {most} items"),
            (least, most) => format!("needs rankings of one size, from {least} to {most} items"),
        };
        self.sized(self.shortest == self.longest && sizes.contains(&self.longest), need)
    }

    /// For a model that sums over the subsets of a ranking's items.
    pub fn summable(&self, most: usize) -> Verdict {
        let need =
            format!("doubles its work with each item, so it takes rankings of at most {most}");
        self.sized(self.longest <= most, need)
    }

    /// For a model whose probability is an integral over the items' noise.
    pub fn integrable(&self, most: usize) -> Verdict {
        self.sized(self.longest <= most, format!("takes rankings of at most {most} items"))
    }

    /// For a model that searches the orders of all items.
    pub fn searchable(&self, most: usize) -> Verdict {
        let items = self.items;
        require(
            items <= most,
            format!("searches the orders of at most {most} items, and there are {items}"),
        )
    }

    fn sized(&self, holds: bool, need: String) -> Verdict {
        let Self { shortest, longest, .. } = self;
        let from = if shortest == longest { String::new() } else { format!("{shortest} to ") };
        require(holds, format!("{need}, and these hold {from}{longest}"))
    }
}

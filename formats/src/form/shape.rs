//! Telling rankings from ratings by the numbers in their rows.

use super::Likeness;
use super::evidence::{counts_places, counts_to_last_places};

/// Counts of rows.
#[derive(Default)]
pub(crate) struct RankShape {
    /// Those with at least one number.
    pub answered: usize,
    /// Those with a cell that is no rank.
    pub(super) unreadable: usize,
    /// Those with two or more numbers, and of them those where none repeats.
    several: usize,
    distinct: usize,
    in_range: usize,
    gapless: usize,
}

impl RankShape {
    pub(super) fn add(&mut self, ranks: &mut [f64], item_count: usize) {
        ranks.sort_unstable_by(f64::total_cmp);
        let (Some(&first), Some(&last)) = (ranks.first(), ranks.last()) else { return };
        self.answered += 1;
        if ranks.len() > 1 {
            self.several += 1;
            self.distinct += usize::from(ranks.windows(2).all(|pair| pair[0] != pair[1]));
        }
        self.in_range += usize::from(first < 2.0 && last <= item_count as f64);
        self.gapless += usize::from(counts_places(ranks) || counts_to_last_places(ranks));
    }

    pub fn mostly_repeats_nothing(&self) -> bool {
        2 * self.distinct > self.several || self.several == 0
    }

    pub fn never_repeats(&self) -> bool {
        self.distinct == self.several
    }

    pub fn mostly_orders_several(&self) -> bool {
        2 * self.several > self.answered
    }

    pub fn is_mostly_gapless(&self) -> bool {
        self.answered > 0 && 20 * self.gapless >= 19 * self.answered
    }

    pub fn is_always_gapless(&self) -> bool {
        self.answered > 0 && self.gapless == self.answered
    }

    pub(super) fn likeness(&self) -> Likeness {
        if self.answered <= self.unreadable {
            Likeness::Unlike
        } else if self.several == 0
            || !self.mostly_repeats_nothing()
            || 2 * self.in_range <= self.answered
        {
            Likeness::OnRequest
        } else {
            Likeness::Clear
        }
    }
}

//! Telling rankings from ratings by the numbers in their rows.

use super::Likeness;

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
    has_a_first: usize,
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
        self.has_a_first += usize::from(first < 2.0);
        self.in_range += usize::from(first < 2.0 && last <= item_count as f64);
        self.gapless += usize::from(is_gapless(ranks));
    }

    pub fn mostly_repeats_nothing(&self) -> bool {
        2 * self.distinct > self.several || self.several == 0
    }

    pub fn mostly_has_a_first(&self) -> bool {
        2 * self.has_a_first > self.answered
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

/// Whether sorted ranks count the places from 1, with ties numbered in any of the usual ways:
/// 1 2 2 3, or 1 2 2 4, or 1 2.5 2.5 4, or 1 3 3 4.
fn is_gapless(ranks: &[f64]) -> bool {
    let (mut holds, mut before) = ([true; 4], 0.0);
    for (index, group) in ranks.chunk_by(|a, b| a == b).enumerate() {
        let size = group.len() as f64;
        let expected =
            [index as f64 + 1.0, before + 1.0, before + (size + 1.0) / 2.0, before + size];
        holds.iter_mut().zip(expected).for_each(|(holds, expected)| *holds &= group[0] == expected);
        before += size;
    }
    holds.contains(&true)
}

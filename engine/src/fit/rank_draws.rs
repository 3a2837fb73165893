//! Plausible orders of the items. Every statement about ranks is a count over the same draws,
//! so no two such statements can contradict each other.

use super::MAX_ITEMS;
use crate::numeric::{Matrix, vectorised};

const TAIL: f64 = 0.025;
const ITEM_BITS: u32 = MAX_ITEMS.ilog2() + 1;

/// Each item's rank, from 1, in each draw.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct RankDraws(Vec<Vec<u16>>);

impl RankDraws {
    /// From log-worths, a column for each draw.
    pub fn new(drawn: &Matrix) -> Self {
        let mut ranks = vec![Vec::with_capacity(drawn.ncols()); drawn.nrows()];
        let mut keys = Vec::new();
        for values in drawn.as_slice().chunks_exact(drawn.nrows()) {
            // Integers sort several times faster: the distance from the best, then the item.
            let (low, high) = values.iter().fold((values[0], values[0]), |(low, high), &value| {
                (low.min(value), high.max(value))
            });
            let unit = (i64::MAX >> (ITEM_BITS + 1)) as f64 / (high - low);
            let key =
                |(item, value): (i64, f64)| (((high - value) * unit) as i64) << ITEM_BITS | item;
            keys.clear();
            keys.extend((0..).zip(values.iter().copied()).map(key));
            keys.sort_unstable();
            for (rank, key) in (1..).zip(&keys) {
                ranks[(key & ((1 << ITEM_BITS) - 1)) as usize].push(rank);
            }
        }
        Self(ranks)
    }

    /// The ranks that bound the middle 95% of the item's.
    pub fn interval(&self, item: usize) -> (usize, usize) {
        let mut ranks = self.0[item].clone();
        let (tail, last) = ((ranks.len() as f64 * TAIL) as usize, ranks.len() - 1);
        let low = *ranks.select_nth_unstable(tail).1;
        let high = *ranks.select_nth_unstable(last - tail).1;
        (low.into(), high.into())
    }

    pub fn chance_in_top(&self, item: usize, top: usize) -> f64 {
        let ranks = &self.0[item];
        ranks.iter().filter(|&&rank| usize::from(rank) <= top).count() as f64 / ranks.len() as f64
    }

    /// The chance that the first item's log-worth is the higher.
    pub fn chance_above(&self, first: usize, second: usize) -> f64 {
        let (first, second) = (&self.0[first], &self.0[second]);
        // Counting in 16 bits doubles what one vector instruction does.
        let blocks = first.chunks(u16::MAX.into()).zip(second.chunks(u16::MAX.into()));
        let mut above = 0.0;
        for (first, second) in blocks {
            above += f64::from(vectorised(
                #[inline(always)]
                || {
                    first
                        .iter()
                        .zip(second)
                        .map(|(a, b)| u16::from(a < b))
                        .fold(0, u16::wrapping_add)
                },
            ));
        }
        above / first.len() as f64
    }
}

/// Whether a pair with this chance of standing in one order is told apart, at the 95% level.
pub fn is_settled(chance_above: f64) -> bool {
    !(TAIL..=1.0 - TAIL).contains(&chance_above)
}

//! Plausible orders of the items. Every statement about ranks is a count over the same draws,
//! so no two such statements can contradict each other.

use crate::numeric::Matrix;

const TAIL: f64 = 0.025;

/// Each item's rank, from 1, in each draw.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct RankDraws(Vec<Vec<u16>>);

impl RankDraws {
    /// From log-worths, a column for each draw.
    pub fn new(drawn: &Matrix) -> Self {
        let mut ranks = vec![Vec::with_capacity(drawn.ncols()); drawn.nrows()];
        let mut best_first: Vec<usize> = (0..drawn.nrows()).collect();
        for values in drawn.as_slice().chunks_exact(drawn.nrows()) {
            best_first.sort_unstable_by(|&a, &b| values[b].total_cmp(&values[a]));
            for (rank, &item) in (1..).zip(&best_first) {
                ranks[item].push(rank);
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
        let above: u32 = first.iter().zip(second).map(|(a, b)| u32::from(a < b)).sum();
        f64::from(above) / first.len() as f64
    }
}

/// Whether a pair with this chance of standing in one order is told apart, at the 95% level.
pub fn is_settled(chance_above: f64) -> bool {
    !(TAIL..=1.0 - TAIL).contains(&chance_above)
}

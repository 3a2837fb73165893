//! How often each pair of items in use has been shown together, in answers and in tasks that are out.

use super::item_pool::ItemPool;
use super::search::pairs;

pub(super) struct Meetings {
    /// The pair i > j is at `i (i − 1) / 2 + j`.
    counts: Vec<u32>,
    total: u64,
    pairs_in_use: usize,
}

impl Meetings {
    pub fn new(items: usize) -> Self {
        let pairs_in_use = items * (items - 1) / 2;
        Self { counts: vec![0; pairs_in_use], total: 0, pairs_in_use }
    }

    pub fn add(&mut self, subset: &[usize], change: i32, pool: &ItemPool) {
        for (i, j) in pairs(subset).filter(|&(i, j)| !pool.is_retired(i) && !pool.is_retired(j)) {
            let count = &mut self.counts[position(i, j)];
            *count = count.saturating_add_signed(change);
            self.total = self.total.saturating_add_signed(change.into());
        }
    }

    /// Takes an item that has just left the pool out of the average.
    pub fn forget(&mut self, item: usize, pool: &ItemPool) {
        for &other in pool.in_use() {
            self.total -= u64::from(self.of(item, other));
            self.pairs_in_use -= 1;
        }
    }

    pub fn of(&self, i: usize, j: usize) -> u32 {
        self.counts[position(i, j)]
    }

    pub fn average(&self) -> f64 {
        self.total as f64 / self.pairs_in_use as f64
    }
}

fn position(i: usize, j: usize) -> usize {
    i.max(j) * (i.max(j) - 1) / 2 + i.min(j)
}

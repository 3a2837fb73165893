//! How often each pair has been shown together, in answers and in tasks that are out.

use super::search::pairs;

pub(super) struct Meetings {
    /// The pair i > j is at `i (i − 1) / 2 + j`.
    counts: Vec<u32>,
    total: u64,
}

impl Meetings {
    pub fn new(items: usize) -> Self {
        Self { counts: vec![0; items * (items - 1) / 2], total: 0 }
    }

    pub fn add(&mut self, subset: &[usize], change: i32) {
        for (i, j) in pairs(subset) {
            let count = &mut self.counts[position(i, j)];
            *count = count.saturating_add_signed(change);
            self.total = self.total.saturating_add_signed(change.into());
        }
    }

    pub fn of(&self, i: usize, j: usize) -> u32 {
        self.counts[position(i, j)]
    }

    pub fn average(&self) -> f64 {
        self.total as f64 / self.counts.len() as f64
    }
}

fn position(i: usize, j: usize) -> usize {
    i.max(j) * (i.max(j) - 1) / 2 + i.min(j)
}

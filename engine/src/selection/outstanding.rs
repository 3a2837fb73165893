//! The tasks that are out and not yet answered.

use std::collections::BTreeMap;

/// How many people hold each subset, whatever its start order.
#[derive(Default)]
pub(super) struct Outstanding(BTreeMap<Vec<usize>, usize>);

impl Outstanding {
    pub fn add(&mut self, subset: &[usize]) {
        *self.0.entry(sorted(subset)).or_default() += 1;
    }

    /// Whether the subset was out.
    pub fn remove(&mut self, subset: &[usize]) -> bool {
        let key = sorted(subset);
        match self.0.get_mut(&key) {
            None => return false,
            Some(1) => drop(self.0.remove(&key)),
            Some(copies) => *copies -= 1,
        }
        true
    }

    pub fn copies(&self, subset: &[usize]) -> usize {
        self.0.get(&sorted(subset)).copied().unwrap_or(0)
    }
}

pub(super) fn sorted(subset: &[usize]) -> Vec<usize> {
    let mut key = subset.to_vec();
    key.sort_unstable();
    key
}

//! Which items may still be chosen, and how often each has been shown.

pub(super) struct ItemPool {
    /// Ascending.
    in_use: Vec<usize>,
    retired: Vec<bool>,
    /// For each item, the answers and the tasks out that hold it.
    shown: Vec<usize>,
}

impl ItemPool {
    pub fn new(items: usize) -> Self {
        Self { in_use: (0..items).collect(), retired: vec![false; items], shown: vec![0; items] }
    }

    pub fn in_use(&self) -> &[usize] {
        &self.in_use
    }

    pub fn is_retired(&self, item: usize) -> bool {
        self.retired[item]
    }

    pub fn retire(&mut self, item: usize) {
        self.retired[item] = true;
        self.in_use.retain(|&other| other != item);
    }

    pub fn count_showing(&mut self, subset: &[usize], change: i32) {
        for &item in subset {
            self.shown[item] = self.shown[item].saturating_add_signed(change as isize);
        }
    }

    pub fn times_shown(&self, item: usize) -> usize {
        self.shown[item]
    }

    /// Over the items in use.
    pub fn average_times_shown(&self) -> f64 {
        let total: usize = self.in_use.iter().map(|&item| self.shown[item]).sum();
        total as f64 / self.in_use.len() as f64
    }
}

//! The settings of a study, and the tasks that it hands out.

use crate::{ItemId, MAX_ITEMS, Strategy};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Design {
    pub items: usize,
    pub subset_size: usize,
    pub strategy: Strategy,
    /// How many of the best items are of interest. Only `top-k` uses it.
    pub top: usize,
    /// Fixes the random partitions of Methods I to III.
    pub seed: u64,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum DesignError {
    #[error("A study needs from 2 to {MAX_ITEMS} items, and this one has {0}.")]
    ItemCount(usize),
    #[error("The subset size is {subset_size}. With {items} items, choose from 2 to {items}.")]
    SubsetSize { subset_size: usize, items: usize },
}

impl Design {
    pub(crate) fn check(&self) -> Result<(), DesignError> {
        let Self { items, subset_size, .. } = *self;
        if !(2..=MAX_ITEMS).contains(&items) {
            return Err(DesignError::ItemCount(items));
        }
        if !(2..=items).contains(&subset_size) {
            return Err(DesignError::SubsetSize { subset_size, items });
        }
        Ok(())
    }

    /// The number of subsets that it takes to show every item.
    pub(super) fn round_size(&self) -> usize {
        self.items.div_ceil(self.subset_size)
    }
}

/// A task's place in Methods I to III. A chain is one independent sequence of rounds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Slot {
    pub chain: u32,
    pub round: u32,
    pub index: u32,
}

/// One task.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Assignment {
    /// The items, in a shuffled start order.
    pub items: Vec<ItemId>,
    pub slot: Option<Slot>,
    /// The rule that really chose the items, which is sometimes `Random` under another strategy.
    pub strategy: Strategy,
}

//! The settings of a study, and the tasks that it hands out.

use crate::{ItemId, MAX_ITEMS, Ranking, RankingError, Strategy};

/// The settings of a [`Study`](crate::Study).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Design {
    /// The length of the list, from 2 to [`MAX_ITEMS`].
    pub items: usize,
    /// How many items a task shows, from 2 to `items`.
    pub subset_size: usize,
    /// How many of the items shown a person ranks, best first. `None` is all of them.
    pub ranked: Option<usize>,
    /// The rule that chooses them.
    pub strategy: Strategy,
    /// How many of the best items are of interest. Only `top-k` uses it.
    pub top: usize,
    /// Fixes the random partitions of Methods I to III.
    pub seed: u64,
}

/// Why a study cannot start, or cannot retire an item.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum DesignError {
    /// The list has this many items: under 2, or over [`MAX_ITEMS`].
    #[error("A study needs from 2 to {MAX_ITEMS} items, and this one has {0}.")]
    ItemCount(usize),
    /// A task would show fewer than 2 items, or more than there are.
    #[error("The subset size is {subset_size}. With {items} items, choose from 2 to {items}.")]
    SubsetSize {
        /// As it was given.
        subset_size: usize,
        /// The most that it may be.
        items: usize,
    },
    /// People would rank no item, or more than they are shown.
    #[error(
        "People are to rank {ranked} of the {subset_size} items shown. Choose from 1 to {subset_size}."
    )]
    Ranked {
        /// As it was given.
        ranked: usize,
        /// The most that it may be.
        subset_size: usize,
    },
    /// This strategy works in rounds, and people would rank only the best few.
    #[error("The strategy {0} needs complete rankings. Have all items ranked, or choose another.")]
    NeedsCompleteRankings(Strategy),
    /// This strategy works in rounds, and an item was to be retired.
    #[error("The strategy {0} works in rounds over a fixed list, so no item can be retired.")]
    NeedsFixedItems(Strategy),
    /// Retiring the item would leave too few to fill a task.
    #[error("A task shows {subset_size} items, so at least {subset_size} must stay in use.")]
    TooFewLeft {
        /// How many have to stay.
        subset_size: usize,
    },
    /// The item to retire is not in the list.
    #[error("Item {} is not in the list of items.", .0.index())]
    UnknownItem(ItemId),
}

impl Design {
    pub(crate) fn check(&self) -> Result<(), DesignError> {
        let Self { items, subset_size, ranked, strategy, .. } = *self;
        if !(2..=MAX_ITEMS).contains(&items) {
            return Err(DesignError::ItemCount(items));
        }
        if !(2..=items).contains(&subset_size) {
            return Err(DesignError::SubsetSize { subset_size, items });
        }
        if let Some(ranked) = ranked.filter(|ranked| !(1..=subset_size).contains(ranked)) {
            return Err(DesignError::Ranked { ranked, subset_size });
        }
        // Ranking all but one item places the last one too.
        if strategy.works_in_rounds() && ranked.is_some_and(|ranked| ranked + 1 < subset_size) {
            return Err(DesignError::NeedsCompleteRankings(strategy));
        }
        Ok(())
    }

    /// The answer of someone who would put the items of a task in this order.
    pub(crate) fn answer(&self, mut best_first: Vec<ItemId>) -> Result<Ranking, RankingError> {
        let unranked = best_first.split_off(self.ranked.unwrap_or(best_first.len()));
        Ranking::top(best_first, unranked)
    }

    /// The number of subsets that it takes to show every item.
    pub(super) fn round_size(&self) -> usize {
        self.items.div_ceil(self.subset_size)
    }
}

/// A task's place in Methods I to III. A chain is one independent sequence of rounds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Slot {
    /// From 0. A new one starts when all subsets of the others are out.
    pub chain: u32,
    /// Within the chain, from 0.
    pub round: u32,
    /// Which of the round's subsets, from 0.
    pub index: u32,
}

/// One task.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Assignment {
    /// The items, in a shuffled start order.
    pub items: Vec<ItemId>,
    /// Under a strategy that works in rounds. Give it back with the answer.
    pub slot: Option<Slot>,
    /// The rule that really chose the items, which is sometimes `Random` under another strategy.
    pub strategy: Strategy,
}

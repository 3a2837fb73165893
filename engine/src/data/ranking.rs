//! One person's ordering of the items that they were shown.

/// The largest weight of one ranking.
pub const MAX_WEIGHT: f64 = 1e9;

/// An item's position in the list of items, from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ItemId(u32);

impl ItemId {
    /// # Panics
    /// If `index` does not fit in 32 bits.
    pub fn new(index: usize) -> Self {
        Self(u32::try_from(index).expect("an item index fits in 32 bits"))
    }

    pub fn index(self) -> usize {
        self.0 as usize
    }
}

#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
pub enum RankingError {
    #[error("a ranking needs at least two items")]
    TooFewItems,
    #[error("a ranking needs at least one ranked item")]
    NothingRanked,
    #[error("item {} appears twice in one ranking", .0.index())]
    Repeated(ItemId),
    #[error("item {} is not in the list of items", .0.index())]
    UnknownItem(ItemId),
    #[error("a weight must be a number from 0 to {MAX_WEIGHT}, not {0}")]
    BadWeight(f64),
}

/// A strict ordering, best first, of two or more distinct items. It may end with items that
/// were shown but left unranked.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Ranking {
    items: Vec<ItemId>,
    ranked: usize,
}

impl Ranking {
    pub fn new(best_first: Vec<ItemId>) -> Result<Self, RankingError> {
        Self::top(best_first, Vec::new())
    }

    /// The `ranked` items, best first, all above the `unranked` ones, whose order is unknown.
    pub fn top(ranked: Vec<ItemId>, mut unranked: Vec<ItemId>) -> Result<Self, RankingError> {
        let (ranked, mut items) = (ranked.len(), ranked);
        unranked.sort_unstable();
        items.append(&mut unranked);
        if items.len() < 2 {
            return Err(RankingError::TooFewItems);
        }
        if ranked == 0 {
            return Err(RankingError::NothingRanked);
        }
        let mut sorted = items.clone();
        sorted.sort_unstable();
        if let Some(pair) = sorted.windows(2).find(|pair| pair[0] == pair[1]) {
            return Err(RankingError::Repeated(pair[0]));
        }
        Ok(Self { items, ranked })
    }

    /// Every item shown: the ranked ones, best first, then the unranked ones.
    pub fn items(&self) -> &[ItemId] {
        &self.items
    }

    pub fn ranked(&self) -> &[ItemId] {
        &self.items[..self.ranked]
    }

    pub fn unranked(&self) -> &[ItemId] {
        &self.items[self.ranked..]
    }

    /// The number of choices made. The last item standing is not a choice.
    pub(crate) fn stages(&self) -> usize {
        self.ranked.min(self.items.len() - 1)
    }
}

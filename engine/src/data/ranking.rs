//! One person's ordering of the items that they were shown.

use std::ops::Range;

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

    /// For looking up anything that goes by item.
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// Why some items make no ranking, or why a ranking cannot be added.
#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
pub enum RankingError {
    /// Fewer than two were shown.
    #[error("a ranking needs at least two items")]
    TooFewItems,
    /// All were left unranked.
    #[error("a ranking needs at least one ranked item")]
    NothingRanked,
    /// This item comes twice.
    #[error("item {} appears twice in one ranking", .0.index())]
    Repeated(ItemId),
    /// Its index is not under [`Rankings::item_count`](crate::Rankings::item_count).
    #[error("item {} is not in the list of items", .0.index())]
    UnknownItem(ItemId),
    /// It is negative, over [`MAX_WEIGHT`], or not a number.
    #[error("a weight must be a number from 0 to {MAX_WEIGHT}, not {0}")]
    BadWeight(f64),
}

/// An ordering, best first, of two or more distinct items. It may hold ties, and may end with
/// items that were shown but left unranked.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Ranking {
    items: Vec<ItemId>,
    ranked: usize,
    /// Whether each ranked item ties with the one before it. Empty if none does.
    tied: Vec<bool>,
}

impl Ranking {
    /// With every item ranked, and no ties.
    pub fn new(best_first: Vec<ItemId>) -> Result<Self, RankingError> {
        Self::top(best_first, Vec::new())
    }

    /// The `ranked` items, best first, all above the `unranked` ones, whose order is unknown.
    pub fn top(ranked: Vec<ItemId>, mut unranked: Vec<ItemId>) -> Result<Self, RankingError> {
        let (ranked, mut items) = (ranked.len(), ranked);
        unranked.sort_unstable();
        items.append(&mut unranked);
        Self { items, ranked, tied: Vec::new() }.checked()
    }

    /// From a rank for each item shown. Lower is better, equal ranks tie, and `None` is unranked.
    ///
    /// ```
    /// use rankwise_engine::{ItemId, Ranking};
    ///
    /// let [a, b, c, d] = [0, 1, 2, 3].map(ItemId::new);
    /// let ranking = Ranking::from_ranks([(a, Some(2.5)), (b, None), (c, Some(1.0)), (d, Some(2.5))])?;
    /// assert_eq!(ranking.groups().collect::<Vec<_>>(), [&[c][..], &[a, d]]);
    /// assert_eq!(ranking.unranked(), [b]);
    /// # Ok::<(), rankwise_engine::RankingError>(())
    /// ```
    pub fn from_ranks(
        ranks: impl IntoIterator<Item = (ItemId, Option<f64>)>,
    ) -> Result<Self, RankingError> {
        let mut ranks: Vec<_> =
            ranks.into_iter().map(|(item, rank)| (rank.unwrap_or(f64::INFINITY), item)).collect();
        ranks.sort_unstable_by(|a, b| a.0.total_cmp(&b.0).then(a.1.cmp(&b.1)));
        let ranked = ranks.partition_point(|(rank, _)| *rank < f64::INFINITY);
        let ties = |place: usize| place > 0 && ranks[place].0 == ranks[place - 1].0;
        let tied = if (0..ranked).any(ties) { (0..ranked).map(ties).collect() } else { Vec::new() };
        Self { items: ranks.iter().map(|&(_, item)| item).collect(), ranked, tied }.checked()
    }

    fn checked(self) -> Result<Self, RankingError> {
        let mut sorted = self.items.clone();
        sorted.sort_unstable();
        match sorted.windows(2).find(|pair| pair[0] == pair[1]) {
            _ if sorted.len() < 2 => Err(RankingError::TooFewItems),
            _ if self.ranked == 0 => Err(RankingError::NothingRanked),
            Some(pair) => Err(RankingError::Repeated(pair[0])),
            None => Ok(self),
        }
    }

    /// Every item shown: the ranked ones, best first, then the unranked ones.
    pub fn items(&self) -> &[ItemId] {
        &self.items
    }

    /// The items that were given a place, best first.
    pub fn ranked(&self) -> &[ItemId] {
        &self.items[..self.ranked]
    }

    /// The items that were shown and left below all the ranked ones, by index.
    pub fn unranked(&self) -> &[ItemId] {
        &self.items[self.ranked..]
    }

    /// Whether any ranked items share a place. Unranked ones do not count.
    pub fn has_ties(&self) -> bool {
        !self.tied.is_empty()
    }

    /// The ranked items, best first, with those that tie together.
    pub fn groups(&self) -> impl Iterator<Item = &[ItemId]> {
        self.observation(1.0).groups().map(|places| &self.items[places])
    }

    /// Each of [`Self::items`] with its rank. Ties share the best of their places: 1, 2, 2, 4.
    pub fn ranks(&self) -> impl Iterator<Item = (ItemId, Option<usize>)> {
        let ranked = self.observation(1.0).groups().flat_map(|places| {
            let rank = Some(places.start + 1);
            self.items[places].iter().map(move |&item| (item, rank))
        });
        ranked.chain(self.unranked().iter().map(|&item| (item, None)))
    }

    pub(crate) fn observation(&self, weight: f64) -> Observation<'_> {
        Observation { items: &self.items, ranked: self.ranked, tied: &self.tied, weight }
    }
}

impl From<Observation<'_>> for Ranking {
    fn from(seen: Observation) -> Self {
        Self { items: seen.items.to_vec(), ranked: seen.ranked, tied: seen.tied.to_vec() }
    }
}

/// A ranking that is known to be valid, borrowed, with its weight.
#[derive(Clone, Copy)]
pub(crate) struct Observation<'a> {
    pub items: &'a [ItemId],
    pub ranked: usize,
    /// As in [`Ranking`].
    pub tied: &'a [bool],
    pub weight: f64,
}

impl<'a> Observation<'a> {
    pub fn has_ties(self) -> bool {
        !self.tied.is_empty()
    }

    /// Whether it holds just two items, which tie.
    pub fn is_tied_pair(self) -> bool {
        self.items.len() == 2 && self.has_ties()
    }

    /// Whether every item shown has a place, if only by being the one left over.
    pub fn is_whole(self) -> bool {
        self.ranked + 1 >= self.items.len()
    }

    /// The number of choices in a ranking without ties. The last item standing is not a choice.
    pub fn stages(self) -> usize {
        self.ranked.min(self.items.len() - 1)
    }

    /// The places of each group of tied items, best first. Most groups hold one item.
    pub fn groups(self) -> impl Iterator<Item = Range<usize>> + use<'a> {
        let mut start = 0;
        std::iter::from_fn(move || {
            let ties = self.tied.iter().skip(start + 1).take_while(|&&tied| tied).count();
            let group = start..start + 1 + ties;
            start = group.end;
            (group.start < self.ranked).then_some(group)
        })
    }

    /// The places of each tied group and then of the unranked items, with the mean of their ranks.
    pub fn mid_ranks(self) -> impl Iterator<Item = (Range<usize>, f64)> + use<'a> {
        self.groups().chain(std::iter::once(self.ranked..self.items.len())).map(|places| {
            let mid_rank = (places.start + 1 + places.end) as f64 / 2.0;
            (places, mid_rank)
        })
    }

    /// Every pair of places `(above, below)` that the ranking orders.
    pub fn ordered_pairs(self) -> impl Iterator<Item = (usize, usize)> + use<'a> {
        self.groups().flat_map(move |group| {
            let later = group.end..self.items.len();
            group.flat_map(move |above| later.clone().map(move |below| (above, below)))
        })
    }
}

//! What can be said of some rankings without a model, as `rankwise describe`, the API and the
//! Describe page all give it.

use std::{collections::BTreeMap, ops::Range, sync::Arc};

use serde::{Serialize, Serializer};
use utoipa::ToSchema;

use crate::text::{amount, share};

/// Every count is by weight.
#[derive(Clone, Serialize, ToSchema)]
pub struct Description {
    #[serde(serialize_with = "frequency")]
    pub rankings: f64,
    /// Kendall's coefficient of concordance, from 0 to 1. Null unless the rankings are complete.
    pub kendall_w: Option<f64>,
    /// The test of `kendall_w` against no agreement.
    pub friedman: Option<Friedman>,
    /// Null with over 1,000 items.
    pub consensus: Option<Consensus>,
    /// Whether chains of wins lead from every item shown to every other.
    pub connected: bool,
    /// If not, the groups of items within which they do, smallest first.
    pub groups: Vec<Vec<String>>,
    /// By mean rank, then those never shown.
    pub items: Vec<ItemCounts>,
    /// Each pair of items that some ranking orders.
    #[schema(value_type = Vec<PairCounts>)]
    pub pairs: Pairs,
    pub columns: ColumnCounts,
    pub warnings: Vec<String>,
    /// The most items that one answer ranks, which `positions` may have been cut short of.
    #[serde(skip)]
    pub places: usize,
    /// In words, which items are cut off from the rest.
    #[serde(skip)]
    pub separation: Option<String>,
}

/// What the columns beside the rankings hold.
#[derive(Clone, Default, Serialize, ToSchema)]
pub struct ColumnCounts {
    /// The best known first. Empty without a column `familiar`.
    pub familiarity_by_item: Vec<FamiliarShare>,
    /// Named by the place, from `1`.
    pub familiarity_by_place: Vec<FamiliarShare>,
    /// A row for each start position, with how often its item ended in each place.
    pub start_positions: Vec<Vec<f64>>,
    /// For each column about the participants.
    pub replies: Vec<ReplyTable>,
}

#[derive(Clone, Serialize, ToSchema)]
pub struct FamiliarShare {
    pub name: String,
    /// The showings for which people said whether they knew the item.
    #[serde(serialize_with = "frequency")]
    pub asked: f64,
    /// The share of those in which they did.
    pub familiar: f64,
}

/// Each person counts once.
#[derive(Clone, Serialize, ToSchema)]
pub struct ReplyTable {
    pub column: String,
    /// Many different numbers are split at their median.
    pub replies: Vec<ReplyCount>,
    /// Those with a reply that is too rare to list.
    #[serde(serialize_with = "frequency")]
    pub other: f64,
    #[serde(serialize_with = "frequency")]
    pub blank: f64,
}

impl ReplyTable {
    /// With the other and the blank replies, if there are any: the reply, its people and their share.
    pub fn rows(&self) -> Vec<Vec<String>> {
        let rest =
            [("Other", self.other), ("No reply", self.blank)].into_iter().filter(|it| it.1 > 0.0);
        let all: Vec<_> =
            self.replies.iter().map(|it| (it.reply.as_str(), it.people)).chain(rest).collect();
        let total: f64 = all.iter().map(|it| it.1).sum();
        all.into_iter()
            .map(|(reply, people)| vec![reply.into(), amount(people), share(people / total)])
            .collect()
    }
}

#[derive(Clone, Serialize, ToSchema)]
pub struct ReplyCount {
    pub reply: String,
    #[serde(serialize_with = "frequency")]
    pub people: f64,
}

#[derive(Clone, Copy, Serialize, ToSchema)]
pub struct Friedman {
    pub chi_squared: f64,
    pub df: usize,
    pub p_value: f64,
}

/// Orders run from the best, over the items that were shown.
#[derive(Clone, Serialize, ToSchema)]
pub struct Consensus {
    /// By the mean share of the others shown that an item beats.
    pub borda: Vec<String>,
    /// The order that the fewest pairs stand against.
    pub kemeny: Vec<String>,
    /// If not, `kemeny` is the best that a search found.
    pub exact: bool,
    /// The mean distance to `kemeny` of the rankings that order all their items, by each measure.
    pub distances: BTreeMap<String, f64>,
}

#[derive(Clone, Serialize, ToSchema)]
pub struct ItemCounts {
    pub name: String,
    #[serde(serialize_with = "frequency")]
    pub shown: f64,
    /// Tied items take the mean of their places, and so do unranked ones.
    pub mean_rank: Option<f64>,
    /// How often it took each place, from the first. Tied items share their places.
    pub positions: Vec<f64>,
    /// How often it was shown and left unranked.
    #[serde(serialize_with = "frequency")]
    pub unranked: f64,
    /// The share of all answers that rank it.
    pub incidence: f64,
    /// 1 if it comes first whenever it is ranked, and near 0 if it comes last in the longest list.
    pub severity: Option<f64>,
}

#[derive(Clone, Serialize, ToSchema)]
pub struct PairCounts<'a> {
    /// The one with the better mean rank.
    pub first: &'a str,
    pub second: &'a str,
    /// How often `first` stood above `second`.
    #[serde(serialize_with = "frequency")]
    pub wins: f64,
    #[serde(serialize_with = "frequency")]
    pub losses: f64,
}

/// How often each of some items stood above and below each item, all numbered as in `items`.
type Rows = dyn Fn(Range<usize>) -> Vec<Vec<[f64; 2]>> + Send + Sync;

/// The pairs are counted as they are read, since thousands of items have millions of them.
#[derive(Clone)]
pub struct Pairs {
    names: Vec<String>,
    rows: Arc<Rows>,
    met: usize,
}

impl Pairs {
    /// Counted at a time.
    const CELLS: usize = 1 << 20;

    pub fn new(
        names: Vec<String>,
        rows: impl Fn(Range<usize>) -> Vec<Vec<[f64; 2]>> + Send + Sync + 'static,
    ) -> Self {
        let pairs = Self { names, rows: Arc::new(rows), met: 0 };
        Self { met: pairs.iter().count(), ..pairs }
    }

    /// How many pairs some ranking orders.
    pub fn met(&self) -> usize {
        self.met
    }

    pub fn iter(&self) -> impl Iterator<Item = PairCounts<'_>> {
        let (count, step) = (self.names.len(), Self::CELLS / self.names.len().max(1) + 1);
        let rows =
            (0..count).step_by(step).flat_map(move |at| (self.rows)(at..count.min(at + step)));
        rows.zip(&self.names).zip(1..).flat_map(|((row, first), later)| {
            let met = row.into_iter().zip(&self.names).skip(later).filter(|it| it.0 != [0.0; 2]);
            met.map(|([wins, losses], second)| PairCounts { first, second, wins, losses })
        })
    }
}

impl Serialize for Pairs {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.iter())
    }
}

impl Description {
    /// How often each of the first `count` items stood above each other.
    pub fn wins_among(&self, count: usize) -> Vec<Vec<f64>> {
        let wins = |row: Vec<[f64; 2]>| row[..count].iter().map(|[wins, _]| *wins).collect();
        (self.pairs.rows)(0..count).into_iter().map(wins).collect()
    }
}

/// A whole count as `842`, not `842.0`, which typed clients refuse as an integer.
pub fn frequency<S: Serializer>(count: &f64, serializer: S) -> Result<S::Ok, S::Error> {
    let whole = *count as u64;
    if whole as f64 == *count {
        serializer.serialize_u64(whole)
    } else {
        serializer.serialize_f64(*count)
    }
}

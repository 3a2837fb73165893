//! A set of weighted rankings, in flat arrays.

use std::borrow::Cow;

use super::{ItemId, MAX_WEIGHT, Ranking, RankingError};

/// Weighted rankings of subsets of one list of items.
#[derive(Clone, Debug, PartialEq)]
pub struct Rankings {
    item_count: usize,
    /// The items of all rankings, end to end.
    items: Vec<ItemId>,
    headers: Vec<Header>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
struct Header {
    start: usize,
    shown: u32,
    stages: u32,
    weight: f64,
}

/// One stored ranking. Its first `stages` items were chosen in turn from those remaining.
#[derive(Clone, Copy)]
pub(crate) struct Observation<'a> {
    pub items: &'a [ItemId],
    pub stages: usize,
    pub weight: f64,
}

impl Rankings {
    pub fn new(item_count: usize) -> Self {
        Self { item_count, items: Vec::new(), headers: Vec::new() }
    }

    /// Adds a ranking that was given `weight` times. Weight 0 is no answer and adds nothing.
    pub fn push(&mut self, ranking: &Ranking, weight: f64) -> Result<(), RankingError> {
        if !(0.0..=MAX_WEIGHT).contains(&weight) {
            return Err(RankingError::BadWeight(weight));
        }
        if let Some(&item) = ranking.items().iter().find(|item| item.index() >= self.item_count) {
            return Err(RankingError::UnknownItem(item));
        }
        if weight > 0.0 {
            self.add(Observation { items: ranking.items(), stages: ranking.stages(), weight });
        }
        Ok(())
    }

    /// Adds a ranking that is known to be valid.
    pub(crate) fn add(&mut self, Observation { items, stages, weight }: Observation) {
        let (start, shown) = (self.items.len(), items.len() as u32);
        self.headers.push(Header { start, shown, stages: stages as u32, weight });
        self.items.extend_from_slice(items);
    }

    /// The number of rankings, whatever their weights.
    pub fn len(&self) -> usize {
        self.headers.len()
    }

    pub fn is_empty(&self) -> bool {
        self.headers.is_empty()
    }

    pub fn item_count(&self) -> usize {
        self.item_count
    }

    pub fn total_weight(&self) -> f64 {
        self.headers.iter().map(|header| header.weight).sum()
    }

    /// For each item, the total weight of the rankings that hold it.
    pub fn times_shown(&self) -> Vec<f64> {
        let mut shown = vec![0.0; self.item_count];
        for observation in self.observations() {
            for item in observation.items {
                shown[item.index()] += observation.weight;
            }
        }
        shown
    }

    /// The first `count` rankings, or all if there are fewer.
    pub fn first(&self, count: usize) -> Self {
        let end = self.headers.get(count).map_or(self.items.len(), |header| header.start);
        let headers = self.headers[..count.min(self.len())].to_vec();
        Self { item_count: self.item_count, items: self.items[..end].to_vec(), headers }
    }

    /// Each ranking and its weight. A lone unranked item comes back as ranked last.
    pub fn iter(&self) -> impl Iterator<Item = (Ranking, f64)> {
        self.observations().map(|Observation { items, stages, weight }| {
            let (ranked, unranked) =
                items.split_at(if stages + 1 == items.len() { items.len() } else { stages });
            (
                Ranking::top(ranked.to_vec(), unranked.to_vec())
                    .expect("it was checked when pushed"),
                weight,
            )
        })
    }

    pub(crate) fn observations(&self) -> impl Iterator<Item = Observation<'_>> {
        self.observations_from(0)
    }

    pub(crate) fn observations_from(&self, first: usize) -> impl Iterator<Item = Observation<'_>> {
        self.headers[first..].iter().map(|header| Observation {
            items: &self.items[header.start..][..header.shown as usize],
            stages: header.stages as usize,
            weight: header.weight,
        })
    }

    /// The same rankings over a shorter list of items, which is in order and holds every item
    /// that was shown.
    pub(crate) fn renumbered(&self, kept: &[ItemId]) -> Cow<'_, Self> {
        if kept.len() == self.item_count {
            return Cow::Borrowed(self);
        }
        let mut new_ids = vec![ItemId::new(0); self.item_count];
        for (position, item) in kept.iter().enumerate() {
            new_ids[item.index()] = ItemId::new(position);
        }
        Cow::Owned(Self {
            item_count: kept.len(),
            items: self.items.iter().map(|item| new_ids[item.index()]).collect(),
            headers: self.headers.clone(),
        })
    }
}

//! A set of weighted rankings, in flat arrays.

use std::borrow::Cow;
use std::collections::HashSet;
use std::mem::replace;

use rand::{SeedableRng, rngs::StdRng, seq::SliceRandom};

use super::{ItemId, MAX_WEIGHT, Observation, Ranking, RankingError};

/// Weighted rankings of subsets of one list of items.
#[derive(Clone, Debug, PartialEq)]
pub struct Rankings {
    item_count: usize,
    /// The items of all rankings, end to end.
    items: Vec<ItemId>,
    /// The marks of the rankings that have ties, end to end.
    tied: Vec<bool>,
    headers: Vec<Header>,
    /// Who gave each ranking. It ends at the last one for which that is known.
    people: Vec<Option<u32>>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
struct Header {
    start: usize,
    shown: u32,
    ranked: u32,
    /// Where its marks end, and those of the next ranking start.
    tied_end: usize,
    weight: f64,
}

impl Rankings {
    /// No rankings yet, of the items from 0 up to `item_count`.
    pub fn new(item_count: usize) -> Self {
        Self {
            item_count,
            items: Vec::new(),
            tied: Vec::new(),
            headers: Vec::new(),
            people: Vec::new(),
        }
    }

    /// Lengthens the list of items to `item_count`, if it is shorter.
    pub fn widen(&mut self, item_count: usize) {
        self.item_count = self.item_count.max(item_count);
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
            self.add(ranking.observation(weight));
        }
        Ok(())
    }

    /// Adds a ranking that is known to be valid.
    pub(crate) fn add(&mut self, Observation { items, ranked, tied, weight }: Observation) {
        let (start, shown, ranked) = (self.items.len(), items.len() as u32, ranked as u32);
        self.items.extend_from_slice(items);
        self.tied.extend_from_slice(tied);
        self.headers.push(Header { start, shown, ranked, tied_end: self.tied.len(), weight });
    }

    /// Says who gave the ranking with this index: any number that is the same for all of one
    /// person's rankings. Where someone gave several, standard errors allow for it.
    pub fn attribute(&mut self, ranking: usize, person: u32) {
        self.people.resize(self.people.len().max(ranking + 1), None);
        self.people[ranking] = Some(person);
    }

    /// Who gave the ranking with this index, if [`attribute`](Self::attribute) has said.
    pub fn person(&self, ranking: usize) -> Option<u32> {
        self.people.get(ranking).copied().flatten()
    }

    /// How many people are known to have given any. `None` if nobody is.
    pub fn people(&self) -> Option<usize> {
        Some(self.people.iter().flatten().collect::<HashSet<_>>().len()).filter(|&count| count > 0)
    }

    /// How many items each ranking shows.
    pub fn sizes(&self) -> impl Iterator<Item = usize> {
        self.observations().map(|seen| seen.items.len())
    }

    /// The rankings with these indices, which ascend.
    pub fn pick(&self, indices: impl IntoIterator<Item = usize>) -> Self {
        let (mut picked, mut indices) =
            (Self::new(self.item_count), indices.into_iter().peekable());
        for (index, (ranking, weight)) in self.iter().enumerate() {
            if indices.next_if_eq(&index).is_some() {
                picked.push(&ranking, weight).expect("it was taken once before");
                if let Some(person) = self.person(index) {
                    picked.attribute(picked.len() - 1, person);
                }
            }
        }
        picked
    }

    /// With the ties of each ranking broken by one lot, whatever its weight.
    pub fn untied(&self, seed: u64) -> Self {
        let (mut untied, mut rng) = (self.clone(), StdRng::seed_from_u64(seed));
        for (header, seen) in untied.headers.iter_mut().zip(self.observations()) {
            let own = &mut untied.items[header.start..];
            seen.groups()
                .filter(|it| it.end <= seen.ranked)
                .for_each(|it| own[it].shuffle(&mut rng));
            header.tied_end = 0;
        }
        untied.tied.clear();
        untied
    }

    /// With each weight multiplied by a factor for its index.
    pub(crate) fn scaled(&self, factor: impl Fn(usize) -> f64) -> Self {
        let mut scaled = self.clone();
        scaled.headers.iter_mut().enumerate().for_each(|(at, header)| header.weight *= factor(at));
        scaled
    }

    /// Whether anyone gave more than one.
    pub fn has_repeaters(&self) -> bool {
        let mut seen = HashSet::new();
        self.people.iter().flatten().any(|person| !seen.insert(person))
    }

    /// The number of rankings, whatever their weights.
    pub fn len(&self) -> usize {
        self.headers.len()
    }

    /// Whether nothing with a weight above 0 was added.
    pub fn is_empty(&self) -> bool {
        self.headers.is_empty()
    }

    /// The length of the list of items, shown or not.
    pub fn item_count(&self) -> usize {
        self.item_count
    }

    /// Whether any ranking [has ties](Ranking::has_ties).
    pub fn has_ties(&self) -> bool {
        !self.tied.is_empty()
    }

    /// The items of all rankings, counted together.
    pub fn showings(&self) -> usize {
        self.items.len()
    }

    /// The number of answers, where weights are frequencies.
    pub fn total_weight(&self) -> f64 {
        // An empty sum is −0.
        self.headers.iter().fold(0.0, |total, header| total + header.weight)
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
        let tied = self.tied[..headers.last().map_or(0, |last| last.tied_end)].to_vec();
        let people = self.people[..count.min(self.people.len())].to_vec();
        Self {
            item_count: self.item_count,
            items: self.items[..end].to_vec(),
            tied,
            headers,
            people,
        }
    }

    /// Each ranking and its weight.
    pub fn iter(&self) -> impl Iterator<Item = (Ranking, f64)> {
        self.observations().map(|seen| (seen.into(), seen.weight))
    }

    pub(crate) fn observations(&self) -> impl Iterator<Item = Observation<'_>> {
        self.observations_from(0)
    }

    pub(crate) fn observations_from(&self, first: usize) -> impl Iterator<Item = Observation<'_>> {
        let mut tied_start = self.headers[..first].last().map_or(0, |last| last.tied_end);
        self.headers[first..].iter().map(move |header| Observation {
            items: &self.items[header.start..][..header.shown as usize],
            ranked: header.ranked as usize,
            tied: &self.tied[replace(&mut tied_start, header.tied_end)..header.tied_end],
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
            tied: self.tied.clone(),
            headers: self.headers.clone(),
            people: self.people.clone(),
        })
    }
}

//! From the database's item ids to the engine's indices.

use std::collections::HashMap;

use anyhow::{Context, Result};
use rankwise_engine::{ItemId, Ranking};
use rankwise_wire::{Item, places};

pub struct Indices(HashMap<String, ItemId>);

impl Indices {
    /// `items` are all those of one set, in order.
    pub fn new(items: &[Item]) -> Self {
        let entry = |(index, item): (usize, &Item)| (item.id.clone(), ItemId::new(index));
        Self(items.iter().enumerate().map(entry).collect())
    }

    pub fn get(&self, id: &str) -> Option<ItemId> {
        self.0.get(id).copied()
    }

    pub fn of(&self, ids: &[impl AsRef<str>]) -> Result<Vec<ItemId>> {
        ids.iter().map(|id| self.get(id.as_ref()).context("a task holds an unknown item")).collect()
    }

    /// Items that were `shown` but are not in the `ordering` were left unranked.
    pub fn ranking<Id: AsRef<str>>(
        &self,
        ordering: &[Id],
        ties: &[Id],
        shown: &[Id],
    ) -> Result<Ranking> {
        let (ranked, mut unranked) = (self.of(ordering)?, self.of(shown)?);
        unranked.retain(|item| !ranked.contains(item));
        let places = places(&ranked, &self.of(ties)?).into_iter().map(|place| Some(place as f64));
        let unranked = unranked.into_iter().map(|item| (item, None));
        Ok(Ranking::from_ranks(ranked.iter().copied().zip(places).chain(unranked))?)
    }
}

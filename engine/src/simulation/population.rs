//! Real people, each of whom has ranked every item.

use std::sync::Arc;

use rand::distr::weighted::WeightedIndex;
use rand::seq::index;
use rand::{Rng, RngExt, SeedableRng, rngs::StdRng};

use super::SimulationError;
use crate::{Design, FitError, FitOptions, ItemId, Prior, Rankings, fit};

/// Showings of each item behind the truth, which give it a standard error near 0.006.
const SHOWINGS: usize = 40_000;
/// Bounds the memory for long lists.
const MOST_SHOWINGS_IN_ALL: usize = 8_000_000;

/// Real people, each of whom has ranked every item, for a simulation to draw on. Cheap to clone.
#[derive(Clone, Debug)]
pub struct Population {
    /// For each person, the place that they gave each item.
    places: Arc<[Vec<u32>]>,
    frequencies: WeightedIndex<f64>,
}

impl Population {
    /// From complete rankings without ties. People are drawn in proportion to their weights.
    pub fn new(rankings: &Rankings) -> Result<Self, SimulationError> {
        let items = rankings.item_count();
        let mut people = Vec::new();
        for (number, seen) in (1..).zip(rankings.observations()) {
            // Of a tied group only one item has a place of its own.
            let ranked = seen.groups().count();
            if seen.has_ties() || ranked + 1 < items || seen.items.len() < items {
                return Err(SimulationError::Incomplete { number, ranked, items });
            }
            let mut places = vec![0; items];
            (0..).zip(seen.items).for_each(|(place, item)| places[item.index()] = place);
            people.push(places);
        }
        let frequencies = WeightedIndex::new(rankings.observations().map(|seen| seen.weight));
        Ok(Self {
            places: people.into(),
            frequencies: frequencies.map_err(|_| FitError::NoRankings)?,
        })
    }

    /// A design has to have as many.
    pub fn item_count(&self) -> usize {
        self.places[0].len()
    }

    pub(super) fn pick(&self, rng: &mut impl Rng) -> usize {
        rng.sample(&self.frequencies)
    }

    /// Puts `items` in the order that this person gave them.
    pub(super) fn sort(&self, person: usize, items: &mut [ItemId]) {
        items.sort_unstable_by_key(|item| self.places[person][item.index()]);
    }

    /// Real people do not follow the model exactly, so what it converges to depends on the size
    /// of the subsets and on how many are ranked. That limit is the truth: the fit to very many
    /// random subsets.
    pub(super) fn log_worths(&self, design: &Design) -> Result<Vec<f64>, SimulationError> {
        let (items, subset_size) = (self.item_count(), design.subset_size);
        let mut rng = StdRng::seed_from_u64(0);
        let mut rankings = Rankings::new(items);
        for _ in 0..(SHOWINGS * items).min(MOST_SHOWINGS_IN_ALL) / subset_size {
            let mut subset: Vec<_> =
                index::sample(&mut rng, items, subset_size).iter().map(ItemId::new).collect();
            self.sort(self.pick(&mut rng), &mut subset);
            rankings.push(&design.answer(subset)?, 1.0)?;
        }
        // A wide prior, only so that people who all agree still have a finite truth.
        let options = FitOptions { prior: Prior::Normal { sd: 25.0 }, ..FitOptions::default() };
        Ok(fit(&rankings, &options)?.warm_start().0)
    }
}

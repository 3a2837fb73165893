//! Rankings laid out for vector instructions: those of one form stand side by side, in lanes.

use std::collections::BTreeMap;
use std::ops::Range;

use super::TieMethod;
use crate::Rankings;
use crate::numeric::{LANES, Lanes};

/// Room for batches that are not full.
const SPARE_ROWS: usize = 256;

#[derive(Clone, Debug)]
pub(crate) struct Batches {
    item_count: usize,
    ranking_count: usize,
    pair_count: usize,
    /// A row for each place of each batch.
    pub(super) items: Vec<[u32; LANES]>,
    pub(super) batches: Vec<Batch>,
    /// Rankings with ties have too many forms to share batches.
    pub(super) tied: Rankings,
    pub ties: TieMethod,
    /// By the number of items and of stages: the latest batch, and how many lanes it has filled.
    latest: BTreeMap<(usize, usize), (usize, usize)>,
}

/// Rankings with the same number of items and of stages. Spare lanes have weight 0.
#[derive(Clone, Debug)]
pub(super) struct Batch {
    pub rows: Range<usize>,
    pub stages: usize,
    pub weights: Lanes,
}

impl Batch {
    /// The weight of the choice made at a place, which is 0 after the last stage.
    #[inline(always)]
    pub fn chosen(&self, place: usize) -> Lanes {
        if place < self.stages { self.weights } else { Lanes::ZERO }
    }
}

impl Batches {
    pub fn new(rankings: &Rankings) -> Self {
        let mut batches = Self {
            item_count: rankings.item_count(),
            ranking_count: 0,
            pair_count: 0,
            items: Vec::with_capacity(rankings.showings() / LANES + SPARE_ROWS),
            tied: Rankings::new(rankings.item_count()),
            ties: TieMethod::default(),
            batches: Vec::new(),
            latest: BTreeMap::new(),
        };
        batches.catch_up(rankings);
        batches
    }

    pub fn with_ties(rankings: &Rankings, ties: TieMethod) -> Self {
        Self { ties, ..Self::new(rankings) }
    }

    /// Takes in what was added to the rankings since they were last seen.
    pub fn catch_up(&mut self, rankings: &Rankings) {
        for seen in rankings.observations_from(self.ranking_count) {
            self.pair_count += seen.items.len() * (seen.items.len() - 1) / 2;
            if seen.has_ties() {
                self.tied.add(seen);
                continue;
            }
            let items = seen.items.iter().map(|item| item.index() as u32);
            let (index, filled) =
                self.latest.entry((seen.items.len(), seen.stages())).or_insert((0, LANES));
            if *filled == LANES {
                (*index, *filled) = (self.batches.len(), 0);
                let rows = self.items.len()..self.items.len() + seen.items.len();
                self.batches.push(Batch { rows, stages: seen.stages(), weights: Lanes::ZERO });
                self.items.extend(items.clone().map(|item| [item; LANES]));
            }
            let batch = &mut self.batches[*index];
            batch.weights.0[*filled] = seen.weight;
            for (row, item) in self.items[batch.rows.clone()].iter_mut().zip(items) {
                row[*filled] = item;
            }
            *filled += 1;
        }
        self.ranking_count = rankings.len();
    }

    pub fn item_count(&self) -> usize {
        self.item_count
    }

    pub fn pair_count(&self) -> usize {
        self.pair_count
    }

    /// The places of all rankings together, which is what a pass over them costs.
    pub fn place_count(&self) -> usize {
        self.items.len() * LANES + self.tied.showings()
    }
}

//! Which subsets a rule may choose from for one task.

use rand::Rng;
use rand::seq::{IndexedRandom, SliceRandom};

use super::item_pool::ItemPool;

/// No item is shown less than this share of the average. The criteria alone would drop an item
/// for good once it is far from all others, even if a few unlucky answers put it there.
const LEAST_SHARE: f64 = 0.5;
/// The same for `whole-order` and `top-k`, whose whole point is to show some items far more.
const LEAST_SHARE_WHEN_FOCUSED: f64 = 0.125;

/// The subsets of `size` items that hold all `required` items and take the rest from `optional`.
#[derive(Clone)]
pub(super) struct Choices {
    pub size: usize,
    pub required: Vec<usize>,
    /// In random order, so that taking the first of equals favours no item.
    pub optional: Vec<usize>,
}

impl Choices {
    /// The subsets of items in use that repeat least of what a participant saw. `views` counts
    /// that by item, and counts within `slack` of each other are taken as equal.
    pub fn least_seen(
        pool: &ItemPool,
        views: &[usize],
        size: usize,
        slack: usize,
        rng: &mut impl Rng,
    ) -> Self {
        let in_use = || pool.in_use().iter().copied();
        let mut levels: Vec<_> = in_use().map(|item| views[item]).collect();
        let level = *levels.select_nth_unstable(size - 1).1;
        let required = in_use().filter(|&item| views[item] + slack < level).collect();
        let mut optional: Vec<_> =
            in_use().filter(|&item| views[item].abs_diff(level) <= slack).collect();
        optional.shuffle(rng);
        Self { size, required, optional }
    }

    pub fn free_places(&self) -> usize {
        self.size - self.required.len()
    }

    pub fn require(&mut self, item: usize) {
        if let Some(position) = self.optional.iter().position(|&other| other == item) {
            self.required.push(self.optional.remove(position));
        }
    }

    /// Requires the items that have fallen behind, least shown first.
    pub fn require_neglected(&mut self, pool: &ItemPool) {
        let mut neglected = self.neglected(pool, LEAST_SHARE);
        neglected.sort_by_key(|&item| pool.times_shown(item));
        neglected.truncate(self.free_places());
        neglected.into_iter().for_each(|item| self.require(item));
    }

    /// Fills as many places as possible with items that have fallen far behind, and says whether
    /// there are any.
    pub fn favour_far_behind(&mut self, pool: &ItemPool) -> bool {
        let behind = self.neglected(pool, LEAST_SHARE_WHEN_FOCUSED);
        let any = !behind.is_empty();
        if behind.len() >= self.free_places() {
            self.optional = behind;
        } else {
            behind.into_iter().for_each(|item| self.require(item));
        }
        any
    }

    fn neglected(&self, pool: &ItemPool, share: f64) -> Vec<usize> {
        let least = share * pool.average_times_shown();
        self.optional
            .iter()
            .copied()
            .filter(|&item| (pool.times_shown(item) as f64) < least)
            .collect()
    }

    pub fn random(&self, rng: &mut impl Rng) -> Vec<usize> {
        self.required.iter().chain(self.optional.sample(rng, self.free_places())).copied().collect()
    }

    /// Every subset, unless there are more than `limit`.
    pub fn all(&self, limit: usize) -> Option<Vec<Vec<usize>>> {
        let (pool, places) = (self.optional.len(), self.free_places());
        (0..places.min(pool - places))
            .try_fold(1, |count, k| Some(count * (pool - k) / (k + 1)).filter(|&n| n <= limit))?;
        let mut picks: Vec<_> = (0..places).collect();
        let mut subsets = Vec::new();
        loop {
            let picked = picks.iter().map(|&pick| &self.optional[pick]);
            subsets.push(self.required.iter().chain(picked).copied().collect());
            let Some(moved) = (0..places).rfind(|&k| picks[k] < pool - places + k) else {
                return Some(subsets);
            };
            let next = picks[moved] + 1;
            picks[moved..].iter_mut().zip(next..).for_each(|(pick, value)| *pick = value);
        }
    }
}

//! Open-ended lists, in which people name their own items (Vanichbuncha, 2017, chapter 6).

use super::{ItemId, Ranking};
use crate::numeric::Z_95;

/// What one person named. Unlike a [`Ranking`], it may hold one item, or none.
#[derive(Clone, Debug, PartialEq)]
#[doc(alias("FreeList"))]
pub struct Listing {
    entries: Vec<(ItemId, usize)>,
    weight: f64,
}

impl Listing {
    /// An item that comes twice keeps its better rank, and those after it move up.
    ///
    /// ```
    /// use rankwise_engine::{ItemId, Listing};
    ///
    /// let [water, tigers, storms, debt] = [0, 1, 2, 3].map(ItemId::new);
    /// let list = Listing::new([(water, 1), (water, 2), (tigers, 3), (storms, 3), (debt, 5)], 1.0);
    /// assert_eq!(list.entries(), [(water, 1), (tigers, 2), (storms, 2), (debt, 4)]);
    /// ```
    pub fn new(ranks: impl IntoIterator<Item = (ItemId, usize)>, weight: f64) -> Self {
        let mut entries = Vec::from_iter(ranks);
        entries.sort_unstable();
        entries.dedup_by_key(|(item, _)| *item);
        entries.sort_by_key(|(_, rank)| *rank);
        let mut place = 1;
        for tied in entries.chunk_by_mut(|a, b| a.1 == b.1) {
            tied.iter_mut().for_each(|(_, rank)| *rank = place);
            place += tied.len();
        }
        Self { entries, weight }
    }

    /// By rank: 1, 2, 2, 4.
    pub fn entries(&self) -> &[(ItemId, usize)] {
        &self.entries
    }

    /// How many people gave this list.
    pub fn weight(&self) -> f64 {
        self.weight
    }

    /// Of the first `item_count` items, with those that it does not name unranked. `None` if it
    /// names none of them.
    pub fn ranking(&self, item_count: usize) -> Option<Ranking> {
        let rank = |item| self.entries.iter().find(|it| it.0 == item).map(|it| it.1 as f64);
        Ranking::from_ranks((0..item_count).map(ItemId::new).map(|item| (item, rank(item)))).ok()
    }
}

/// A number from 0 to 1, with its 95% interval.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Share {
    /// As observed. It need not be in the middle of the interval.
    pub estimate: f64,
    /// The lower end.
    pub low: f64,
    /// The upper end.
    pub high: f64,
}

/// An item's place on the risk map.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Risk {
    /// By how many people.
    pub named: f64,
    /// The share of people who name it, with Wilson's interval.
    pub incidence: Share,
    /// Among them, the mean of `(longest + 1 − rank) / longest`.
    pub severity: Option<Share>,
}

/// How many people name each item, and how high they put it.
///
/// By [`ItemId`]. Empty lists do not count. Give `longest` as the length of the longest list of
/// all, so that subgroups are on one scale.
pub fn risk_map<'a>(
    lists: impl IntoIterator<Item = &'a Listing>,
    item_count: usize,
    longest: usize,
) -> Vec<Risk> {
    let (mut moments, mut people) = (vec![[0.0; 3]; item_count], 0.0);
    for list in lists.into_iter().filter(|list| !list.entries.is_empty()) {
        people += list.weight;
        for &(item, rank) in &list.entries {
            add(&mut moments[item.index()], 1.0 - (rank - 1) as f64 / longest as f64, list.weight);
        }
    }
    let risk = |moments @ [named, ..]: [f64; 3]| Risk {
        named,
        incidence: wilson(named, people),
        severity: (named > 0.0).then(|| bounded_mean(moments, 1.0 / longest as f64)),
    };
    moments.into_iter().map(risk).collect()
}

fn add(moments: &mut [f64; 3], value: f64, weight: f64) {
    (0..).zip(moments).for_each(|(power, sum)| *sum += weight * value.powi(power));
}

/// `(x + z² / 2 ± z √(x (n − x) / n + z² / 4)) / (n + z²)`
fn wilson(count: f64, total: f64) -> Share {
    let (estimate, square) = (count / total.max(f64::MIN_POSITIVE), Z_95 * Z_95);
    let reach = Z_95 * (count * (1.0 - estimate) + square / 4.0).sqrt();
    let end =
        |sign: f64| ((count + square / 2.0 + sign * reach) / (total + square)).clamp(0.0, 1.0);
    Share { estimate, low: end(-1.0), high: end(1.0) }
}

/// For scores from `least` to 1. The interval is the normal one after half an imagined score has been
/// added at each end, so that a few people who agree do not make it a point.
fn bounded_mean(mut moments: [f64; 3], least: f64) -> Share {
    let estimate = moments[1] / moments[0];
    [least, 1.0].into_iter().for_each(|end| add(&mut moments, end, 0.5));
    let [count, sum, squares] = moments;
    let mean = sum / count;
    let reach = Z_95 * ((squares / count - mean * mean).max(0.0) / (count - 1.0)).sqrt();
    Share {
        estimate,
        low: (mean - reach).max(least).min(estimate),
        high: (mean + reach).min(1.0).max(estimate),
    }
}

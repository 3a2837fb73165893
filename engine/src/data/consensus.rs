//! One order that stands for all the rankings, by the rules of Borda and of Kemeny.

use rand::seq::SliceRandom;
use rand::{RngExt, SeedableRng, rngs::StdRng};

use super::{Distance, ItemId, Rankings, ascending};
use crate::numeric::{Matrix, members};

/// The most items in a search for an order.
pub(crate) const MOST_ORDERED: usize = 1000;
/// Up to so many items, the Kemeny order is found by a recursion over subsets.
pub(crate) const MOST_EXACT: usize = 16;
/// Local search starts again so often with a stretch of its best order shuffled, while the pairs
/// that it has looked at are fewer than the second number.
const SHAKES: (usize, usize) = (100, 2_000_000);

/// One order that stands for all the rankings. It runs from the best, over the items shown.
#[derive(Clone, Debug, PartialEq)]
pub struct Consensus {
    /// By the mean share of the others shown that an item beats.
    pub borda: Vec<ItemId>,
    /// The order that the fewest pairs stand against.
    pub kemeny: Vec<ItemId>,
    /// If not, `kemeny` is the best that a local search found.
    pub is_exact: bool,
    /// The mean distance to `kemeny` of the rankings that order all their items, if any does.
    pub distances: Vec<(Distance, f64)>,
}

impl Consensus {
    /// `rankings` are numbered by their places in `shown`.
    pub(super) fn of(rankings: &Rankings, shown: &[ItemId]) -> Option<Self> {
        if !(2..=MOST_ORDERED).contains(&shown.len()) {
            return None;
        }
        let (borda, kemeny) = (borda(rankings), kemeny(&wins(rankings, |_| 1.0)));
        let (places, mut sums, mut total) =
            (ascending(&kemeny), vec![0.0; Distance::ALL.len()], 0.0);
        for seen in rankings.observations().filter(|seen| seen.is_whole() && !seen.has_ties()) {
            let own: Vec<_> = seen.items.iter().map(|item| places[item.index()]).collect();
            let own = ascending(&own);
            for (sum, distance) in sums.iter_mut().zip(Distance::ALL) {
                *sum += seen.weight * distance.of(&own) as f64;
            }
            total += seen.weight;
        }
        let named = |order: Vec<usize>| order.into_iter().map(|item| shown[item]).collect();
        let means = Distance::ALL.iter().zip(sums).map(|(&distance, sum)| (distance, sum / total));
        Some(Self {
            borda: named(borda),
            kemeny: named(kemeny),
            is_exact: shown.len() <= MOST_EXACT,
            distances: means.filter(|_| total > 0.0).collect(),
        })
    }
}

fn borda(rankings: &Rankings) -> Vec<usize> {
    let (shown, mut losses) = (rankings.times_shown(), vec![0.0; rankings.item_count()]);
    for seen in rankings.observations() {
        for (places, mid_rank) in seen.mid_ranks() {
            let share = seen.weight * (mid_rank - 1.0) / (seen.items.len() - 1) as f64;
            seen.items[places].iter().for_each(|item| losses[item.index()] += share);
        }
    }
    ascending(&losses.iter().zip(shown).map(|(sum, shown)| sum / shown).collect::<Vec<_>>())
}

/// How often the row's item stood above the column's, each time counted by the winner's place.
pub(crate) fn wins(rankings: &Rankings, count_at: impl Fn(usize) -> f64) -> Matrix {
    let mut wins = Matrix::zeros(rankings.item_count(), rankings.item_count());
    for seen in rankings.observations() {
        seen.ordered_pairs().for_each(|(above, below)| {
            wins[(seen.items[above].index(), seen.items[below].index())] +=
                seen.weight * count_at(above);
        });
    }
    wins
}

/// The order that the fewest wins stand against.
pub(crate) fn kemeny(wins: &Matrix) -> Vec<usize> {
    let count = wins.nrows();
    // What it costs to put the row's item after the column's, and not before.
    let margins = wins - wins.transpose();
    if count <= MOST_EXACT {
        return exactly(&margins);
    }
    let lost = |item| margins.column(item).sum() / (wins.column(item).sum() + wins.row(item).sum());
    let mut best = ascending(&(0..count).map(|item| lost(item).max(-1.0)).collect::<Vec<_>>());
    let (mut least, mut rng) = (settle(&mut best, &margins), StdRng::seed_from_u64(0));
    for _ in 0..SHAKES.0.min(SHAKES.1 / (count * count)) {
        let (mut order, start) = (best.clone(), rng.random_range(0..count - 1));
        order[start..count.min(start + MOST_EXACT)].shuffle(&mut rng);
        let cost = settle(&mut order, &margins);
        if cost < least {
            (best, least) = (order, cost);
        }
    }
    best
}

/// `cost(S) = min over i in S of cost(S − i) + Σ_{j in S} margin[i, j]`, with i last.
fn exactly(margins: &Matrix) -> Vec<usize> {
    let count = margins.nrows();
    let (mut sums, mut best) = (Matrix::zeros(count, 1 << count), vec![(0.0, 0); 1 << count]);
    for set in 1_usize..1 << count {
        let (rest, mut own) = sums.columns_range_pair_mut(set & (set - 1), set);
        rest.add_to(&margins.column(set.trailing_zeros() as usize), &mut own);
        let costs = members(set).map(|item| (best[set ^ 1 << item].0 + own[item], item));
        best[set] = costs.fold((f64::INFINITY, 0), |a, b| if b.0 <= a.0 { b } else { a });
    }
    let (mut order, mut set) = (vec![0; count], best.len() - 1);
    for place in order.iter_mut().rev() {
        *place = best[set].1;
        set ^= 1 << *place;
    }
    order
}

/// Moves each item to its best place until none wants to move, and returns the cost.
fn settle(order: &mut [usize], margins: &Matrix) -> f64 {
    let least_gain = 1e-9 * margins.amax();
    let mut has_moved = true;
    while std::mem::take(&mut has_moved) {
        for from in 0..order.len() {
            let against = margins.column(order[from]);
            let passing = |sign: f64| {
                let order = &*order;
                move |gain: &mut f64, to: usize| {
                    *gain += sign * against[order[to]];
                    Some((*gain, to))
                }
            };
            let (up, down) = ((0..from).rev(), from + 1..order.len());
            let moves = up.scan(0.0, passing(-1.0)).chain(down.scan(0.0, passing(1.0)));
            let (_, to) = moves.fold((least_gain, from), |a, b| if b.0 > a.0 { b } else { a });
            shift(order, from, to);
            has_moved |= to != from;
        }
    }
    let cost = |(place, &item): (usize, &usize)| -> f64 {
        order[place..].iter().map(|&later| margins[(later, item)]).sum()
    };
    order.iter().enumerate().map(cost).sum()
}

/// Takes an entry out and puts it back at another place.
pub(crate) fn shift(order: &mut [usize], from: usize, to: usize) {
    if to < from { order[to..=from].rotate_right(1) } else { order[from..=to].rotate_left(1) }
}

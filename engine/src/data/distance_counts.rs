//! How many orders of some items lie at each distance from one of them.

use std::sync::OnceLock;

use super::Distance;
use crate::numeric::members;

/// Some counts run over the subsets of the items.
pub(crate) const MOST_COUNTED: usize = 12;

/// From the distance 0 up.
pub(crate) fn orders_by_distance(distance: Distance, items: usize) -> &'static [f64] {
    type BySize = [OnceLock<Vec<f64>>; MOST_COUNTED + 1];
    static KNOWN: [BySize; Distance::ALL.len()] = [const { [const { OnceLock::new() }; _] }; _];
    KNOWN[distance as usize][items].get_or_init(|| match distance {
        // The place of each further item adds to the distance on its own.
        Distance::Kendall => {
            (1..=items).fold(vec![1.0], |counts, next| convolve(&counts, &vec![1.0; next]))
        }
        Distance::Cayley => {
            (1..items).fold(vec![1.0], |counts, next| convolve(&counts, &[1.0, next as f64]))
        }
        Distance::Spearman => by_places(items, |sum, gap| sum + gap * gap),
        Distance::Footrule => by_places(items, |sum, gap| sum + gap),
        Distance::Maximum => by_places(items, usize::max),
        Distance::Hamming => by_places(items, |sum, gap| sum + usize::from(gap > 0)),
        Distance::Ulam => by_tableaux(items),
    })
}

fn add(counts: &mut Vec<f64>, distance: usize, orders: f64) {
    counts.resize(counts.len().max(distance + 1), 0.0);
    counts[distance] += orders;
}

fn convolve(first: &[f64], second: &[f64]) -> Vec<f64> {
    let mut counts = Vec::new();
    for (at, own) in first.iter().enumerate() {
        second
            .iter()
            .enumerate()
            .for_each(|(more, other)| add(&mut counts, at + more, own * other));
    }
    counts
}

/// Fills the places in turn. `with` takes one more item's difference in rank into a distance.
fn by_places(items: usize, with: fn(usize, usize) -> usize) -> Vec<f64> {
    let mut by_set = vec![vec![1.0]];
    for set in 1_usize..1 << items {
        let (mut counts, place) = (Vec::new(), set.count_ones() as usize - 1);
        for item in members(set) {
            for (distance, &orders) in
                by_set[set ^ 1 << item].iter().enumerate().filter(|it| *it.1 > 0.0)
            {
                add(&mut counts, with(distance, item.abs_diff(place)), orders);
            }
        }
        by_set.push(counts);
    }
    by_set.swap_remove(by_set.len() - 1)
}

/// Each Young diagram with f tableaux stands for f² orders, whose longest ascent is its first row
/// (Schensted, 1961).
fn by_tableaux(items: usize) -> Vec<f64> {
    let mut diagrams = std::collections::BTreeMap::from([(vec![0; items], 1.0)]);
    for _ in 0..items {
        for (rows, tableaux) in std::mem::take(&mut diagrams) {
            for row in (0..items).filter(|&row| row == 0 || rows[row] < rows[row - 1]) {
                let mut grown: Vec<usize> = rows.clone();
                grown[row] += 1;
                *diagrams.entry(grown).or_insert(0.0) += tableaux;
            }
        }
    }
    let mut counts = Vec::new();
    diagrams
        .into_iter()
        .for_each(|(rows, tableaux)| add(&mut counts, items - rows[0], tableaux * tableaux));
    counts
}

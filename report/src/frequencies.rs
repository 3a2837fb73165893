//! What was observed, beside what the fitted model gives.

use std::collections::BTreeMap;

use rankwise_engine::{Bootstrap, Law, Ranking, Rankings};
use rankwise_wire::{Histogram, OrderFrequency};

/// With more items, hardly any order comes twice.
const MOST_ITEMS: usize = 7;
const MOST_ORDERS: usize = 24;
const BINS: usize = 20;

/// Xu's (2000) table of the commonest orders. Empty unless every ranking orders the same few items.
pub fn of_orders(rankings: &Rankings, names: &[String], law: &Law) -> Vec<OrderFrequency> {
    let items = rankings.times_shown().iter().filter(|&&shown| shown > 0.0).count();
    let mut counts = BTreeMap::<Vec<_>, f64>::new();
    for (ranking, weight) in rankings.iter() {
        if items > MOST_ITEMS
            || ranking.items().len() < items
            || ranking.has_ties()
            || ranking.unranked().len() > 1
        {
            return Vec::new();
        }
        *counts.entry(ranking.items().to_vec()).or_default() += weight;
    }
    let mut counts = Vec::from_iter(counts);
    counts.sort_by(|a, b| b.1.total_cmp(&a.1));
    let row = |(order, observed): (Vec<_>, f64)| {
        let (ranking, mut alone) =
            (Ranking::new(order).ok()?, Rankings::new(rankings.item_count()));
        alone.push(&ranking, 1.0).ok()?;
        Some(OrderFrequency {
            order: ranking.items().iter().map(|item| names[item.index()].clone()).collect(),
            observed,
            expected: rankings.total_weight() * law.log_likelihood(&alone).ok()?.exp(),
        })
    };
    counts.into_iter().take(MOST_ORDERS).filter_map(row).collect()
}

pub fn histograms(bootstrap: Bootstrap, simulated: &[[f64; 2]]) -> Vec<Histogram> {
    let histogram = |(statistic, observed): (usize, f64)| {
        let values = simulated.iter().map(|it| it[statistic]);
        let (low, high) =
            (values.clone().fold(observed, f64::min), values.clone().fold(observed, f64::max));
        let mut counts = vec![0; BINS];
        values.for_each(|it| {
            counts[(((it - low) / (high - low) * BINS as f64) as usize).min(BINS - 1)] += 1
        });
        Histogram { low, high, counts }
    };
    [bootstrap.kendall.observed, bootstrap.ios.observed]
        .into_iter()
        .enumerate()
        .map(histogram)
        .collect()
}

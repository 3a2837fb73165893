//! Simulated answers.

use rand::Rng;
use rand_distr::{Distribution, Exp1};

use crate::ItemId;

/// Draws an ordering of `items`, best first. `log_worths` is indexed by [`ItemId`].
///
/// The items race, each with an exponential time at the rate of its worth; the order of arrival
/// follows the Plackett-Luce model.
pub fn sample_ranking(items: &[ItemId], log_worths: &[f64], rng: &mut impl Rng) -> Vec<ItemId> {
    let mut arrivals: Vec<(f64, ItemId)> = items
        .iter()
        .map(|&item| {
            let time: f64 = Exp1.sample(rng);
            (time.ln() - log_worths[item.index()], item)
        })
        .collect();
    arrivals.sort_by(|a, b| a.0.total_cmp(&b.0));
    arrivals.into_iter().map(|(_, item)| item).collect()
}

//! Whether people prefer any item to another.

use std::collections::BTreeMap;

use super::{People, Rankings};
use crate::numeric::chi_squared_p_value;

/// With fewer, no test of people could reach 5%, and their rankings are taken one by one.
const FEWEST_PEOPLE: f64 = 5.0;

/// The p-value for no item being preferred, on any design. With x the sum of a person's ranks for an
/// item, each less its ranking's middle rank, and K items:
///
/// `χ² = (K − 1) / K × Σ_items (Σ_people x)² / Σ_people x²`, on K − 1 degrees of freedom
pub fn indifference_p_value(rankings: &Rankings) -> f64 {
    let all: Vec<_> = rankings.observations().collect();
    let mut people = People::of(rankings);
    if people.count() < FEWEST_PEOPLE {
        let sizes = all.iter().map(|seen| seen.weight).collect();
        people = People { of_ranking: (0..all.len()).collect(), sizes };
    }
    let mut moments = vec![(0.0, 0.0); rankings.item_count()];
    for (own, &size) in people.rankings().into_iter().zip(&people.sizes) {
        let mut leads = BTreeMap::<usize, f64>::new();
        for seen in own.into_iter().map(|index| all[index]) {
            let middle = (seen.items.len() + 1) as f64 / 2.0;
            for (places, mid_rank) in seen.mid_ranks() {
                for item in &seen.items[places] {
                    *leads.entry(item.index()).or_default() +=
                        seen.weight / size * (middle - mid_rank);
                }
            }
        }
        for (item, lead) in leads {
            moments[item] = (moments[item].0 + size * lead, moments[item].1 + size * lead * lead);
        }
    }
    moments.retain(|&(_, squares)| squares > 0.0);
    let statistic: f64 = moments.iter().map(|(sum, squares)| sum * sum / squares).sum();
    let df = moments.len().saturating_sub(1);
    chi_squared_p_value(statistic * df as f64 / moments.len() as f64, df)
}

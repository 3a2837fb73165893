//! How far the givers of complete rankings agree.

use std::collections::BTreeMap;

use statrs::distribution::{ChiSquared, ContinuousCDF, Normal};

use super::Rankings;

/// Kendall's coefficient of concordance, with Friedman's test that all orders are equally likely.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Concordance {
    /// 0 for no agreement, 1 for identical rankings.
    pub w: f64,
    /// `m (K − 1) W`, for m rankings of K items by as many people. Where some gave several, each
    /// person counts once, with their mean ranks.
    pub chi_squared: f64,
    /// K − 1.
    pub degrees_of_freedom: usize,
    /// Of so large a χ², were all orders equally likely.
    pub p_value: f64,
}

impl Concordance {
    /// With R an item's sum of mid-ranks and t the size of each tied group:
    ///
    /// `W = 12 Σ (R − m (K + 1) / 2)² / (m² (K³ − K) − m Σ (t³ − t))`
    ///
    /// `None` unless every ranking places all `shown` items, and some ranking is not one big tie.
    pub(super) fn of(rankings: &Rankings, shown: usize) -> Option<Self> {
        let cubed_less_itself = |count: usize| (count as f64).powi(3) - count as f64;
        let middle = (shown as f64 + 1.0) / 2.0;
        let (mut excess, mut untied) = (vec![0.0; rankings.item_count()], 0.0);
        for seen in rankings.observations() {
            if seen.items.len() < shown || !seen.is_whole() {
                return None;
            }
            let mut spread = cubed_less_itself(shown);
            for (places, mid_rank) in seen.mid_ranks() {
                spread -= cubed_less_itself(places.len());
                for item in &seen.items[places] {
                    excess[item.index()] += seen.weight * (mid_rank - middle);
                }
            }
            untied += seen.weight * spread;
        }
        if untied <= 0.0 {
            return None;
        }
        let (people, degrees_of_freedom) = (rankings.total_weight(), shown - 1);
        let w = 12.0 * excess.iter().map(|sum| sum * sum).sum::<f64>() / (people * untied);
        let chi_squared = degrees_of_freedom as f64
            * if rankings.has_repeaters() {
                agreement_of_people(rankings, middle)
            } else {
                people * w
            };
        let p_value = ChiSquared::new(degrees_of_freedom as f64).ok()?.sf(chi_squared);
        Some(Self { w, chi_squared, degrees_of_freedom, p_value })
    }
}

/// With x a person's mean rank for an item, less the middle rank:
///
/// `Σ_items (Σ_people x)² / Σ_items Σ_people x²`
///
/// K − 1 times this is Friedman's χ², which holds for any scores that are exchangeable within people.
fn agreement_of_people(rankings: &Rankings, middle: f64) -> f64 {
    let items = rankings.item_count();
    let (mut sums, mut squares) = (vec![0.0; items], 0.0);
    let mut add = |item: usize, x: f64, people: f64| {
        sums[item] += people * x;
        squares += people * x * x;
    };
    let mut known = BTreeMap::<u32, (f64, Vec<f64>)>::new();
    for (index, seen) in rankings.observations().enumerate() {
        let mut own = rankings
            .person(index)
            .map(|it| known.entry(it).or_insert_with(|| (0.0, vec![0.0; items])));
        own.iter_mut().for_each(|(weight, _)| *weight += seen.weight);
        for (places, mid_rank) in seen.mid_ranks() {
            for item in &seen.items[places] {
                match &mut own {
                    Some((_, totals)) => totals[item.index()] += seen.weight * (mid_rank - middle),
                    None => add(item.index(), mid_rank - middle, seen.weight),
                }
            }
        }
    }
    for (weight, totals) in known.into_values() {
        totals.into_iter().enumerate().for_each(|(item, total)| add(item, total / weight, 1.0));
    }
    if squares > 0.0 { sums.iter().map(|sum| sum * sum).sum::<f64>() / squares } else { 0.0 }
}

/// The test of Schucany and Frawley (1973) that two groups agree, within and between themselves.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct TwoGroupConcordance {
    /// `L = Σ S T`, over each item's sums of ranks S and T in the two groups.
    pub l: f64,
    /// The mean Spearman correlation between a ranking of one group and one of the other.
    pub w: f64,
    /// `(L − E L) / √var L`
    pub z: f64,
    /// Of so large an L, were all orders equally likely.
    pub p_value: f64,
}

impl TwoGroupConcordance {
    /// For m and n rankings of K items in random order,
    ///
    /// `E L = m n K (K + 1)² / 4`, `var L = m n K² (K − 1) (K + 1)² / 144`
    ///
    /// `None` unless the rankings are complete, each group has some, and nobody gave two.
    pub fn of(rankings: &Rankings, is_first: &[bool]) -> Option<Self> {
        let shown = rankings.times_shown().iter().filter(|&&times| times > 0.0).count();
        let (mut sums, mut people) = (vec![[0.0; 2]; rankings.item_count()], [0.0; 2]);
        for (seen, &is_first) in rankings.observations().zip(is_first) {
            if seen.items.len() < shown || !seen.is_whole() {
                return None;
            }
            people[usize::from(is_first)] += seen.weight;
            for (places, mid_rank) in seen.mid_ranks() {
                for item in &seen.items[places] {
                    sums[item.index()][usize::from(is_first)] += seen.weight * mid_rank;
                }
            }
        }
        let (pairs, k) = (people[0] * people[1], shown as f64);
        let l: f64 = sums.iter().map(|[s, t]| s * t).sum();
        let w = (l / pairs - k * (k + 1.0).powi(2) / 4.0) / ((k.powi(3) - k) / 12.0);
        let z = w * (pairs * (k - 1.0)).sqrt();
        (pairs > 0.0 && !rankings.has_repeaters()).then(|| Self {
            l,
            w,
            z,
            p_value: Normal::standard().sf(z),
        })
    }
}

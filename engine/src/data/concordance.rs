//! How far the givers of complete rankings agree.

use statrs::distribution::{ChiSquared, ContinuousCDF};

use super::Rankings;

/// Kendall's coefficient of concordance, with Friedman's test that all orders are equally likely.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Concordance {
    /// 0 for no agreement, 1 for identical rankings.
    pub w: f64,
    /// `m (K − 1) W`, for m rankings of K items.
    pub chi_squared: f64,
    pub degrees_of_freedom: usize,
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
            if seen.items.len() < shown || seen.ranked + 1 < shown {
                return None;
            }
            let mut spread = cubed_less_itself(shown);
            for (places, mid_rank) in super::description::mid_ranks(seen) {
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
        let chi_squared = people * degrees_of_freedom as f64 * w;
        let p_value = ChiSquared::new(degrees_of_freedom as f64).ok()?.sf(chi_squared);
        Some(Self { w, chi_squared, degrees_of_freedom, p_value })
    }
}

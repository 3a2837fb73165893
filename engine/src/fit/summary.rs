//! A fit as a table of items.

use super::quasi_variances::quasi_standard_errors;
use super::rank_draws::RankDraws;
use super::{Fit, FitError};
use crate::ItemId;
use crate::numeric::difference_variance;

/// The 97.5th percentile of the standard normal distribution.
const Z_95: f64 = 1.959_963_984_540_054;
/// Log-worths closer than this differ only by rounding, and share a rank.
const TIED: f64 = 1e-7;

#[derive(Clone, Debug)]
pub struct SummaryOptions {
    /// The item whose log-worth is 0. Without one, the log-worths sum to 0.
    pub reference: Option<ItemId>,
    pub seed: u64,
    /// The number of draws behind the rank intervals.
    pub draws: usize,
}

impl Default for SummaryOptions {
    fn default() -> Self {
        Self { reference: None, seed: 0, draws: 1000 }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Summary {
    /// Indexed by [`ItemId`]; `None` for an item with no data.
    pub items: Vec<Option<ItemEstimate>>,
    /// The pairs whose difference has a 95% interval that leaves out zero.
    pub settled_pairs: usize,
    /// All pairs of items with data.
    pub pairs: usize,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct ItemEstimate {
    /// 1 is best. Items with equal estimates share a rank.
    pub rank: usize,
    pub log_worth: f64,
    pub se: f64,
    /// The difference of two items has a standard error near `√(quasi_se₁² + quasi_se₂²)`.
    pub quasi_se: Option<f64>,
    /// With `high`, the 95% interval of `log_worth`.
    pub low: f64,
    pub high: f64,
    /// The chance of being chosen first from all items with data.
    pub worth: f64,
    /// With `rank_high`, the 95% interval of `rank`; `rank_low` is the better end.
    pub rank_low: usize,
    pub rank_high: usize,
}

impl Fit {
    pub fn summary(&self, options: &SummaryOptions) -> Result<Summary, FitError> {
        let (mean, covariance) = (&self.posterior.mean, &self.posterior.covariance);
        let position =
            |item| self.fitted.binary_search(&item).map_err(|_| FitError::ReferenceHasNoData(item));
        let reference = options.reference.map(position).transpose()?;
        let quasi = quasi_standard_errors(covariance);
        let draws = RankDraws::new(&self.posterior, &self.unanimous, options.draws, options.seed)?;
        let worths = mean.add_scalar(-mean.max()).map(f64::exp);
        let total_worth = worths.sum();

        let mut items = vec![None; self.item_count];
        for (i, item) in self.fitted.iter().enumerate() {
            let (log_worth, variance) = match reference {
                None => (mean[i], covariance[(i, i)].max(0.0)),
                Some(j) if i == j => (0.0, 0.0),
                Some(j) => (mean[i] - mean[j], difference_variance(covariance, i, j)),
            };
            let se = variance.sqrt();
            let rank = 1 + mean.iter().filter(|&&other| other > mean[i] + TIED).count();
            let (rank_low, rank_high) = draws.interval(i);
            items[item.index()] = Some(ItemEstimate {
                rank,
                log_worth,
                se,
                quasi_se: quasi[i],
                low: log_worth - Z_95 * se,
                high: log_worth + Z_95 * se,
                worth: worths[i] / total_worth,
                rank_low: rank_low.min(rank),
                rank_high: rank_high.max(rank),
            });
        }
        let size = mean.len();
        let settled_pairs = (0..size)
            .flat_map(|i| (0..i).map(move |j| (i, j)))
            .filter(|&(i, j)| draws.is_settled(i, j))
            .count();
        Ok(Summary { items, settled_pairs, pairs: size * (size - 1) / 2 })
    }
}

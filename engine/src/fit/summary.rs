//! A fit as a table of items.

use rand::{SeedableRng, rngs::StdRng};

use super::quasi_variances::quasi_standard_errors;
use super::rank_draws::{RankDraws, is_settled};
use super::{Fit, FitError, Precision};
use crate::ItemId;
use crate::numeric::{Z_95, difference_variance};

/// Log-worths closer than this differ only by rounding, and share a rank.
const TIED: f64 = 1e-7;

/// What [`Fit::summary`] measures against, and how it draws.
#[derive(Clone, Debug)]
pub struct SummaryOptions {
    /// The item whose log-worth is 0. Without one, the log-worths sum to 0.
    pub reference: Option<ItemId>,
    /// For those draws of plausible orders on which all statements about ranks rest.
    pub seed: u64,
    /// The number of draws behind the rank intervals.
    pub draws: usize,
    /// How many items make up the top; see [`SummaryOptions::default_top`].
    pub top: Option<usize>,
}

impl Default for SummaryOptions {
    fn default() -> Self {
        Self { reference: None, seed: 0, draws: 1000, top: None }
    }
}

impl SummaryOptions {
    /// Ten, or a third of a list that is shorter than thirty.
    pub fn default_top(items: usize) -> usize {
        (items / 3).clamp(1, 10)
    }
}

/// Each item's estimate with its intervals, and how much of the order is known.
#[derive(Clone, Debug, PartialEq)]
pub struct Summary {
    /// Indexed by [`ItemId`]; `None` for an item with no data.
    pub items: Vec<Option<ItemEstimate>>,
    /// The pairs whose difference has a 95% interval that leaves out zero.
    pub settled_pairs: usize,
    /// All pairs of items with data.
    pub pairs: usize,
    /// The number of places behind `top_chance` and `precision.top`.
    pub top: usize,
    /// As the fit expects it, for the whole list: an item with no data could be anywhere.
    pub precision: Precision,
    fitted: Vec<ItemId>,
    draws: RankDraws,
}

impl Summary {
    /// The chance that the first item's log-worth is the higher, if both have data.
    pub fn chance_above(&self, first: ItemId, second: ItemId) -> Option<f64> {
        let position = |item| self.fitted.binary_search(&item).ok();
        Some(self.draws.chance_above(position(first)?, position(second)?))
    }
}

/// One item's row in a [`Summary`].
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct ItemEstimate {
    /// 1 is best. Items with equal estimates share a rank.
    pub rank: usize,
    /// Less the reference's, or else less the mean of all.
    pub log_worth: f64,
    /// The standard error of `log_worth`. The reference's is 0.
    pub se: f64,
    /// The difference of two items has a standard error near `√(quasi_se₁² + quasi_se₂²)`.
    pub quasi_se: Option<f64>,
    /// The lower end of the 95% interval of `log_worth`.
    pub low: f64,
    /// Its upper end.
    pub high: f64,
    /// The chance of being chosen first from all items with data.
    pub worth: f64,
    /// The better end of the 95% interval of `rank`.
    pub rank_low: usize,
    /// Its worse end.
    pub rank_high: usize,
    /// The chance of being in the top, among the items with data.
    pub top_chance: f64,
}

impl Fit {
    /// Intervals for the log-worths and the ranks. It costs a covariance matrix and the draws.
    pub fn summary(&self, options: &SummaryOptions) -> Result<Summary, FitError> {
        let (mean, covariance) = (&self.modes.mean, &self.posterior()?.covariance);
        let errors = self.standard_errors()?;
        let position =
            |item| self.fitted.binary_search(&item).map_err(|_| FitError::ReferenceHasNoData(item));
        let reference = options.reference.map(position).transpose()?;
        let quasi = quasi_standard_errors(covariance);
        let mut rng = StdRng::seed_from_u64(options.seed);
        let draws = RankDraws::new(&self.draw(options.draws.max(1), &mut rng)?);
        let top = options.top.unwrap_or(SummaryOptions::default_top(self.item_count)).max(1);
        let worths = mean.add_scalar(-mean.max()).map(f64::exp);
        let total_worth = worths.sum();

        let mut items = vec![None; self.item_count];
        for (i, item) in self.fitted.iter().enumerate() {
            let (log_worth, se) = match reference {
                None => (mean[i], errors[item.index()].expect("the item has data")),
                Some(j) if i == j => (0.0, 0.0),
                Some(j) => (mean[i] - mean[j], difference_variance(covariance, i, j).sqrt()),
            };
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
                top_chance: draws.chance_in_top(i, top),
            });
        }
        let (settled_pairs, precision) = self.judge_order(&draws, top);
        let fitted = self.fitted.clone();
        Ok(Summary {
            items,
            settled_pairs,
            pairs: pairs(fitted.len()),
            top,
            precision,
            fitted,
            draws,
        })
    }

    /// The number of settled pairs, and the precision of the estimated order.
    fn judge_order(&self, draws: &RankDraws, top: usize) -> (usize, Precision) {
        let mean = &self.modes.mean;
        let mut best_first: Vec<usize> = (0..mean.len()).collect();
        best_first.sort_by(|&a, &b| mean[b].total_cmp(&mean[a]));

        let all_pairs = pairs(self.item_count);
        let (mut settled, mut right) = (0, 0.5 * (all_pairs - pairs(mean.len())) as f64);
        for (place, &better) in best_first.iter().enumerate() {
            for &worse in &best_first[place + 1..] {
                let chance = draws.chance_above(better, worse);
                settled += usize::from(is_settled(chance));
                right += chance;
            }
        }
        // Items with no data take their share of the places at the top.
        let places = (top * mean.len()).div_ceil(self.item_count);
        let found: f64 =
            best_first.iter().take(top).map(|&item| draws.chance_in_top(item, places)).sum();
        (
            settled,
            Precision {
                order: right / all_pairs as f64,
                top: found / top.min(self.item_count) as f64,
            },
        )
    }
}

fn pairs(items: usize) -> usize {
    items * (items - 1) / 2
}

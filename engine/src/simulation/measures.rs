//! How close a study's estimates are to the truth.

use crate::numeric::{Cholesky, Vector};
use crate::plackett_luce::{Batches, Likelihood};
use crate::{
    FitError, Fitter, ItemEstimate, Precision, Rankings, Study, SummaryOptions, kendall_tau,
};

/// How close one study's estimates are to the truth. An item with no data is taken as average.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Measures {
    /// Fewer than were reported at, if the study stopped on its precision.
    pub rankers: usize,
    /// Between the estimated and the true log-worths; 0 if the true ones are all equal.
    pub kendall_tau: f64,
    /// The mean squared error of the centred log-worths.
    pub mse: f64,
    /// The share of the true top k that is in the estimated top k.
    pub top_recall: f64,
    /// The share of 95% intervals that hold the true log-worth, centred over the items with data.
    pub coverage: f64,
    /// Whether every item has a maximum-likelihood estimate.
    pub estimable: bool,
    /// What the fit itself expects of its order, knowing nothing of the truth.
    pub expected: Precision,
    /// The share of all pairs of items that the fit tells apart.
    pub settled: f64,
}

/// All that is measured of one study.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct FullMeasures {
    /// How close the estimates are.
    pub measures: Measures,
    /// Whether the truly best item comes first.
    pub winner: bool,
    /// The share of the true first three that is in the estimated first three.
    pub top_three: f64,
    /// `ln det J`, for the answers' information J at the true log-worths, without one item's row and
    /// column. `None` until a chain of meetings joins all items.
    pub log_determinant: Option<f64>,
    /// As estimated, if the study allowed for careless people.
    pub careless_share: Option<f64>,
}

impl FullMeasures {
    pub(super) fn take(
        study: &Study,
        fitter: &Fitter,
        truth: &[f64],
        top: usize,
        rankers: usize,
    ) -> Result<Self, FitError> {
        let fit = fitter.fit(study.rankings())?;
        let summary =
            fit.summary(&SummaryOptions { top: Some(top), ..SummaryOptions::default() })?;
        let estimates: Vec<f64> =
            summary.items.iter().map(|item| item.map_or(0.0, |e| e.log_worth)).collect();

        let with_data: Vec<(ItemEstimate, f64)> = summary
            .items
            .iter()
            .zip(truth)
            .filter_map(|(item, &value)| Some(((*item)?, value)))
            .collect();
        let centre = mean(with_data.iter().map(|(_, value)| *value));
        let covers = |(item, value): &(ItemEstimate, f64)| {
            f64::from((item.low..=item.high).contains(&(value - centre)))
        };
        let level = mean(truth.iter().copied());
        let recall = |top: usize| {
            let true_top = best(truth, top);
            mean(best(&estimates, top).iter().map(|item| f64::from(true_top.contains(item))))
        };
        let measures = Measures {
            rankers,
            kendall_tau: kendall_tau(&estimates, truth),
            mse: mean(
                estimates
                    .iter()
                    .zip(truth)
                    .map(|(estimate, value)| (estimate - value + level).powi(2)),
            ),
            top_recall: recall(top),
            coverage: mean(with_data.iter().map(covers)),
            estimable: fit.has_maximum(),
            expected: summary.precision,
            settled: summary.settled_pairs as f64 / (truth.len() * (truth.len() - 1) / 2) as f64,
        };
        Ok(Self {
            measures,
            winner: recall(1) == 1.0,
            top_three: recall(3),
            log_determinant: log_determinant(study.rankings(), truth),
            careless_share: fit.carelessness().map(|it| it.share),
        })
    }
}

fn log_determinant(rankings: &Rankings, truth: &[f64]) -> Option<f64> {
    let data = Batches::new(rankings);
    let mut likelihood = Likelihood::new(&data);
    likelihood.move_to(&Vector::from_column_slice(truth));
    let factor = Cholesky::new(likelihood.information().remove_row(0).remove_column(0))?;
    // Rounding can pass a singular matrix as definite.
    let is_definite = factor.novelties().all(|novelty| novelty > 1e-9);
    is_definite.then(|| factor.log_determinant())
}

impl Measures {
    /// The share that really is right.
    pub fn achieved(&self) -> Precision {
        Precision { order: (1.0 + self.kendall_tau) / 2.0, top: self.top_recall }
    }
}

fn best(values: &[f64], count: usize) -> Vec<usize> {
    let mut items: Vec<usize> = (0..values.len()).collect();
    items.sort_by(|&a, &b| values[b].total_cmp(&values[a]));
    items.truncate(count);
    items
}

fn mean(values: impl ExactSizeIterator<Item = f64>) -> f64 {
    let count = values.len() as f64;
    values.sum::<f64>() / count
}

/// A mean over repeats.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Mean {
    /// Each repeat counts equally.
    pub value: f64,
    /// Its standard error, which a single repeat does not give.
    pub se: Option<f64>,
}

impl Mean {
    /// Of one value from each repeat.
    pub fn of(values: &[f64]) -> Self {
        let value = mean(values.iter().copied());
        let variance = mean(values.iter().map(|each| (each - value).powi(2)));
        Self {
            value,
            se: (values.len() > 1).then(|| (variance / (values.len() - 1) as f64).sqrt()),
        }
    }
}

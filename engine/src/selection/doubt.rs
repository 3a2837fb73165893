//! `whole-order` and `top-k`: most reduce the variance of the differences that are in doubt.

use super::belief::Outlook;
use super::choices::Choices;
use super::search::Criterion;
use crate::numeric::{Matrix, difference_variance};

/// The most items weighed for one task.
const SHORTLIST: usize = 128;

/// `M = Σ W Σ` on a shortlist, where W is the Laplacian of the pairs' weights.
pub(super) struct Doubt<'a> {
    outlook: &'a Outlook<'a>,
    places: Vec<usize>,
    leverage: Matrix,
}

impl<'a> Doubt<'a> {
    /// Narrows the choices to the shortlist. With `top`, only pairs near that boundary count.
    pub fn new(outlook: &'a Outlook<'a>, choices: &mut Choices, top: Option<usize>) -> Self {
        let (log_worths, covariance) = (outlook.log_worths, outlook.covariance);
        let mut sorted = log_worths.as_slice().to_vec();
        sorted.sort_by(|a, b| b.total_cmp(a));
        let boundary = top.filter(|top| (1..sorted.len()).contains(top));
        let boundary = boundary.map(|top| (sorted[top - 1] + sorted[top]) / 2.0);
        let nearness =
            |i: usize| boundary.map_or(1.0, |at| density(log_worths[i] - at, covariance[(i, i)]));
        let promise = |i: usize| nearness(i) * covariance[(i, i)].powi(2);
        choices.optional.sort_by(|&a, &b| promise(b).total_cmp(&promise(a)));
        choices.optional.truncate(SHORTLIST.max(choices.size));
        let items = [choices.required.as_slice(), &choices.optional].concat();
        let near: Vec<_> = items.iter().map(|&item| nearness(item)).collect();
        let mut places = vec![0; log_worths.len()];
        let mut weights = Matrix::zeros(items.len(), items.len());
        for (a, &i) in items.iter().enumerate() {
            places[i] = a;
            for (b, &j) in items[..a].iter().enumerate() {
                let gap = log_worths[i] - log_worths[j];
                let weight = near[a] * near[b] * density(gap, outlook.difference_variance(i, j));
                (weights[(a, b)], weights[(b, a)]) = (-weight, -weight);
                weights[(a, a)] += weight;
                weights[(b, b)] += weight;
            }
        }
        let block = covariance.select_rows(&items).select_columns(&items);
        Self { outlook, places, leverage: &block * weights * &block }
    }
}

fn density(gap: f64, variance: f64) -> f64 {
    (-0.5 * gap * gap / variance).exp() / variance.sqrt()
}

impl Criterion for Doubt<'_> {
    fn score(&self, subset: &[usize]) -> f64 {
        let pairs = subset.iter().enumerate();
        pairs.flat_map(|(k, &i)| subset[..k].iter().map(move |&j| self.affinity(i, j))).sum()
    }

    fn affinity(&self, i: usize, j: usize) -> f64 {
        self.outlook.pair_information(i, j)
            * difference_variance(&self.leverage, self.places[i], self.places[j])
    }
}

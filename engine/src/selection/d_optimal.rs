//! `d-optimal`: maximise `ln det(J + I(S))`.

use super::belief::Outlook;
use super::search::Criterion;

pub(super) struct DOptimal<'a>(pub &'a Outlook<'a>);

impl Criterion for DOptimal<'_> {
    fn score(&self, subset: &[usize]) -> f64 {
        self.0.gain(subset).log_determinant()
    }

    /// The gain from ranking this pair alone, to first order.
    fn affinity(&self, i: usize, j: usize) -> f64 {
        self.0.pair_information(i, j) * self.0.difference_variance(i, j)
    }
}

//! `d-optimal`: maximise `ln det(J + I(S))`.

use super::expected_posterior::PosteriorSnapshot;
use super::search::Criterion;

pub(super) struct DOptimal<'a>(pub &'a PosteriorSnapshot<'a>);

impl Criterion for DOptimal<'_> {
    fn score(&self, subset: &[usize]) -> f64 {
        self.0.gain(subset).log_determinant()
    }

    /// The gain from ranking this pair alone, to first order.
    fn affinity(&self, i: usize, j: usize) -> f64 {
        self.0.pair_information(i, j) * self.0.difference_variance(i, j)
    }
}

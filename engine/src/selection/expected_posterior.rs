//! The uncertainty that will be left once the tasks now out are answered.

use std::collections::BTreeMap;

use super::estimates::Estimates;
use super::outstanding::sorted;
use crate::numeric::{Cholesky, Matrix, Vector, difference_variance};
use crate::plackett_luce::{observed_information, subset_information};
use crate::{FitError, Rankings};

/// A new answer pays for this many multiplications, a millisecond or two, towards computing the
/// information and its inverse afresh. Until that is paid for, answers are added one by one.
const WORK_PER_ANSWER: u64 = 100_000_000;
/// Scattered sums are slower than those of a matrix product.
const WORK_PER_PAIR: u64 = 100;

/// What the model-based rules know.
pub(super) struct ExpectedPosterior {
    /// With the correction.
    log_worths: Vector,
    correction: Vector,
    /// How many items of a task its answer will rank, if not all.
    ranked: Option<usize>,
    /// From the answers and the prior.
    information: Matrix,
    /// The rankings in `information`, and those that were when it was last computed afresh.
    learned: usize,
    refreshed: usize,
    /// The expected information of each task that is out, as it stood when the task went out.
    awaited: BTreeMap<Vec<usize>, Vec<Matrix>>,
    /// The inverse of all that information together but for the `changes`, if it is known.
    covariance: Option<Matrix>,
    /// Information on subsets, gained or (if negative) taken back.
    changes: Vec<(Vec<usize>, Matrix)>,
}

impl ExpectedPosterior {
    pub fn new(items: usize, ranked: Option<usize>) -> Self {
        Self {
            log_worths: Vector::zeros(items),
            correction: Vector::zeros(items),
            ranked,
            information: Matrix::identity(items, items),
            learned: 0,
            refreshed: 0,
            awaited: BTreeMap::new(),
            covariance: Some(Matrix::identity(items, items)),
            changes: Vec::new(),
        }
    }

    /// Catches up with estimates that have been refitted to these rankings.
    pub fn learn(&mut self, estimates: &Estimates, rankings: &Rankings) {
        self.log_worths = estimates.log_worths() + &self.correction;
        let work = self.inverse_work() + WORK_PER_PAIR * estimates.pair_count() as u64;
        if (rankings.len() - self.refreshed) as u64 * WORK_PER_ANSWER >= work {
            self.covariance = None;
            self.information = estimates.information();
            self.refreshed = rankings.len();
        } else {
            for seen in rankings.observations_from(self.learned) {
                let subset: Vec<_> = seen.items.iter().map(|item| item.index()).collect();
                let information = observed_information(seen, estimates.log_worths());
                add_block(&mut self.information, &subset, &information);
                self.changes.push((subset, information));
            }
        }
        self.learned = rankings.len();
    }

    pub fn correct(&mut self, correction: Vector) {
        self.log_worths += &correction - &self.correction;
        self.correction = correction;
    }

    /// Counts a task as if it were answered.
    pub fn hold(&mut self, subset: &[usize]) {
        let subset = sorted(subset);
        let information = expected(&self.log_worths, &subset, self.ranked);
        self.changes.push((subset.clone(), information.clone()));
        self.awaited.entry(subset).or_default().push(information);
    }

    pub fn release(&mut self, subset: &[usize]) {
        let subset = sorted(subset);
        let Some(information) = self.awaited.get_mut(&subset).and_then(Vec::pop) else { return };
        if self.awaited[&subset].is_empty() {
            self.awaited.remove(&subset);
        }
        let held = (subset, information);
        match self.changes.iter().rposition(|change| *change == held) {
            Some(position) => drop(self.changes.remove(position)),
            // A new inverse leaves no rounding error behind to break ties between subsets.
            None if self.inverse_work() <= WORK_PER_ANSWER => self.covariance = None,
            None => self.changes.push((held.0, -held.1)),
        }
    }

    /// Makes each change in O(K² p) by `Σ ← Σ − Σ[·, S] M Σ[S, ·]`, unless there are so many that
    /// a new inverse is quicker.
    pub fn snapshot(&mut self) -> Result<PosteriorSnapshot<'_>, FitError> {
        let changes = std::mem::take(&mut self.changes);
        let rank: usize = changes.iter().skip(1).map(|(subset, _)| subset.len()).sum();
        let covariance = match self.covariance.take().filter(|known| 4 * rank < known.nrows()) {
            Some(mut covariance) => {
                for (subset, information) in changes {
                    let shrinkage = Gain::new(&covariance, &subset, information).shrinkage();
                    let columns = covariance.select_columns(&subset);
                    covariance.gemm(-1.0, &(&columns * shrinkage), &columns.transpose(), 1.0);
                }
                covariance
            }
            None => {
                Cholesky::new(self.total_information()).ok_or(FitError::Singular)?.into_inverse()
            }
        };
        Ok(PosteriorSnapshot::new(
            &self.log_worths,
            self.covariance.insert(covariance),
            self.ranked,
        ))
    }

    fn inverse_work(&self) -> u64 {
        (self.log_worths.len() as u64).pow(3)
    }

    fn total_information(&self) -> Matrix {
        let mut total = self.information.clone();
        for (subset, copies) in &self.awaited {
            copies.iter().for_each(|information| add_block(&mut total, subset, information));
        }
        total
    }
}

fn add_block(total: &mut Matrix, subset: &[usize], block: &Matrix) {
    for (column, &j) in block.column_iter().zip(subset) {
        subset.iter().zip(&column).for_each(|(&i, entry)| total[(i, j)] += entry);
    }
}

/// The estimates and their covariance, for scoring subsets.
pub(super) struct PosteriorSnapshot<'a> {
    pub log_worths: &'a Vector,
    pub covariance: &'a Matrix,
    worths: Vector,
    ranked: Option<usize>,
}

impl<'a> PosteriorSnapshot<'a> {
    fn new(log_worths: &'a Vector, covariance: &'a Matrix, ranked: Option<usize>) -> Self {
        let worths = log_worths.map(|value| value.clamp(-300.0, 300.0).exp());
        Self { log_worths, covariance, worths, ranked }
    }

    pub fn difference_variance(&self, i: usize, j: usize) -> f64 {
        difference_variance(self.covariance, i, j)
    }

    /// The information in comparing just these two items: `w_i w_j / (w_i + w_j)²`.
    pub fn pair_information(&self, i: usize, j: usize) -> f64 {
        self.worths[i] * self.worths[j] / (self.worths[i] + self.worths[j]).powi(2)
    }

    pub fn gain(&self, subset: &[usize]) -> Gain {
        Gain::new(self.covariance, subset, expected(self.log_worths, subset, self.ranked))
    }
}

fn expected(log_worths: &Vector, subset: &[usize], ranked: Option<usize>) -> Matrix {
    subset_information(&subset.iter().map(|&item| log_worths[item]).collect::<Vec<_>>(), ranked)
}

/// What adding a subset's information I does to the covariance Σ, through the p × p matrix
/// `1 + I Σ[S, S]`.
pub(super) struct Gain {
    information: Matrix,
    factor: nalgebra::LU<f64, nalgebra::Dyn, nalgebra::Dyn>,
}

impl Gain {
    fn new(covariance: &Matrix, subset: &[usize], information: Matrix) -> Self {
        let size = subset.len();
        let block = Matrix::from_fn(size, size, |i, j| covariance[(subset[i], subset[j])]);
        Self { factor: (&information * block + Matrix::identity(size, size)).lu(), information }
    }

    /// `ln det(J + I) − ln det J = ln det(1 + I Σ[S, S])`
    pub fn log_determinant(&self) -> f64 {
        self.factor.u().diagonal().iter().map(|pivot| pivot.abs().ln()).sum()
    }

    /// Woodbury's `M = (1 + I Σ[S, S])⁻¹ I`.
    pub fn shrinkage(&self) -> Matrix {
        // The factor's eigenvalues are positive while J + I is positive definite.
        self.factor.solve(&self.information).unwrap_or_else(|| &self.information * 0.0)
    }
}

#[cfg(test)]
mod tests {
    use rand::{SeedableRng, rngs::StdRng, seq::index::sample};

    use super::*;
    use crate::{ItemId, Ranking};

    #[test]
    fn updates_of_a_long_list_match_a_new_inverse() {
        let (items, mut rng) = (800, StdRng::seed_from_u64(1));
        let (mut rankings, mut estimates) = (Rankings::new(items), Estimates::new(items));
        let mut posterior = ExpectedPosterior::new(items, None);
        let mut subsets = std::iter::repeat_with(|| sample(&mut rng, 20, 6).into_vec());
        let mut out = Vec::new();
        for subset in subsets.by_ref().take(4) {
            posterior.hold(&subset);
            posterior.snapshot().unwrap();
            out.push(subset);
        }
        for subset in &out[1..] {
            posterior.release(subset);
            let ids: Vec<_> = subset.iter().map(|&item| ItemId::new(item)).collect();
            rankings.push(&Ranking::top(ids[..3].into(), ids[3..].into()).unwrap(), 1.0).unwrap();
            // The estimates stay at zero, so that all information is taken at one point.
            posterior.learn(&estimates, &rankings);
            posterior.snapshot().unwrap();
        }
        assert_eq!(posterior.refreshed, 0);
        let data = crate::plackett_luce::Batches::new(&rankings);
        let mut likelihood = crate::plackett_luce::Likelihood::new(&data);
        likelihood.move_to(estimates.log_worths());
        let mut total = likelihood.information() + Matrix::identity(items, items);
        add_block(&mut total, &sorted(&out[0]), &subset_information(&[0.0; 6], None));
        let expected = Cholesky::new(total).unwrap().into_inverse();
        assert!((posterior.snapshot().unwrap().covariance - expected).amax() < 1e-12);

        for _ in 0..3 {
            rankings
                .push(&Ranking::new(vec![ItemId::new(0), ItemId::new(1)]).unwrap(), 1.0)
                .unwrap();
        }
        estimates.refit(&rankings);
        posterior.learn(&estimates, &rankings);
        assert_eq!(posterior.information, estimates.information());
    }
}

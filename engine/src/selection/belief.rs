//! The quick estimates that steer a study, and the uncertainty that will be left once the tasks
//! now out are answered.

use std::collections::BTreeMap;

use super::outstanding::sorted;
use crate::fit::{Penalty, SPREAD_RANGE, Shape, find_mode};
use crate::model::subset_information;
use crate::numeric::{Cholesky, Limits, Matrix, Vector, difference_variance};
use crate::{FitError, Rankings};

const LIMITS: Limits = Limits { iterations: 50, tolerance: 1e-3 };
const SPREAD_UPDATES: usize = 12;
/// The spread is left alone when it would change by less than this share.
const SPREAD_TOLERANCE: f64 = 0.05;

/// The mode under one normal prior, whose spread follows the data. Items with no data sit at 0.
pub(super) struct Estimates {
    pub log_worths: Vector,
    spread: f64,
}

impl Estimates {
    pub fn new(items: usize) -> Self {
        Self { log_worths: Vector::zeros(items), spread: 1.0 }
    }

    /// Moves to the mode, and returns the information J there, with the prior's.
    ///
    /// The spread s follows the fixed point of the marginal likelihood, with J taken as diagonal
    /// and one imagined item at distance 1 to keep it off zero:
    ///
    /// `s² = (1 + Σ λ_i²) / (1 + Σ (1 − 1 / (s² J_ii)))`
    pub fn refit(&mut self, rankings: &Rankings) -> Matrix {
        let mut updates = 0;
        loop {
            let penalty = Penalty { shape: Shape::Normal, scale: self.spread };
            let found = find_mode(rankings, Some(penalty), self.log_worths.clone(), LIMITS);
            self.log_worths = found.point;
            let information = found.expansion.information;
            let determined =
                information.diagonal().map(|entry| 1.0 - 1.0 / (self.spread.powi(2) * entry)).sum();
            let spread = ((1.0 + self.log_worths.norm_squared()) / (1.0 + determined))
                .sqrt()
                .clamp(*SPREAD_RANGE.start(), *SPREAD_RANGE.end());
            if updates == SPREAD_UPDATES || (spread / self.spread - 1.0).abs() < SPREAD_TOLERANCE {
                return information;
            }
            self.spread = spread;
            updates += 1;
        }
    }
}

/// What the model-based rules know.
pub(super) struct Belief {
    log_worths: Vector,
    /// From the answers and the prior.
    information: Matrix,
    /// The expected information of each task that is out, as it stood when the task went out.
    awaited: BTreeMap<Vec<usize>, Vec<Matrix>>,
    /// The inverse of all that information together, or `None` if it is out of date.
    covariance: Option<Matrix>,
}

impl Belief {
    pub fn new(items: usize) -> Self {
        Self {
            log_worths: Vector::zeros(items),
            information: Matrix::identity(items, items),
            awaited: BTreeMap::new(),
            covariance: Some(Matrix::identity(items, items)),
        }
    }

    pub fn update(&mut self, log_worths: Vector, information: Matrix) {
        (self.log_worths, self.information, self.covariance) = (log_worths, information, None);
    }

    /// Counts a task as if it were answered: `Σ ← Σ − Σ[·, S] M Σ[S, ·]`, in O(K² p).
    pub fn hold(&mut self, subset: &[usize]) {
        let subset = sorted(subset);
        let information = expected(&self.log_worths, &subset);
        if let Some(covariance) = &mut self.covariance {
            let shrinkage = Gain::new(covariance, &subset, information.clone()).shrinkage();
            let columns = covariance.select_columns(&subset);
            covariance.gemm(-1.0, &(&columns * shrinkage), &columns.transpose(), 1.0);
        }
        self.awaited.entry(subset).or_default().push(information);
    }

    pub fn release(&mut self, subset: &[usize]) {
        let subset = sorted(subset);
        if let Some(copies) = self.awaited.get_mut(&subset) {
            copies.pop();
            if copies.is_empty() {
                self.awaited.remove(&subset);
            }
            self.covariance = None;
        }
    }

    pub fn outlook(&mut self) -> Result<Outlook<'_>, FitError> {
        let covariance = match self.covariance.take() {
            Some(covariance) => covariance,
            None => {
                Cholesky::new(self.total_information()).ok_or(FitError::Singular)?.into_inverse()
            }
        };
        Ok(Outlook::new(&self.log_worths, self.covariance.insert(covariance)))
    }

    fn total_information(&self) -> Matrix {
        let mut total = self.information.clone();
        for (subset, copies) in &self.awaited {
            for (column, &j) in
                copies.iter().flat_map(Matrix::column_iter).zip(subset.iter().cycle())
            {
                subset.iter().zip(&column).for_each(|(&i, entry)| total[(i, j)] += entry);
            }
        }
        total
    }
}

/// The estimates and their covariance, for scoring subsets.
pub(super) struct Outlook<'a> {
    pub log_worths: &'a Vector,
    pub covariance: &'a Matrix,
    worths: Vector,
}

impl<'a> Outlook<'a> {
    fn new(log_worths: &'a Vector, covariance: &'a Matrix) -> Self {
        let worths = log_worths.map(|value| value.clamp(-300.0, 300.0).exp());
        Self { log_worths, covariance, worths }
    }

    pub fn difference_variance(&self, i: usize, j: usize) -> f64 {
        difference_variance(self.covariance, i, j)
    }

    /// The information in comparing just these two items: `w_i w_j / (w_i + w_j)²`.
    pub fn pair_information(&self, i: usize, j: usize) -> f64 {
        self.worths[i] * self.worths[j] / (self.worths[i] + self.worths[j]).powi(2)
    }

    pub fn gain(&self, subset: &[usize]) -> Gain {
        Gain::new(self.covariance, subset, expected(self.log_worths, subset))
    }
}

fn expected(log_worths: &Vector, subset: &[usize]) -> Matrix {
    subset_information(&subset.iter().map(|&item| log_worths[item]).collect::<Vec<_>>())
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
        // The factor's eigenvalues are at least 1, so it cannot be singular.
        self.factor.solve(&self.information).unwrap_or_else(|| &self.information * 0.0)
    }
}

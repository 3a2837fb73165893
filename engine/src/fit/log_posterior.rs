//! The log-likelihood plus one fixed prior, in the form that Newton's method climbs.

use super::passes::Passes;
use super::penalty::Penalty;
use crate::numeric::{Curvature, Matrix, Objective, Vector};
use crate::plackett_luce::Batches;

/// Under this share of the information, a step in the level would be mostly rounding error.
const WEAKEST_LEVEL: f64 = 1e-6;

/// Whether anyone still waits for a fit. Once it says no, the fit ends with some error.
pub(crate) type IsWanted<'a> = &'a (dyn Fn() -> bool + Sync);

/// Its information J is that of the last point expanded.
pub(crate) struct LogPosterior<'a> {
    /// Without one, the likelihood leaves the level free. A constant added to every entry of J
    /// then holds the level still and changes no contrast.
    pub penalty: Option<Penalty>,
    pub(super) passes: Passes<'a>,
    /// Asked before the fit under each prior.
    pub(super) is_wanted: IsWanted<'a>,
    constant: f64,
    /// One over the prior's information on the level, or 0 without a prior.
    level_variance: f64,
    prior_information: Vector,
    diagonal: Vector,
}

impl<'a> LogPosterior<'a> {
    pub fn new(data: &'a Batches, penalty: Option<Penalty>) -> Self {
        let zeros = Vector::zeros(data.item_count());
        Self {
            penalty,
            passes: Passes::new(data),
            is_wanted: &|| true,
            constant: 0.0,
            level_variance: 0.0,
            prior_information: zeros.clone(),
            diagonal: zeros,
        }
    }

    /// The diagonal of J, without the constant.
    pub fn diagonal(&self) -> &Vector {
        &self.diagonal
    }

    /// The prior's part of the diagonal.
    pub fn prior_information(&self) -> &Vector {
        &self.prior_information
    }

    /// For each item, the share of its information that comes from the rankings.
    pub fn determined(&self) -> Vector {
        self.prior_information.zip_map(&self.diagonal, |prior, total| 1.0 - prior / total)
    }

    pub fn information(&mut self) -> Matrix {
        let mut information = self.passes.information();
        information.set_diagonal(&(information.diagonal() + &self.prior_information));
        if self.penalty.is_none() {
            information.as_mut_slice().iter_mut().for_each(|entry| *entry += self.constant);
        }
        information
    }
}

impl Objective for LogPosterior<'_> {
    fn expand(&mut self, log_worths: &Vector) -> (f64, Vector) {
        let pass = self.passes.move_to(log_worths);
        let (mut value, mut gradient) = (pass.value, pass.gradient.clone());
        for (item, &log_worth) in log_worths.iter().enumerate() {
            let (density, slope, bend) =
                self.penalty.map_or((0.0, 0.0, 0.0), |penalty| penalty.expand(log_worth));
            value += density;
            gradient[item] += slope;
            self.prior_information[item] = bend;
        }
        self.diagonal = &pass.diagonal + &self.prior_information;
        (self.constant, self.level_variance) = match self.penalty {
            Some(_) => {
                let least = WEAKEST_LEVEL * self.diagonal.sum();
                (0.0, 1.0 / self.prior_information.sum().max(least))
            }
            None => (self.diagonal.min() / self.diagonal.len() as f64, 0.0),
        };
        (value, gradient)
    }
}

impl Curvature for LogPosterior<'_> {
    fn times(&self, vector: &Vector) -> Vector {
        let mut product = self.passes.information_times(vector);
        let common = self.constant * vector.sum();
        let from_prior = self.prior_information.as_slice().iter().zip(vector.as_slice());
        for (entry, (bend, own)) in product.as_mut_slice().iter_mut().zip(from_prior) {
            *entry += bend * own + common;
        }
        product
    }

    /// Moves each item as if the others stood still, and then all together, since the diagonal
    /// hides how little holds the level: `b_i / J_ii + Σ b / Σ prior information`.
    fn roughly_solve(&self, target: &Vector) -> Vector {
        let level = target.sum() * self.level_variance;
        let items = target.as_slice().iter().zip(self.diagonal.as_slice());
        items
            .map(|(own, bend)| own / bend.max(f64::MIN_POSITIVE) + level)
            .collect::<Vec<_>>()
            .into()
    }
}

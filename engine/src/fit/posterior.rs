//! The likelihood times one fixed prior, and its normal approximation.

use std::f64::consts::PI;

use crate::model::expand_log_likelihood;
use crate::numeric::{Cholesky, Expansion, Limits, Matrix, Maximum, Vector, maximise};
use crate::{FitError, Rankings, StopReason};

/// The form of a prior on `z = log-worth / scale`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Shape {
    /// `ln f(z) = −z² / 2`
    Normal,
    /// `ln f(z) = 1 + z − exp z`: `exp z` is gamma with shape 1, so there is a long tail of weak
    /// items and a short one of strong items.
    Skewed,
}

impl Shape {
    /// The standard deviation of z.
    pub fn spread(self) -> f64 {
        match self {
            Self::Normal => 1.0,
            Self::Skewed => PI / 6.0_f64.sqrt(),
        }
    }

    /// `ln f(z)`, its slope, and minus its second derivative. At z = 0 these are 0, 0 and 1.
    pub fn expand(self, z: f64) -> (f64, f64, f64) {
        match self {
            Self::Normal => (-0.5 * z * z, -z, 1.0),
            Self::Skewed => {
                let worth = z.exp();
                (1.0 + z - worth, 1.0 - worth, worth)
            }
        }
    }
}

/// An independent prior on each log-worth.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Penalty {
    pub shape: Shape,
    pub scale: f64,
}

impl Penalty {
    pub fn spread(self) -> f64 {
        self.scale * self.shape.spread()
    }

    fn add_to(self, expansion: &mut Expansion, log_worths: &Vector) {
        for (item, log_worth) in log_worths.iter().enumerate() {
            let (value, slope, bend) = self.shape.expand(log_worth / self.scale);
            expansion.value += value;
            expansion.gradient[item] += slope / self.scale;
            expansion.information[(item, item)] += bend / self.scale.powi(2);
        }
    }
}

/// Maximises the likelihood times the prior, if there is one.
pub(crate) fn find_mode(
    rankings: &Rankings,
    penalty: Option<Penalty>,
    start: Vector,
    limits: Limits,
) -> Maximum {
    let objective = |log_worths: &Vector, expansion: &mut Expansion| {
        expand_log_likelihood(rankings, log_worths, expansion);
        match penalty {
            Some(penalty) => penalty.add_to(expansion, log_worths),
            // The likelihood leaves the level free. Adding a constant to every entry holds the
            // level still and changes no contrast.
            None => {
                let constant = expansion.information.diagonal().min() / log_worths.len() as f64;
                expansion.information.add_scalar_mut(constant);
            }
        }
    };
    maximise(objective, start, limits)
}

/// A normal approximation for the log-worths, centred to sum to zero.
#[derive(Clone, Debug)]
pub(super) struct Posterior {
    pub mean: Vector,
    pub covariance: Matrix,
    /// The fits that `mean` and `covariance` average over.
    pub components: Vec<Component>,
    pub spread: Option<f64>,
    pub stop: StopReason,
}

/// The fit under one prior.
#[derive(Clone, Debug)]
pub(super) struct Component {
    pub weight: f64,
    pub mean: Vector,
    /// The size of its standard errors, relative to those of all components together.
    pub noise: f64,
}

impl Posterior {
    /// The mode, and the inverse of the observed information there.
    pub fn new(
        rankings: &Rankings,
        penalty: Option<Penalty>,
        start: Vector,
        limits: Limits,
    ) -> Result<Self, FitError> {
        let Maximum { point, expansion, stop } = find_mode(rankings, penalty, start, limits);
        let mut covariance =
            Cholesky::new(expansion.information).ok_or(FitError::Singular)?.into_inverse();
        centre_covariance(&mut covariance);
        if !covariance.iter().all(|entry| entry.is_finite()) {
            return Err(FitError::Singular);
        }
        let mean = centred(&point);
        let components = vec![Component { weight: 1.0, mean: mean.clone(), noise: 1.0 }];
        Ok(Self { mean, covariance, components, spread: penalty.map(Penalty::spread), stop })
    }

    /// The covariance without the components' disagreement.
    pub fn covariance_within_priors(&self) -> Matrix {
        let mut within = self.covariance.clone();
        for component in &self.components {
            let offset = &component.mean - &self.mean;
            within.ger(-component.weight, &offset, &offset, 1.0);
        }
        within
    }

    /// The component at which the running total of the weights passes `share`.
    pub fn component_at(&self, mut share: f64) -> &Component {
        let passes = |component: &&Component| {
            share -= component.weight;
            share < 0.0
        };
        self.components.iter().find(passes).unwrap_or(&self.components[0])
    }
}

pub(super) fn centred(log_worths: &Vector) -> Vector {
    log_worths.add_scalar(-log_worths.mean())
}

fn centre_covariance(covariance: &mut Matrix) {
    let means = covariance.row_mean_tr();
    let overall = means.mean();
    for (mut column, own) in covariance.column_iter_mut().zip(&means) {
        column.zip_apply(&means, |entry, other| *entry += overall - own - other);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn prior_derivatives_match_finite_differences() {
        for shape in [Shape::Normal, Shape::Skewed] {
            let at = |log_worth: f64| {
                let mut expansion = Expansion::zeros(1);
                Penalty { shape, scale: 0.7 }
                    .add_to(&mut expansion, &Vector::from_element(1, log_worth));
                expansion
            };
            for point in [-6.0, -0.3, 0.0, 1.5] {
                let (up, here, down) = (at(point + 1e-5), at(point), at(point - 1e-5));
                assert!(((up.value - down.value) / 2e-5 - here.gradient[0]).abs() < 1e-6);
                let bend = (down.gradient[0] - up.gradient[0]) / 2e-5;
                assert!((bend - here.information[0]).abs() < 1e-6);
            }
        }
    }
}

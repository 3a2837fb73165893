//! The normal approximation around the fitted log-worths.

use super::dependence::Dependence;
use super::derivatives::Derivatives;
use super::errors::Errors;
use super::jitter::with_jitter;
use super::log_posterior::LogPosterior;
use super::modes::Modes;
use super::penalty::{Penalty, Shape};
use crate::FitError;
use crate::numeric::{Cholesky, Matrix, Objective, Vector, centre_covariance};
use crate::plackett_luce::Batches;

/// A normal approximation for the log-worths, centred to sum to zero.
#[derive(Clone, Debug)]
pub(super) struct Posterior {
    pub mean: Vector,
    pub covariance: Matrix,
    /// The fits that `mean` and `covariance` average over.
    pub components: Vec<Component>,
    pub errors: Errors,
    /// See [`Modes::shape_doubt`].
    shape_doubt: Option<Vector>,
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
    /// The covariance of the mixture of the fits under each prior g, whose own covariance is the
    /// inverse of the observed information:
    ///
    /// `Σ = Σ π_g (Σ_g + (λ_g − λ)(λ_g − λ)ᵀ)`
    ///
    /// `missing` is taken off the information.
    pub fn new(
        data: &Batches,
        modes: &Modes,
        missing: Option<&Matrix>,
        dependence: Option<Dependence>,
    ) -> Result<Self, FitError> {
        let mut log_posterior = LogPosterior::new(data, None);
        let (mut sum, mut components) = (None::<Matrix>, Vec::new());
        for cluster in &modes.clusters {
            log_posterior.penalty = cluster.penalty;
            log_posterior.expand(&cluster.point);
            let mut own = centred_inverse(log_posterior.information(), missing)?;
            let noise = own.trace().sqrt();
            let weight: f64 = cluster.members.iter().map(|member| member.weight).sum();
            own.as_mut_slice().iter_mut().for_each(|entry| *entry *= weight);
            sum = Some(match sum {
                Some(sum) => sum + own,
                None => own,
            });
            components.extend(cluster.members.iter().map(|member| Component {
                weight: member.weight,
                mean: member.log_worths.clone(),
                noise,
            }));
        }
        let mut covariance = sum.expect("a fit has a mode");
        let noise = covariance.trace().sqrt();
        components.iter_mut().for_each(|component| component.noise /= noise);
        let mut errors = Errors::Independent;
        if let Some(dependence) = dependence {
            // The jackknife needs the inverse of just the information that it takes people out of.
            log_posterior.penalty =
                modes.spread.map(|scale| Penalty { shape: Shape::Normal, scale });
            log_posterior.expand(&modes.mean);
            let inverse = centred_inverse(log_posterior.information(), missing)?;
            let mut information = log_posterior.passes.information();
            missing.inspect(|&missing| information -= missing);
            let all: Vec<_> = dependence.rankings.observations().collect();
            let derive = &mut |index: usize| Derivatives::of(all[index], data.ties, &modes.mean);
            errors = dependence.allow_for(&mut covariance, &inverse, &information, derive);
            centre_covariance(&mut covariance, 0..modes.mean.len());
            covariance = with_jitter(covariance);
        }
        modes.shape_doubt.iter().for_each(|doubt| covariance.ger(1.0, doubt, doubt, 1.0));
        add_disagreement(&mut covariance, 1.0, &components, &modes.mean);
        if !covariance.as_slice().iter().all(|entry| entry.is_finite()) {
            return Err(FitError::Singular);
        }
        Ok(Self {
            mean: modes.mean.clone(),
            covariance,
            components,
            errors,
            shape_doubt: modes.shape_doubt.clone(),
        })
    }

    /// From one normal distribution of log-worths at any level.
    pub fn normal(mean: &Vector, mut covariance: Matrix, errors: Errors) -> Self {
        let mean = mean.add_scalar(-mean.mean());
        centre_covariance(&mut covariance, 0..mean.len());
        let components = vec![Component { weight: 1.0, mean: mean.clone(), noise: 1.0 }];
        Self { mean, covariance: with_jitter(covariance), components, errors, shape_doubt: None }
    }

    /// The covariance without the doubt about the prior, which stretches the order and does not change it.
    pub fn covariance_within_priors(&self) -> Matrix {
        let mut within = self.covariance.clone();
        self.shape_doubt.iter().for_each(|doubt| within.ger(-1.0, doubt, doubt, 1.0));
        add_disagreement(&mut within, -1.0, &self.components, &self.mean);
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

/// Adds `sign × Σ π_g (λ_g − λ)(λ_g − λ)ᵀ`.
fn add_disagreement(covariance: &mut Matrix, sign: f64, components: &[Component], mean: &Vector) {
    if components.len() > 1 {
        let offsets = Matrix::from_fn(mean.len(), components.len(), |item, g| {
            components[g].weight.sqrt() * (components[g].mean[item] - mean[item])
        });
        covariance.gemm(sign, &offsets, &offsets.transpose(), 1.0);
    }
}

/// With few people, the missing information can exceed all that there is. It is then halved.
fn centred_inverse(information: Matrix, missing: Option<&Matrix>) -> Result<Matrix, FitError> {
    let less = |missing: &Matrix| {
        // A margin of a third keeps clear of a matrix that is all but singular.
        let is_safe = |share: &f64| Cholesky::new(&information - missing * (1.5 * share)).is_some();
        &information - missing * [1.0, 0.5, 0.25].into_iter().find(is_safe).unwrap_or(0.0)
    };
    let information = missing.map(less).unwrap_or(information);
    let mut inverse = Cholesky::new(information).ok_or(FitError::Singular)?.into_inverse();
    let size = inverse.nrows();
    centre_covariance(&mut inverse, 0..size);
    Ok(inverse)
}

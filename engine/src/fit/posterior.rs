//! The normal approximation around the fitted log-worths.

use super::dependence::{Errors, Score, widen, with_jitter};
use super::log_posterior::LogPosterior;
use super::modes::Modes;
use crate::FitError;
use crate::numeric::{Cholesky, Matrix, Objective, Vector};
use crate::plackett_luce::{Batches, Likelihood};

/// A normal approximation for the log-worths, centred to sum to zero.
#[derive(Clone, Debug)]
pub(super) struct Posterior {
    pub mean: Vector,
    pub covariance: Matrix,
    /// The fits that `mean` and `covariance` average over.
    pub components: Vec<Component>,
    pub errors: Errors,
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
    /// `scores` is empty unless some people gave several rankings.
    pub fn new(data: &Batches, modes: &Modes, scores: &[Score]) -> Result<Self, FitError> {
        let mut log_posterior = LogPosterior::new(data, None);
        let (mut sum, mut components) = (None::<Matrix>, Vec::new());
        for cluster in &modes.clusters {
            log_posterior.penalty = cluster.penalty;
            log_posterior.expand(&cluster.point);
            let factor = Cholesky::new(log_posterior.information()).ok_or(FitError::Singular)?;
            let mut own = factor.into_inverse();
            centre_covariance(&mut own);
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
        if !scores.is_empty() {
            let mut likelihood = Likelihood::new(data);
            likelihood.move_to(&modes.mean);
            errors = widen(&mut covariance, &likelihood.information(), scores, false);
            covariance = with_jitter(covariance);
        }
        add_disagreement(&mut covariance, 1.0, &components, &modes.mean);
        if !covariance.as_slice().iter().all(|entry| entry.is_finite()) {
            return Err(FitError::Singular);
        }
        Ok(Self { mean: modes.mean.clone(), covariance, components, errors })
    }

    /// From one normal distribution of log-worths at any level.
    pub fn normal(mean: &Vector, mut covariance: Matrix, errors: Errors) -> Self {
        let mean = mean.add_scalar(-mean.mean());
        centre_covariance(&mut covariance);
        let components = vec![Component { weight: 1.0, mean: mean.clone(), noise: 1.0 }];
        Self { mean, covariance: with_jitter(covariance), components, errors }
    }

    /// The covariance without the components' disagreement.
    pub fn covariance_within_priors(&self) -> Matrix {
        let mut within = self.covariance.clone();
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

fn centre_covariance(covariance: &mut Matrix) {
    let size = covariance.nrows();
    let means = &*covariance * Vector::from_element(size, 1.0 / size as f64);
    let overall = means.mean();
    for (column, own) in covariance.as_mut_slice().chunks_exact_mut(size).zip(&means) {
        for (entry, other) in column.iter_mut().zip(means.as_slice()) {
            *entry += overall - own - other;
        }
    }
}

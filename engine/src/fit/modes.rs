//! The estimates of a fit: the most likely log-worths under each prior, and their average.

use super::log_posterior::LogPosterior;
use super::penalty::Penalty;
use crate::StopReason;
use crate::numeric::{Limits, Vector, maximise};
use crate::plackett_luce::Batches;

#[derive(Clone, Debug)]
pub(super) struct Modes {
    /// Centred to sum to zero.
    pub mean: Vector,
    /// At the mean.
    pub log_likelihood: f64,
    pub clusters: Vec<Cluster>,
    pub spread: Option<f64>,
    /// How far the log-worths might move together if a learned prior has the wrong shape. Centred.
    pub shape_doubt: Option<Vector>,
    pub stop: StopReason,
}

/// Fits that share one covariance: that under `penalty`, whose mode is `point`.
#[derive(Clone, Debug)]
pub(super) struct Cluster {
    pub penalty: Option<Penalty>,
    pub point: Vector,
    pub members: Vec<Member>,
}

/// The fit under one prior.
#[derive(Clone, Debug)]
pub(super) struct Member {
    pub weight: f64,
    /// Centred to sum to zero.
    pub log_worths: Vector,
}

impl Member {
    pub fn new(weight: f64, mode: &Vector) -> Self {
        Self { weight, log_worths: mode.add_scalar(-mode.mean()) }
    }
}

impl Modes {
    /// The fit under one fixed prior, or none.
    pub fn single(data: &Batches, penalty: Option<Penalty>, start: Vector, limits: Limits) -> Self {
        let mut log_posterior = LogPosterior::new(data, penalty);
        let found = maximise(&mut log_posterior, start, limits);
        let member = Member::new(1.0, &found.point);
        Self {
            mean: member.log_worths.clone(),
            log_likelihood: log_posterior.passes.into_log_likelihood(&member.log_worths),
            clusters: vec![Cluster { penalty, point: found.point, members: vec![member] }],
            spread: penalty.map(Penalty::spread),
            shape_doubt: None,
            stop: found.stop,
        }
    }
}

//! Damped Newton's method.

use std::fmt;

use super::conjugate_gradients::solve;
use super::{Curvature, Vector};

/// Where the objective is nearly flat, a full step would fly off by thousands.
const LONGEST_FIRST_STEP: f64 = 4.0;
const HALVINGS: usize = 40;
/// Close to the maximum, a real gain is smaller than the rounding error of the objective.
const ROUNDING: f64 = 1e-11;
/// The shares of the gradient that a step may leave unsolved.
const UNSOLVED: (f64, f64) = (1e-5, 0.2);
/// However short a step is, it is not the last while it promises more than this.
const LARGEST_LAST_GAIN: f64 = 0.5;

/// Why a fit stopped.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum StopReason {
    /// No estimate would move by more than the tolerance.
    Converged,
    /// It took all the steps that were allowed.
    IterationLimit {
        /// The largest change that an estimate still wanted to make.
        step: f64,
    },
    /// No step, however short, led higher.
    NoProgress {
        /// The largest change that an estimate still wanted to make.
        step: f64,
    },
}

impl StopReason {
    /// If not, treat the estimates as rough.
    pub fn is_converged(&self) -> bool {
        *self == Self::Converged
    }
}

impl fmt::Display for StopReason {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Converged => write!(f, "converged"),
            Self::IterationLimit { step } => {
                write!(f, "reached the iteration limit with estimates still moving by {step:.1e}")
            }
            Self::NoProgress { step } => {
                write!(f, "ran out of precision with estimates still moving by {step:.1e}")
            }
        }
    }
}

/// A function to maximise. Its [`Curvature`] is minus the Hessian at the last point expanded, or a
/// positive definite stand-in for that.
pub(crate) trait Objective: Curvature {
    /// The value and the gradient.
    fn expand(&mut self, point: &Vector) -> (f64, Vector);
}

#[derive(Clone, Copy)]
pub(crate) struct Limits {
    pub iterations: usize,
    /// Converged when no coordinate would move by more than this. That last step is still taken,
    /// which leaves an error near the power 1.5 of this.
    pub tolerance: f64,
}

pub(crate) struct Maximum {
    pub point: Vector,
    pub value: f64,
    pub stop: StopReason,
}

/// Climbs from `start`, and leaves the objective expanded within the tolerance of the result.
pub(crate) fn maximise(objective: &mut impl Objective, start: Vector, limits: Limits) -> Maximum {
    let mut point = start;
    let (mut value, mut gradient) = objective.expand(&point);
    let goal = limits.tolerance.powf(1.5);
    let mut iterations = 0;
    let stop = loop {
        // A step of size d misses by about d² however well it is solved.
        let guess = objective.roughly_solve(&gradient).amax();
        let unsolved = guess.max(goal / guess).clamp(UNSOLVED.0, UNSOLVED.1);
        let direction = solve(objective, &gradient, unsolved);
        let (step, gain) = (direction.amax(), 0.5 * gradient.dot(&direction));
        if step <= limits.tolerance && gain <= LARGEST_LAST_GAIN {
            point += direction;
            value += gain;
            break StopReason::Converged;
        }
        if iterations == limits.iterations {
            break StopReason::IterationLimit { step };
        }
        iterations += 1;
        let floor = value - ROUNDING * (1.0 + value.abs());
        let length = (LONGEST_FIRST_STEP.max(point.amax()) / step).min(1.0);
        let better = (0..HALVINGS)
            .map(|halvings| &point + &direction * (length * 0.5_f64.powi(halvings as i32)))
            .map(|trial| (objective.expand(&trial), trial))
            .find(|((value, _), _)| *value >= floor);
        match better {
            Some(trial) => ((value, gradient), point) = trial,
            None => {
                objective.expand(&point);
                break StopReason::NoProgress { step };
            }
        }
    };
    Maximum { point, value, stop }
}

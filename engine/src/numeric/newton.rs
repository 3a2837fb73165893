//! Damped Newton's method.

use std::fmt;

use super::{Matrix, Vector, solve};

/// Where the objective is nearly flat, a full step would fly off by thousands.
const LONGEST_FIRST_STEP: f64 = 4.0;
const HALVINGS: usize = 40;
/// Close to the maximum, a real gain is smaller than the rounding error of the objective.
const ROUNDING: f64 = 1e-11;

/// Why a fit stopped. `step` is the largest change that an estimate still wanted to make.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum StopReason {
    Converged,
    IterationLimit { step: f64 },
    NoProgress { step: f64 },
}

impl StopReason {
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

/// An objective's value and derivatives at one point.
pub(crate) struct Expansion {
    pub value: f64,
    pub gradient: Vector,
    /// Minus the Hessian, or a positive definite stand-in for it.
    pub information: Matrix,
}

impl Expansion {
    pub fn zeros(size: usize) -> Self {
        Self { value: 0.0, gradient: Vector::zeros(size), information: Matrix::zeros(size, size) }
    }

    fn clear(&mut self) {
        self.value = 0.0;
        self.gradient.as_mut_slice().fill(0.0);
        self.information.as_mut_slice().fill(0.0);
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Limits {
    pub iterations: usize,
    /// Converged when no coordinate would move by more than this.
    pub tolerance: f64,
}

pub(crate) struct Maximum {
    pub point: Vector,
    pub expansion: Expansion,
    pub stop: StopReason,
}

/// Climbs from `start`. The objective writes its value and derivatives into a zeroed expansion.
pub(crate) fn maximise(
    objective: impl Fn(&Vector, &mut Expansion),
    start: Vector,
    limits: Limits,
) -> Maximum {
    let mut point = start;
    let mut expansion = Expansion::zeros(point.len());
    objective(&point, &mut expansion);
    let evaluate = |point: &Vector, expansion: &mut Expansion| {
        expansion.clear();
        objective(point, expansion);
    };
    let mut iterations = 0;
    let stop = loop {
        let direction = solve(&expansion.information, &expansion.gradient);
        let step = direction.amax();
        if step <= limits.tolerance {
            break StopReason::Converged;
        }
        if iterations == limits.iterations {
            break StopReason::IterationLimit { step };
        }
        iterations += 1;
        let floor = expansion.value - ROUNDING * (1.0 + expansion.value.abs());
        let length = (LONGEST_FIRST_STEP.max(point.amax()) / step).min(1.0);
        let better = (0..HALVINGS)
            .map(|halvings| &point + &direction * (length * 0.5_f64.powi(halvings as i32)))
            .find(|trial| {
                evaluate(trial, &mut expansion);
                expansion.value >= floor
            });
        match better {
            Some(trial) => point = trial,
            None => {
                evaluate(&point, &mut expansion);
                break StopReason::NoProgress { step };
            }
        }
    };
    Maximum { point, expansion, stop }
}

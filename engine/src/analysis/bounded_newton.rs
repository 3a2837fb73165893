//! Newton's method with bounds, under a normal prior or none.

use std::ops::RangeInclusive;

use super::likelihood::{Expansion, Likelihood};
use super::{AnalysisError, CancelCheck};
use crate::fit::SPREAD_RANGE;
use crate::numeric::{Cholesky, Matrix, Vector, collinear_columns};
use crate::{Prior, StopReason};

const ITERATIONS: usize = 200;
/// The last step is still taken, which leaves an error near the square of this.
const TOLERANCE: f64 = 1e-5;
const LONGEST_STEP: f64 = 4.0;
const HALVINGS: usize = 30;
/// Close to the maximum, a real gain is smaller than the rounding error of the objective.
const ROUNDING: f64 = 1e-12;
/// A step of this length that promises this little leads off to infinity.
const RUNAWAY: (f64, f64) = (0.05, 1e-9);

/// Stands in for no prior where a fit must not fail for want of a maximum.
pub(super) const VAGUE_SPREAD: f64 = 300.0;
/// A prior with less precision holds a block's level too weakly for the arithmetic.
const SLACK: f64 = 1e-4;
/// The learned spread is left alone when it would change by less than this share.
const SPREAD_TOLERANCE: f64 = 0.01;
const SPREAD_UPDATES: usize = 40;

/// The top of the log-likelihood plus the log prior.
pub(super) struct Peak {
    pub at: Expansion,
    /// Of the prior on the log-worths.
    pub spread: Option<f64>,
    /// With the log prior.
    pub height: f64,
    /// The parameters that rest against a bound.
    pub held: Vec<usize>,
    pub stop: StopReason,
    /// Of the curvature, unless that is not positive definite.
    factor: Option<Cholesky>,
}

impl Peak {
    /// A held parameter has none.
    pub fn covariance(&self, problem: impl Likelihood) -> Result<Matrix, AnalysisError> {
        let Some(factor) = &self.factor else {
            let curvature =
                curvature(problem, &self.at, &problem.precisions(self.spread), &self.held);
            let collinear = collinear_columns(&curvature, 0).unwrap_or_default();
            return Err(AnalysisError::Flat(
                collinear.into_iter().map(|it| problem.name_of(it)).collect(),
            ));
        };
        let mut covariance = factor.clone().into_inverse();
        self.held.iter().for_each(|&held| covariance[(held, held)] = 0.0);
        Ok(covariance)
    }

    /// Of some of the parameters, with the rest held still.
    pub fn part(&self, own: &[usize]) -> Self {
        let Expansion { point, log_likelihood, gradient, information } = &self.at;
        let at = Expansion {
            point: point.select_rows(own),
            log_likelihood: *log_likelihood,
            gradient: gradient.select_rows(own),
            information: information.select_rows(own).select_columns(own),
        };
        let held = (0..own.len()).filter(|&at| self.held.contains(&own[at]));
        Self { at, held: held.collect(), factor: None, ..*self }
    }
}

/// Under a learned prior, the spread s follows the fixed point of the marginal likelihood, with
/// one imagined item at distance 1 to keep it off zero:
///
/// `s² = (1 + Σ λ²) / (1 + Σ (1 − var λ / s²))`
pub(super) fn find_peak(
    problem: impl Likelihood,
    prior: Prior,
    start: Expansion,
    cancel_check: CancelCheck,
) -> Result<Peak, AnalysisError> {
    let mut spread = match prior {
        Prior::None => return maximise(problem, None, start, cancel_check),
        Prior::Normal { sd } => return maximise(problem, Some(sd), start, cancel_check),
        Prior::Learned => 1.0,
    };
    let mut peak = maximise(problem, Some(spread), start, cancel_check)?;
    let worths = problem.worths();
    for _ in 0..if worths.is_empty() { 0 } else { SPREAD_UPDATES } {
        let covariance = peak.covariance(problem)?;
        let determined: f64 =
            worths.iter().map(|&it| 1.0 - covariance[(it, it)] / (spread * spread)).sum();
        let squares: f64 = worths.iter().map(|&it| peak.at.point[it].powi(2)).sum();
        let learned = ((1.0 + squares) / (1.0 + determined.max(0.0))).sqrt();
        let learned = learned.clamp(*SPREAD_RANGE.start(), *SPREAD_RANGE.end());
        if (learned / spread - 1.0).abs() < SPREAD_TOLERANCE {
            break;
        }
        spread = learned;
        peak = maximise(problem, Some(spread), problem.expand(peak.at.point), cancel_check)?;
    }
    Ok(peak)
}

pub(super) fn maximise(
    problem: impl Likelihood,
    spread: Option<f64>,
    at: Expansion,
    cancel_check: CancelCheck,
) -> Result<Peak, AnalysisError> {
    take_steps(ITERATIONS, problem, spread, at, cancel_check)
}

pub(super) fn take_steps(
    most: usize,
    problem: impl Likelihood,
    spread: Option<f64>,
    mut at: Expansion,
    cancel_check: CancelCheck,
) -> Result<Peak, AnalysisError> {
    let precisions = problem.precisions(spread);
    let height = |at: &Expansion| {
        at.log_likelihood - 0.5 * at.point.dot(&at.point.component_mul(&precisions))
    };
    for iteration in 0.. {
        if cancel_check().is_break() {
            return Err(AnalysisError::Cancelled);
        }
        let mut slope = &at.gradient - at.point.component_mul(&precisions);
        let held = held(problem, &at.point, &slope);
        held.iter().for_each(|&held| slope[held] = 0.0);
        let (factor, is_exact) = factorise(curvature(problem, &at, &precisions, &held));
        let direction = factor.as_ref().map_or(slope.clone(), |factor| factor.solve(&slope));
        let (step, gain) = (direction.amax(), 0.5 * slope.dot(&direction));
        if step > RUNAWAY.0 && gain < RUNAWAY.1 && is_exact {
            return Err(separation(problem, &direction));
        }
        let floor = height(&at) - ROUNDING * (1.0 + at.log_likelihood.abs());
        let trial = |halvings: usize| {
            let length = (LONGEST_STEP / step).min(1.0) * 0.5_f64.powi(halvings as i32);
            problem.expand(bounded(problem, &at.point + &direction * length))
        };
        let stop = if step <= TOLERANCE {
            at.point = bounded(problem, &at.point + &direction);
            at.log_likelihood += at.gradient.dot(&direction) - gain;
            StopReason::Converged
        } else if iteration == most {
            StopReason::IterationLimit { step }
        } else if let Some(better) = (0..HALVINGS).map(trial).find(|trial| height(trial) >= floor) {
            at = better;
            continue;
        } else {
            StopReason::NoProgress { step }
        };
        return Ok(Peak {
            height: height(&at),
            at,
            spread,
            held,
            stop,
            factor: factor.filter(|_| is_exact),
        });
    }
    unreachable!("the last iteration returns")
}

/// The likelihood leaves each block's level free. Where no prior holds it, a constant added to all
/// the block's entries does, and changes no contrast.
pub(super) fn curvature(
    problem: impl Likelihood,
    at: &Expansion,
    precisions: &Vector,
    held: &[usize],
) -> Matrix {
    let mut curvature = at.information.clone();
    curvature.set_diagonal(&(curvature.diagonal() + precisions));
    for block in problem.levels().into_iter().filter(|it| precisions[it.start] < SLACK) {
        let mut entries = curvature.view_range_mut(block.clone(), block.clone());
        let constant = entries.trace() / block.len().pow(2) as f64;
        entries.add_scalar_mut(constant);
    }
    for &held in held {
        curvature.row_mut(held).fill(0.0);
        curvature.column_mut(held).fill(0.0);
        curvature[(held, held)] = 1.0;
    }
    curvature
}

/// Away from the peak, a likelihood that is not concave needs a heavier diagonal. Also returns
/// whether it went without.
fn factorise(curvature: Matrix) -> (Option<Cholesky>, bool) {
    if let Some(factor) = Cholesky::new(curvature.clone()) {
        return (Some(factor), true);
    }
    let diagonal = curvature.diagonal();
    let units = diagonal.map(|entry| entry.abs() + 1e-6 * diagonal.amax() + f64::MIN_POSITIVE);
    let damped = |power: i32| {
        let mut damped = curvature.clone();
        damped.set_diagonal(&(&diagonal + &units * 4.0_f64.powi(power)));
        Cholesky::new(damped)
    };
    ((-5..15).find_map(damped), false)
}

/// Those at a bound that the slope presses against, or on which the rankings are silent there.
fn held(problem: impl Likelihood, point: &Vector, slope: &Vector) -> Vec<usize> {
    let presses = |(at, bounds): &(usize, RangeInclusive<f64>)| {
        (point[*at] <= *bounds.start() && slope[*at] <= 0.0)
            || (point[*at] >= *bounds.end() && slope[*at] >= 0.0)
    };
    problem.bounds().into_iter().filter(presses).map(|(at, _)| at).collect()
}

fn bounded(problem: impl Likelihood, mut point: Vector) -> Vector {
    for (at, bounds) in problem.bounds() {
        point[at] = point[at].clamp(*bounds.start(), *bounds.end());
    }
    point
}

/// Names the parameters that run away fastest, and items only if nothing else does.
fn separation(problem: impl Likelihood, direction: &Vector) -> AnalysisError {
    let worths = problem.worths().len();
    let fastest = |from: usize| {
        let most =
            direction.rows_range(from..).iter().fold(RUNAWAY.0, |most, step| step.abs().max(most));
        (from..direction.len())
            .filter(|&it| direction[it].abs() > 0.5 * most)
            .map(|it| problem.name_of(it))
            .collect::<Vec<_>>()
    };
    AnalysisError::Separation(
        Some(fastest(worths)).filter(|names| !names.is_empty()).unwrap_or_else(|| fastest(0)),
    )
}

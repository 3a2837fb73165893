//! Thurstone's (1927) model of a whole ranking: the items are sorted by their utilities plus normal
//! noise. With `z = √2 u`, so that a pair has the chance `Φ(u₁ − u₂)`:
//!
//! `P = ∫ Π φ(x[k] − z[k]) × Π_unranked Φ(x[last ranked] − z[j])`, over `x[1] > x[2] > …`
//!
//! Each integral is a running sum along one grid, so a ranking costs O(p) passes over that, and its
//! information O(p²).

use std::f64::consts::{SQRT_2, TAU};

use rand::{RngExt, rngs::StdRng};
use rand_distr::StandardNormal;

use super::pairs::log_distribution;
use super::{Family, LocalDerivatives, Reordering};
use crate::data::{Observation, ascending};

pub(in crate::analysis) const MOST_INTEGRATED: usize = 30;
/// The grid's step for up to so many items. Longer rankings get half of it.
const STEP: (f64, usize) = (0.1, 12);
/// How far the grid reaches past the outermost item.
const MARGIN: f64 = 6.5;
/// Bounds the grid. No finite number of answers puts an item so far from the rest.
const FARTHEST: f64 = 100.0;
/// Stands for the logarithm of a probability that underflows.
const IMPOSSIBLE: f64 = -1e4;

pub(in crate::analysis) struct Thurstone;

/// One item's factor in the integrand, at each point of the grid.
struct Factor {
    value: Vec<f64>,
    /// The derivative of its logarithm by z, and minus the second.
    slope: Vec<f64>,
    bend: Vec<f64>,
}

impl Factor {
    fn new(grid: &[f64], z: f64, is_ranked: bool) -> Self {
        let at = |&x: &f64| match is_ranked {
            true => ((-0.5 * (x - z).powi(2)).exp() / TAU.sqrt(), x - z, 1.0),
            false => {
                let (log, hazard, bend) = log_distribution(false, x - z);
                (log.exp(), -hazard, bend)
            }
        };
        let (value, slope, bend) = grid.iter().map(at).collect();
        Self { value, slope, bend }
    }
}

/// The integral from one end up to each point, by the trapezoid rule with its next correction.
fn running_integral(values: &[f64], step: f64, from_above: bool) -> Vec<f64> {
    let count = values.len();
    let place = |at: usize| if from_above { count - 1 - at } else { at };
    let (mut integral, mut sum, mut last) = (vec![0.0; count], 0.0, 0.0);
    for at in 0..count {
        let (own, next) =
            (values[place(at)], if at + 1 < count { values[place(at + 1)] } else { 0.0 });
        integral[place(at)] = step * (sum + 0.5 * own - (next - last) / 24.0);
        (sum, last) = (sum + own, own);
    }
    integral
}

fn times(first: &[f64], second: &[f64]) -> Vec<f64> {
    first.iter().zip(second).map(|(a, b)| a * b).collect()
}

fn dot(first: &[f64], second: &[f64]) -> f64 {
    first.iter().zip(second).map(|(a, b)| a * b).sum()
}

impl Family for Thurstone {
    /// The gradient is the mean of the factors' slopes given the ranking, and the information is the
    /// mean of their bends less the covariance of their slopes.
    fn differentiate(
        &self,
        seen: Observation,
        utilities: &[f64],
        _: &[f64],
        local: &mut LocalDerivatives,
    ) -> f64 {
        let (count, last) = (utilities.len(), seen.ranked - 1);
        let level = utilities.iter().sum::<f64>() / count as f64;
        let z: Vec<_> =
            utilities.iter().map(|it| (SQRT_2 * (it - level)).clamp(-FARTHEST, FARTHEST)).collect();
        let step = if count <= STEP.1 { STEP.0 } else { STEP.0 / 2.0 };
        let end =
            |sign: f64| ((z.iter().map(|it| sign * it).fold(0.0, f64::max) + MARGIN) / step) as i32;
        let grid: Vec<_> = (-end(-1.0)..=end(1.0)).map(|at| f64::from(at) * step).collect();
        let factors: Vec<_> = (0..count).map(|at| Factor::new(&grid, z[at], at <= last)).collect();

        // For each ranked place: its own factors, those times all below, and the integral of all above.
        let mut own: Vec<_> = factors[..=last].iter().map(|it| it.value.clone()).collect();
        factors[last + 1..].iter().for_each(|it| own[last] = times(&own[last], &it.value));
        let (mut downward, mut above) = (own.clone(), vec![vec![1.0; grid.len()]]);
        for place in 0..last {
            let upper = last - 1 - place;
            downward[upper] =
                times(&own[upper], &running_integral(&downward[upper + 1], step, false));
            above.push(running_integral(&times(&own[place], &above[place]), step, true));
        }
        let total: f64 = downward[0].iter().sum();
        if !(total.is_normal() && total > 0.0) {
            return IMPOSSIBLE;
        }

        let pulled: Vec<_> =
            (0..count).map(|at| times(&factors[at].slope, &downward[at.min(last)])).collect();
        let means: Vec<_> =
            (0..count).map(|at| dot(&pulled[at], &above[at.min(last)]) / total).collect();
        for (first, factor) in factors.iter().enumerate() {
            let place = first.min(last);
            local.gradient[first] = SQRT_2 * means[first];
            let mut carried = times(&factor.slope, &above[place]);
            for second in first..count {
                if second > first && second <= last {
                    carried = running_integral(&times(&carried, &own[second - 1]), step, true);
                }
                let covariance =
                    dot(&carried, &pulled[second]) / total - means[first] * means[second];
                local.row_mut(second)[first] = -2.0 * covariance;
            }
            local.row_mut(first)[first] +=
                2.0 * dot(&times(&factor.bend, &above[place]), &downward[place]) / total;
        }
        (step * total).ln()
    }

    fn sample(
        &self,
        seen: Observation,
        utilities: &[f64],
        _: &[f64],
        rng: &mut StdRng,
    ) -> Reordering {
        let sensed = utilities.iter().map(|it| rng.sample::<f64, _>(StandardNormal) - SQRT_2 * it);
        Reordering::like(seen, ascending(&sensed.collect::<Vec<_>>()))
    }
}

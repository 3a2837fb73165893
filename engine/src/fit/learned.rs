//! The learned prior: an average over priors of many scales and two shapes, each weighted by
//! how well it explains the rankings.
//!
//! The scales lie on a fixed lattice, and the search of it always starts from the same place,
//! so that the answer cannot depend on a warm start.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;

use super::evidence::log_evidence;
use super::posterior::{Component, Penalty, Posterior, Shape, centred, find_mode};
use crate::numeric::{Limits, Matrix, Vector};
use crate::{FitError, Rankings, StopReason};

/// The scales considered. The top is reached only when people never disagree.
pub(crate) const SPREAD_RANGE: RangeInclusive<f64> = 0.015..=25.0;
/// Lattice position n has `ln scale = n × LATTICE_UNIT`.
const LATTICE_UNIT: f64 = 0.0125;
const WIDEST_STRIDE: i32 = 64;
/// Neighbours may be up to two standard deviations of ln scale apart, where the trapezoid rule
/// is good to about 1%. The second difference of the log-weight is the square of that distance.
const SHARPEST_BEND: f64 = 4.0;
/// Priors whose log-weight is this far below the best are left out.
const NEGLIGIBLE: f64 = 6.0;
/// With more items than this, the covariance is found under one typical prior, not under each.
const LARGEST_EXACT: usize = 300;

/// One prior and the fit under it.
#[derive(Clone)]
struct Node {
    penalty: Penalty,
    mode: Vector,
    log_weight: f64,
    stop: StopReason,
}

/// The mean and covariance of the mixture of the fits under each prior:
///
/// `λ = Σ π_g λ_g`, `Σ = Σ π_g (Σ_g + (λ_g − λ)(λ_g − λ)ᵀ)`
pub(super) fn average_over_priors(
    rankings: &Rankings,
    start: Vector,
    limits: Limits,
) -> Result<Posterior, FitError> {
    let size = start.len();
    let (nodes, weights) = weigh_priors(rankings, start, limits)?;
    let weighted = || nodes.iter().zip(weights.iter().copied());
    let mean: Vector = weighted().map(|(node, weight)| centred(&node.mode) * weight).sum();
    let spread =
        weighted().map(|(node, weight)| weight * node.penalty.spread().powi(2)).sum::<f64>().sqrt();

    let covariance_under = |node: &Node| {
        Posterior::new(rankings, Some(node.penalty), node.mode.clone(), limits)
            .map(|posterior| posterior.covariance)
    };
    let mut components: Vec<_> = weighted()
        .map(|(node, weight)| Component { weight, mean: centred(&node.mode), noise: 1.0 })
        .collect();
    let mut covariance = if size <= LARGEST_EXACT {
        let mut sum = Matrix::zeros(size, size);
        for (node, component) in nodes.iter().zip(&mut components) {
            let own = covariance_under(node)?;
            component.noise = own.trace().sqrt();
            sum += own * component.weight;
        }
        components.iter_mut().for_each(|component| component.noise /= sum.trace().sqrt());
        sum
    } else {
        let heaviest = weighted().max_by(|a, b| a.1.total_cmp(&b.1)).expect("there is a node").0;
        let shape = heaviest.penalty.shape;
        let penalty = Penalty { shape, scale: spread / shape.spread() };
        covariance_under(&Node { penalty, ..heaviest.clone() })?
    };
    for component in &components {
        let offset = &component.mean - &mean;
        covariance.ger(component.weight, &offset, &offset, 1.0);
    }
    let stop = nodes.iter().map(|node| node.stop).find(|stop| !stop.is_converged());
    Ok(Posterior {
        mean,
        covariance,
        components,
        spread: Some(spread),
        stop: stop.unwrap_or(StopReason::Converged),
    })
}

/// The priors that matter, and their weights, which sum to 1.
fn weigh_priors(
    rankings: &Rankings,
    mut start: Vector,
    limits: Limits,
) -> Result<(Vec<Node>, Vec<f64>), FitError> {
    let mut nodes: Vec<Node> = Vec::new();
    let mut best = f64::NEG_INFINITY;
    for shape in [Shape::Normal, Shape::Skewed] {
        let mut lattice = Lattice { rankings, shape, limits, start, nodes: BTreeMap::new() };
        nodes.extend(lattice.integrate(best - NEGLIGIBLE)?);
        best = nodes.iter().map(|node| node.log_weight).fold(best, f64::max);
        start = lattice.nodes[&0].mode.clone();
    }
    nodes.retain(|node| node.log_weight > best - NEGLIGIBLE);
    let total: f64 = nodes.iter().map(|node| (node.log_weight - best).exp()).sum();
    let weights = nodes.iter().map(|node| (node.log_weight - best).exp() / total).collect();
    Ok((nodes, weights))
}

/// The priors of one shape, fitted as they are needed.
struct Lattice<'a> {
    rankings: &'a Rankings,
    shape: Shape,
    limits: Limits,
    start: Vector,
    nodes: BTreeMap<i32, Node>,
}

impl Lattice<'_> {
    /// Evenly spaced nodes across the peak, each weighted by its share of the axis. There are
    /// none if the peak is sure to stay under `floor`.
    fn integrate(&mut self, floor: f64) -> Result<Vec<Node>, FitError> {
        let (mut peak, mut stride) = (0, WIDEST_STRIDE);
        let height = loop {
            let here = self.log_density(peak)?;
            let (left, right) =
                (self.log_density(peak - stride)?, self.log_density(peak + stride)?);
            let bend = 2.0 * here - left - right;
            if left.max(right) > here {
                peak += if left > right { -stride } else { stride };
            } else if here + bend / 4.0 + f64::from(stride).ln() < floor {
                // A parabola rises by at most bend / 8 between the nodes.
                return Ok(Vec::new());
            } else if bend.is_finite() && bend > SHARPEST_BEND && stride > 1 {
                stride /= 2;
            } else {
                break here;
            }
        };
        let mut kept = vec![peak];
        for step in [-stride, stride] {
            let mut position = peak + step;
            while self.log_density(position)? > height - NEGLIGIBLE {
                kept.push(position);
                position += step;
            }
        }
        let widen = |node: &Node| Node {
            log_weight: node.log_weight + f64::from(stride).ln(),
            ..node.clone()
        };
        Ok(kept.iter().map(|position| widen(&self.nodes[position])).collect())
    }

    /// The log posterior density of ln scale, up to a constant: the evidence, plus
    /// `ln(σ / (1 + σ²))` for a half-Cauchy prior on the spread σ.
    fn log_density(&mut self, position: i32) -> Result<f64, FitError> {
        let scale = (f64::from(position) * LATTICE_UNIT).exp();
        if !SPREAD_RANGE.contains(&scale) {
            return Ok(f64::NEG_INFINITY);
        }
        if let Some(node) = self.nodes.get(&position) {
            return Ok(node.log_weight);
        }
        let nearest = self.nodes.iter().min_by_key(|(other, _)| (position - **other).abs());
        let start = nearest.map_or(&self.start, |(_, node)| &node.mode).clone();
        let penalty = Penalty { shape: self.shape, scale };
        let found = find_mode(self.rankings, Some(penalty), start, self.limits);
        let (mode, stop) = (found.point.clone(), found.stop);
        let log_weight = log_evidence(self.rankings, penalty, found)?
            + (penalty.spread() / (1.0 + penalty.spread().powi(2))).ln();
        self.nodes.insert(position, Node { penalty, mode, log_weight, stop });
        Ok(log_weight)
    }
}

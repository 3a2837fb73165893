//! The priors of one shape, at scales on a fixed lattice, fitted as they are needed.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;

use super::evidence::{coupling, uncoupled_log_evidence};
use super::log_posterior::LogPosterior;
use super::penalty::{Penalty, Shape};
use super::skewness::Skewness;
use crate::numeric::{Limits, Maximum, Objective, Vector, maximise};
use crate::{FitError, StopReason};

/// The spreads considered. The top is reached only when people never disagree.
pub(crate) const SPREAD_RANGE: RangeInclusive<f64> = 0.015..=25.0;
/// Lattice position n has `ln spread = n × LATTICE_UNIT`.
pub(super) const LATTICE_UNIT: f64 = 0.0125;
/// The last step of a fit, at scales of 1 and more.
const ROUGH_TOLERANCE: f64 = 0.03;
const FULL_TOLERANCE: f64 = 0.002;

#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub(super) enum Effort {
    /// A loose fit and no coupling: enough to find the way to a sharp peak.
    Rough,
    Full,
}

impl Effort {
    pub fn limits(self, penalty: Penalty, iterations: usize) -> Limits {
        let tolerance = if self == Self::Rough { ROUGH_TOLERANCE } else { FULL_TOLERANCE };
        Limits { iterations, tolerance: tolerance * penalty.scale.min(1.0) }
    }
}

/// How a lattice spares factorisations.
#[derive(Clone, Copy)]
pub(super) enum CouplingRule {
    Constant(f64),
    /// Computed at multiples of this position, and interpolated between them.
    Every(i32),
}

impl CouplingRule {
    pub const COARSE: Self = Self::Every(32);
    pub const FINE: Self = Self::Every(16);
}

/// One prior and the fit under it.
#[derive(Clone)]
pub(super) struct Node {
    pub penalty: Penalty,
    pub mode: Vector,
    /// Of the posterior, which leans away from its mode.
    pub mean: Vector,
    pub stop: StopReason,
    /// For each item, the share of its information that comes from the rankings.
    pub determined: Vector,
    effort: Effort,
    uncoupled: f64,
}

pub(super) struct Lattice<'a, 'data> {
    log_posterior: &'a mut LogPosterior<'data>,
    shape: Shape,
    iterations: usize,
    start: Vector,
    nodes: BTreeMap<i32, Node>,
    couplings: BTreeMap<i32, f64>,
    pub coupling_rule: CouplingRule,
}

impl<'a, 'data> Lattice<'a, 'data> {
    pub fn new(
        log_posterior: &'a mut LogPosterior<'data>,
        shape: Shape,
        start: Vector,
        iterations: usize,
    ) -> Self {
        let (nodes, couplings) = (BTreeMap::new(), BTreeMap::new());
        Self {
            log_posterior,
            shape,
            iterations,
            start,
            nodes,
            couplings,
            coupling_rule: CouplingRule::FINE,
        }
    }

    pub fn is_on(&self, position: i32) -> bool {
        SPREAD_RANGE.contains(&self.penalty(position).spread())
    }

    /// The log posterior density of ln scale, up to a constant: the evidence, plus the
    /// prior on the spread.
    pub fn log_density(&mut self, position: i32, effort: Effort) -> Result<f64, FitError> {
        let penalty = self.penalty(position);
        if !self.is_on(position) {
            return Ok(f64::NEG_INFINITY);
        }
        if !(self.log_posterior.is_wanted)() {
            return Err(FitError::Singular);
        }
        let mut density =
            self.node(position, effort).uncoupled + penalty.log_plausibility(self.start.len());
        if effort == Effort::Full {
            density += self.coupling(position)?;
        }
        if density.is_finite() { Ok(density) } else { Err(FitError::Singular) }
    }

    pub fn coupling(&mut self, position: i32) -> Result<f64, FitError> {
        let stride = match self.coupling_rule {
            CouplingRule::Constant(value) => return Ok(value),
            CouplingRule::Every(stride) => stride,
        };
        let past = position.rem_euclid(stride);
        let below = self.exact_coupling(position - past)?;
        let above = if past > 0 { self.exact_coupling(position - past + stride)? } else { below };
        Ok(below + (above - below) * f64::from(past) / f64::from(stride))
    }

    pub fn exact_coupling(&mut self, position: i32) -> Result<f64, FitError> {
        if let Some(&known) = self.couplings.get(&position) {
            return Ok(known);
        }
        if !(self.log_posterior.is_wanted)() {
            return Err(FitError::Singular);
        }
        let Node { penalty, mode, .. } = self.node(position, Effort::Rough).clone();
        let point = self.log_posterior.passes.cheapest_start(&mode, 2.0 * FULL_TOLERANCE).clone();
        self.log_posterior.penalty = Some(penalty);
        self.log_posterior.expand(&penalty.levelled(&point));
        let found = coupling(self.log_posterior)?;
        self.couplings.insert(position, found);
        Ok(found)
    }

    fn penalty(&self, position: i32) -> Penalty {
        Penalty::with_spread(self.shape, (f64::from(position) * LATTICE_UNIT).exp())
    }

    pub fn node(&mut self, position: i32, effort: Effort) -> &Node {
        if self.nodes.get(&position).is_none_or(|node| node.effort < effort) {
            let penalty = self.penalty(position);
            let limits = effort.limits(penalty, self.iterations);
            let guess = self.guess(position);
            let start = penalty
                .levelled(self.log_posterior.passes.cheapest_start(&guess, limits.tolerance));
            self.log_posterior.penalty = Some(penalty);
            let Maximum { point: mode, value, stop } = maximise(self.log_posterior, start, limits);
            let skewness = Skewness::new(self.log_posterior, penalty);
            let uncoupled = uncoupled_log_evidence(self.log_posterior, &skewness, value);
            let mean = &mode + skewness.lean();
            let determined = self.log_posterior.determined();
            self.nodes.insert(
                position,
                Node { penalty, mode, mean, stop, determined, effort, uncoupled },
            );
        }
        &self.nodes[&position]
    }

    /// The mode on the curve through the three nearest.
    fn guess(&self, position: i32) -> Vector {
        let mut near: Vec<i32> = self.nodes.keys().copied().collect();
        near.sort_by_key(|other| (position - other).abs());
        near.truncate(3);
        if near.is_empty() {
            return self.start.clone();
        }
        let term = |&own: &i32| {
            let others = near.iter().filter(|&&other| other != own);
            let share = others.map(|other| f64::from(position - other) / f64::from(own - other));
            &self.nodes[&own].mode * share.product::<f64>()
        };
        near.iter().map(term).sum()
    }
}

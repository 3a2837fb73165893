//! The priors of one shape, at scales on a fixed lattice, fitted as they are needed.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;

use super::evidence::{coupling, uncoupled_log_evidence};
use super::penalty::{Penalty, Shape};
use super::surface::Surface;
use crate::numeric::{Limits, Objective, Vector, maximise};
use crate::{FitError, StopReason};

/// The scales considered. The top is reached only when people never disagree.
pub(crate) const SPREAD_RANGE: RangeInclusive<f64> = 0.015..=25.0;
/// Lattice position n has `ln scale = n × LATTICE_UNIT`.
const LATTICE_UNIT: f64 = 0.0125;
/// The coupling is computed at multiples of this position, and interpolated between them.
pub(super) const COUPLING_STRIDE: i32 = 16;
const ROUGH_TOLERANCE: f64 = 0.03;

#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub(super) enum Effort {
    /// A loose fit and no coupling: enough to find the way to a sharp peak.
    Rough,
    Full,
}

/// One prior and the fit under it.
#[derive(Clone)]
pub(super) struct Node {
    pub penalty: Penalty,
    pub mode: Vector,
    pub stop: StopReason,
    effort: Effort,
    uncoupled: f64,
}

pub(super) struct Lattice<'a, 'data> {
    surface: &'a mut Surface<'data>,
    shape: Shape,
    limits: Limits,
    start: Vector,
    nodes: BTreeMap<i32, Node>,
    couplings: BTreeMap<i32, f64>,
}

impl<'a, 'data> Lattice<'a, 'data> {
    pub fn new(
        surface: &'a mut Surface<'data>,
        shape: Shape,
        start: Vector,
        limits: Limits,
    ) -> Self {
        Self { surface, shape, limits, start, nodes: BTreeMap::new(), couplings: BTreeMap::new() }
    }

    /// # Panics
    /// Unless the position has been given a finite density.
    pub fn node(&self, position: i32) -> &Node {
        &self.nodes[&position]
    }

    /// The log posterior density of ln scale, up to a constant: the evidence, plus
    /// `ln(σ / (1 + σ²))` for a half-Cauchy prior on the spread σ.
    pub fn log_density(&mut self, position: i32, effort: Effort) -> Result<f64, FitError> {
        let penalty = self.penalty(position);
        if !SPREAD_RANGE.contains(&penalty.scale) {
            return Ok(f64::NEG_INFINITY);
        }
        let mut density = self.fit(position, effort).uncoupled
            + (penalty.spread() / (1.0 + penalty.spread().powi(2))).ln();
        if effort == Effort::Full {
            density += self.coupling(position)?;
        }
        if density.is_finite() { Ok(density) } else { Err(FitError::Singular) }
    }

    pub fn coupling(&mut self, position: i32) -> Result<f64, FitError> {
        let past = position.rem_euclid(COUPLING_STRIDE);
        if past > 0 {
            let below = self.coupling(position - past)?;
            let above = self.coupling(position - past + COUPLING_STRIDE)?;
            return Ok(below + (above - below) * f64::from(past) / f64::from(COUPLING_STRIDE));
        }
        if let Some(&known) = self.couplings.get(&position) {
            return Ok(known);
        }
        // The coupling hardly depends on the mode.
        let node = self.fit(position, Effort::Rough).clone();
        self.surface.penalty = Some(node.penalty);
        self.surface.expand(&node.mode);
        let found = coupling(self.surface)?;
        self.couplings.insert(position, found);
        Ok(found)
    }

    fn penalty(&self, position: i32) -> Penalty {
        Penalty { shape: self.shape, scale: (f64::from(position) * LATTICE_UNIT).exp() }
    }

    fn fit(&mut self, position: i32, effort: Effort) -> &Node {
        if self.nodes.get(&position).is_none_or(|node| node.effort < effort) {
            let penalty = self.penalty(position);
            let tolerance = match effort {
                Effort::Rough => ROUGH_TOLERANCE * penalty.scale.min(1.0),
                Effort::Full => self.limits.tolerance,
            };
            let start = penalty.levelled(&self.guess(position));
            self.surface.penalty = Some(penalty);
            let found = maximise(self.surface, start, Limits { tolerance, ..self.limits });
            let uncoupled = uncoupled_log_evidence(self.surface, penalty, found.value);
            let node = Node { penalty, mode: found.point, stop: found.stop, effort, uncoupled };
            self.nodes.insert(position, node);
        }
        &self.nodes[&position]
    }

    /// The mode on the parabola through the three nearest, or else the nearest itself.
    fn guess(&self, position: i32) -> Vector {
        let mut near: Vec<i32> = self.nodes.keys().copied().collect();
        near.sort_by_key(|other| (position - other).abs());
        near.truncate(3);
        if near.len() < 3 {
            return near.first().map_or(&self.start, |other| &self.nodes[other].mode).clone();
        }
        let term = |&own: &i32| {
            let others = near.iter().filter(|&&other| other != own);
            let share = others.map(|other| f64::from(position - other) / f64::from(own - other));
            &self.nodes[&own].mode * share.product::<f64>()
        };
        near.iter().map(term).sum()
    }
}

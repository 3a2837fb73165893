//! What every model has to provide.

use std::ops::RangeInclusive;
use std::sync::Arc;

use rand::rngs::StdRng;

use super::local::LocalDerivatives;
use crate::analysis::CoefficientKind;
use crate::analysis::frame::{Frame, Reordering};
use crate::data::Observation;
use crate::numeric::Vector;

pub(in crate::analysis) const RANKINGS: &str = "the rankings";
pub(in crate::analysis) const HALF_WINS: &str = "the pairs, with a tie as half a win";
/// Rankings drawn to find an expectation that has no formula.
const DRAWS: usize = 10;

/// A parameter of the model's own.
#[derive(Clone)]
pub(in crate::analysis) struct Extra {
    pub name: String,
    pub kind: CoefficientKind,
    pub start: f64,
    pub bounds: RangeInclusive<f64>,
    /// One over its variance around 0, where there is a prior.
    pub precision: f64,
}

impl Extra {
    /// ψ is fitted as its logarithm.
    pub fn is_logarithm(&self) -> bool {
        self.kind == CoefficientKind::Association
    }

    /// From the scale on which it is fitted to that on which it is reported.
    pub fn shown(&self, value: f64) -> f64 {
        if self.is_logarithm() { value.exp() } else { value }
    }
}

/// Everywhere, `utilities` go by the places of `seen`, whose weight is of no concern.
pub(in crate::analysis) trait Family: Send + Sync {
    /// Returns the log-probability, and puts its derivatives into a cleared `local`.
    fn differentiate(
        &self,
        seen: Observation,
        utilities: &[f64],
        extras: &[f64],
        local: &mut LocalDerivatives,
    ) -> f64;

    /// Another answer to the same task.
    fn sample(
        &self,
        seen: Observation,
        utilities: &[f64],
        extras: &[f64],
        rng: &mut StdRng,
    ) -> Reordering;

    /// The values of its extras as a law holds them.
    fn coefficients(&self, extras: &[f64]) -> Vec<(CoefficientKind, f64)> {
        self.extras().iter().zip(extras).map(|(extra, &it)| (extra.kind, extra.shown(it))).collect()
    }

    /// Completes "the likelihood of…".
    fn basis(&self) -> String {
        RANKINGS.into()
    }

    /// If one of its parameters is an order, which has to be searched for.
    fn ordered(&self) -> Option<&dyn Ordered> {
        None
    }

    fn extras(&self) -> &[Extra] {
        &[]
    }

    /// The model that this one is with its extras at their starts, if a fit should begin there.
    fn simpler(&self) -> Option<Box<dyn Family>> {
        None
    }

    /// Whether the likelihood treats parts of one ranking as independent, though they are not.
    fn is_composite(&self) -> bool {
        false
    }

    fn caution(&self) -> Option<String> {
        None
    }

    /// The mean of [`discordance`] over answers to this task.
    fn expected_discordance(
        &self,
        seen: Observation,
        utilities: &[f64],
        extras: &[f64],
        rng: &mut StdRng,
    ) -> f64 {
        sampled_discordance(self, seen, utilities, extras, rng)
    }
}

/// A family with an order among its parameters.
pub(in crate::analysis) trait Ordered: Sync {
    fn order(&self) -> &[usize];

    fn with(&self, order: Vec<usize>) -> Arc<dyn Family>;

    /// Good guesses, made without any fit.
    fn starts(&self, frame: &Frame) -> Vec<Vec<usize>>;

    /// Whether the best order is sure to be among the starts.
    fn starts_at_best(&self) -> bool {
        false
    }

    /// Orders that may do better than this one, which is fitted at `point`.
    fn proposals(&self, frame: &Frame, point: &Vector) -> Vec<Vec<usize>>;
}

/// The share of a ranking's ordered pairs that stand against their utilities.
pub(in crate::analysis) fn discordance(seen: Observation, utility: impl Fn(usize) -> f64) -> f64 {
    let (mut against, mut pairs) = (0.0, 0.0_f64);
    for (above, below) in seen.ordered_pairs() {
        let lead = utility(above) - utility(below);
        against += if lead == 0.0 { 0.5 } else { f64::from(lead < 0.0) };
        pairs += 1.0;
    }
    against / pairs.max(1.0)
}

pub(super) fn sampled_discordance(
    family: &(impl Family + ?Sized),
    seen: Observation,
    utilities: &[f64],
    extras: &[f64],
    rng: &mut StdRng,
) -> f64 {
    let draw = |_| {
        let drawn = family.sample(seen, utilities, extras, rng);
        discordance(drawn.observation(seen.items, 1.0), |place| utilities[drawn.places[place]])
    };
    (0..DRAWS).map(draw).sum::<f64>() / DRAWS as f64
}

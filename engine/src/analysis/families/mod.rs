//! The models, each as the probability of one ranking given a utility for each of its items.

mod benter;
mod davidson;
mod local;
mod pairs;
mod plackett_luce;

use std::ops::RangeInclusive;

use rand::rngs::StdRng;

pub(super) use local::Local;

use super::frame::{Frame, Reordering};
use super::{AnalysisError, CoefficientKind, Model, Specification, TieRule};
use crate::data::Observation;
use crate::{Rankings, Ties};

/// Rankings drawn to find an expectation that has no formula.
const DRAWS: usize = 10;

/// A parameter of the model's own.
pub(super) struct Extra {
    pub name: String,
    pub kind: CoefficientKind,
    pub start: f64,
    pub bounds: RangeInclusive<f64>,
    /// One over its variance around 0, where there is a prior.
    pub precision: f64,
}

/// Everywhere, `utilities` go by the places of `seen`, whose weight is of no concern.
pub(super) trait Family: Sync {
    /// Returns the log-probability, and puts its derivatives into a cleared `local`.
    fn differentiate(
        &self,
        seen: Observation,
        utilities: &[f64],
        extras: &[f64],
        local: &mut Local,
    ) -> f64;

    /// Another answer to the same task.
    fn sample(
        &self,
        seen: Observation,
        utilities: &[f64],
        extras: &[f64],
        rng: &mut StdRng,
    ) -> Reordering;

    /// Completes "the likelihood of…".
    fn basis(&self) -> String;

    fn extras(&self) -> &[Extra] {
        &[]
    }

    /// The model that this one is with its extras at their starts, if they start at a bound.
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

/// Turns the frame round if the model chooses from the worst.
pub(super) fn choose(
    specification: &Specification,
    frame: &mut Frame,
) -> Result<Box<dyn Family>, AnalysisError> {
    let &Specification { model, ties, breaking, breaking_power, .. } = specification;
    if model == Model::Reverse {
        if frame.rankings.observations().any(|seen| seen.ranked + 1 < seen.items.len()) {
            let refusal = "The reverse model starts from the worst item, and some rankings leave the worst unranked. Use plackett-luce.";
            return Err(AnalysisError::Unsuited(refusal.into()));
        }
        *frame = frame.reversed();
    }
    let (rankings, approximation) = (&frame.rankings, ties.approximation());
    let by_davidson = ties == TieRule::Davidson && rankings.has_ties();
    Ok(match model {
        Model::PlackettLuce | Model::Reverse if by_davidson => {
            Box::new(davidson::Davidson::new(rankings)?)
        }
        Model::PlackettLuce | Model::Reverse => {
            Box::new(plackett_luce::PlackettLuce::new(rankings, approximation))
        }
        _ if by_davidson => {
            let refusal = format!(
                "Davidson's ties do not go with the {} model. Choose another rule for ties, or plackett-luce.",
                model.title()
            );
            return Err(AnalysisError::Unsuited(refusal));
        }
        Model::Benter => Box::new(benter::Benter::new(rankings, approximation)?),
        Model::BradleyTerry | Model::Thurstone => {
            Box::new(pairs::Pairs::new(rankings, model.is_logistic(), breaking, breaking_power)?)
        }
    })
}

/// The share of a ranking's ordered pairs that stand against their utilities.
pub(super) fn discordance(seen: Observation, utility: impl Fn(usize) -> f64) -> f64 {
    let (mut against, mut pairs) = (0.0, 0.0_f64);
    for (above, below) in seen.ordered_pairs() {
        let lead = utility(above) - utility(below);
        against += if lead == 0.0 { 0.5 } else { f64::from(lead < 0.0) };
        pairs += 1.0;
    }
    against / pairs.max(1.0)
}

fn sampled_discordance(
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

/// For a model that approximates ties.
fn basis_of(rankings: &Rankings, ties: Ties) -> String {
    match ties {
        _ if !rankings.has_ties() => "the rankings",
        Ties::Efron => "the rankings, with Efron's ties",
        Ties::Breslow => "the rankings, with Breslow's ties",
    }
    .into()
}

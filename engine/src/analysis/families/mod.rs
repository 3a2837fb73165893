//! The models, each as the probability of one ranking given a utility for each of its items.

pub(super) mod benter;
mod davidson;
pub(super) mod extended;
mod local;
pub(super) mod mallows;
pub(super) mod mallows_bradley_terry;
pub(super) mod pairs;
pub(super) mod plackett_luce;
pub(super) mod triplet;

use std::ops::RangeInclusive;
use std::sync::Arc;

use rand::rngs::StdRng;

pub(super) use local::Local;

use super::frame::{Frame, Reordering};
use super::search::Ordered;
use super::{AnalysisError, CoefficientKind, Law, Model, Specification, TieRule};
use crate::data::Observation;
use crate::{Rankings, Ties};

pub(super) const RANKINGS: &str = "the rankings";
/// Rankings drawn to find an expectation that has no formula.
const DRAWS: usize = 10;

/// A parameter of the model's own.
#[derive(Clone)]
pub(super) struct Extra {
    pub name: String,
    pub kind: CoefficientKind,
    pub start: f64,
    pub bounds: RangeInclusive<f64>,
    /// One over its variance around 0, where there is a prior.
    pub precision: f64,
}

/// Everywhere, `utilities` go by the places of `seen`, whose weight is of no concern.
pub(super) trait Family: Send + Sync {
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

    /// The model with these parameters, if it can stand on its own.
    fn law(&self, _log_worths: Vec<f64>, _extras: &[f64]) -> Option<Law> {
        None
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

/// For rankings that suit the model. Turns the frame round if the model chooses from the worst.
pub(super) fn choose(
    specification: &Specification,
    frame: &mut Frame,
) -> Result<Arc<dyn Family>, AnalysisError> {
    let &Specification { model, ties, breaking, breaking_power, triplet, .. } = specification;
    if model == Model::Reverse {
        *frame = frame.reversed();
    }
    let (rankings, approximation) = (&frame.rankings, ties.approximation());
    let plain = || Arc::new(plackett_luce::PlackettLuce::new(rankings, approximation));
    let benter = || Arc::new(benter::Benter::new(rankings, approximation));
    let extended = |chooser: Arc<dyn Family>| {
        let order = (0..rankings.sizes().next().unwrap_or(0)).collect();
        Arc::new(extended::Extended { chooser, order })
    };
    let mallows =
        |stages| Arc::new(mallows::Mallows::new((0..frame.item_count()).collect(), stages));
    Ok(match model {
        Model::PlackettLuce | Model::SelectionPreference | Model::Reverse
            if ties == TieRule::Davidson && rankings.has_ties() =>
        {
            Arc::new(davidson::Davidson::new(rankings)?)
        }
        Model::PlackettLuce | Model::SelectionPreference | Model::Reverse => plain(),
        Model::Benter => benter(),
        Model::Extended => extended(plain()),
        Model::BenterExtended => extended(benter()),
        Model::BradleyTerry | Model::Thurstone => {
            Arc::new(pairs::Pairs::new(rankings, model.is_logistic(), breaking, breaking_power)?)
        }
        Model::Mallows => mallows(None),
        Model::GeneralizedMallows => mallows(rankings.observations().map(|it| it.stages()).max()),
        Model::MallowsBradleyTerry => Arc::new(mallows_bradley_terry::MallowsBradleyTerry),
        Model::Triplet => Arc::new(triplet::Triplets::new(triplet, None)),
        Model::Stagewise => unreachable!("it matches counts, and maximises no likelihood"),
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
        _ if !rankings.has_ties() => RANKINGS,
        Ties::Efron => "the rankings, with Efron's ties",
        Ties::Breslow => "the rankings, with Breslow's ties",
    }
    .into()
}

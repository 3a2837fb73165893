//! The models, each as the probability of one ranking given a utility for each of its items.

pub(super) mod benter;
mod davidson;
pub(super) mod extended;
mod family;
mod local;
pub(super) mod mallows;
pub(super) mod mallows_bradley_terry;
pub(super) mod pairs;
pub(super) mod plackett_luce;
pub(super) mod triplet;

use std::sync::Arc;

pub(super) use family::{Extra, Family, Ordered, RANKINGS, discordance};
pub(super) use local::Local;

use super::frame::{Frame, Reordering};
use super::{AnalysisError, CoefficientKind, Model, Specification, TieRule};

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

//! Every option of an analysis.

use super::model::FamilyInput;
use super::{Specification, TieRule};
use crate::plackett_luce::TieMethod;
use crate::{Distance, Rankings};

/// A [`Specification`], and the options that it has no field for.
///
/// ```
/// use std::ops::ControlFlow;
/// use rankwise_engine::{Analyser, ItemId, Ranking, Rankings, Specification};
///
/// // Five people prefer tea. One more prefers coffee, and says so fifty times.
/// let ([tea, coffee], mut rankings) = ([0, 1].map(ItemId::new), Rankings::new(2));
/// rankings.push(&Ranking::new(vec![coffee, tea])?, 50.0)?;
/// rankings.attribute(0, 1);
/// rankings.push(&Ranking::new(vec![tea, coffee])?, 5.0)?;
///
/// let analyser = Analyser::from(Specification::default()).weigh_by_person(true);
/// let found = analyser.analyse(&rankings, &["Tea".into(), "Coffee".into()], &|_| ControlFlow::Continue(()))?;
/// assert_eq!(found.analysis.law.unwrap().typical_order(), [tea, coffee]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Analyser {
    pub(super) specification: Specification,
    pub(super) halves_tied_pairs: bool,
    pub(super) careless: bool,
    pub(super) weighs_by_person: bool,
    pub(super) distance: Option<Distance>,
    pub(super) alpha: Option<f64>,
    pub(super) shares_order: bool,
    pub(super) shares_dampening: bool,
}

impl From<Specification> for Analyser {
    fn from(specification: Specification) -> Self {
        Self { specification, ..Self::default() }
    }
}

impl Analyser {
    /// What it was made from.
    pub fn specification(&self) -> &Specification {
        &self.specification
    }

    /// Counts a ranking of two that tie as half a win each. Under a prior, the errors then allow for
    /// a tie being less noisy than a win or a loss.
    pub fn halve_tied_pairs(self, halves_tied_pairs: bool) -> Self {
        Self { halves_tied_pairs, ..self }
    }

    /// Allows for people who answer at random, in the plain model.
    pub fn careless(self, careless: bool) -> Self {
        Self { careless, ..self }
    }

    /// Counts each person once, however many rankings they gave.
    pub fn weigh_by_person(self, weighs_by_person: bool) -> Self {
        Self { weighs_by_person, ..self }
    }

    /// Of [`Model::Mallows`](crate::Model::Mallows). The default is Kendall's.
    pub fn distance(self, distance: Distance) -> Self {
        Self { distance: Some(distance).filter(|&it| it != Distance::Kendall), ..self }
    }

    /// Torsney's power α, in the triplet forms that have a β. The default is 1.
    pub fn alpha(self, alpha: f64) -> Self {
        Self { alpha: Some(alpha).filter(|&it| it != 1.0), ..self }
    }

    /// Gives all groups of an extended model one reference order.
    pub fn share_reference_order(self, shares_order: bool) -> Self {
        Self { shares_order, ..self }
    }

    /// Gives all groups the same powers of Benter's.
    pub fn share_dampening(self, shares_dampening: bool) -> Self {
        Self { shares_dampening, ..self }
    }

    /// What [`Self::distance`] was given, unless that is the default.
    pub fn given_distance(&self) -> Option<Distance> {
        self.distance
    }

    /// What [`Self::alpha`] was given, unless that is the default.
    pub fn given_alpha(&self) -> Option<f64> {
        self.alpha
    }

    pub(super) fn halves(&self) -> bool {
        self.halves_tied_pairs
            && matches!(self.specification.ties, TieRule::Efron | TieRule::Breslow)
    }

    pub(super) fn family_input<'a>(&self, rankings: &'a Rankings) -> FamilyInput<'a> {
        let Specification { ties, breaking, breaking_power, triplet, .. } = self.specification;
        let tie_method =
            TieMethod { approximation: ties.approximation(), halves_pairs: self.halves() };
        let (distance, alpha) = (self.distance, self.alpha.unwrap_or(1.0));
        FamilyInput {
            rankings,
            ties,
            tie_method,
            breaking,
            breaking_power,
            triplet,
            alpha,
            distance,
        }
    }
}

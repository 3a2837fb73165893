//! What the caller of an analysis can choose.

use std::ops::RangeInclusive;

use super::model::FamilyInput;
use super::{Breaking, Covariate, Model, TieRule, Triplet};
use crate::{ItemId, Prior, Rankings};

#[derive(Clone, Debug, Default)]
pub struct Specification {
    pub model: Model,
    /// On the log-worths. With any but [`Prior::None`], the coefficients get a weak one too.
    pub prior: Prior,
    pub ties: TieRule,
    /// For the models of pairs: which pairs of a ranking count.
    pub breaking: Breaking,
    /// A pair won with m items left below has the weight `m^−power`.
    pub breaking_power: f64,
    /// For [`Model::Triplet`].
    pub triplet: Triplet,
    /// The numbers of groups of rankers to choose from, by BIC.
    pub groups: Option<RangeInclusive<usize>>,
    /// Makes the groups Bayesian, under flat priors in place of `prior`.
    pub sampling: Option<Sampling>,
    pub covariates: Vec<Covariate>,
    /// Whether to keep only the covariates that forward selection picks.
    pub select: bool,
    /// The item whose coefficients for rankers' properties are 0. Without one, they sum to 0.
    pub reference: Option<ItemId>,
    /// Whether to refit without each term, for a likelihood-ratio test.
    pub likelihood_ratios: bool,
    /// How many data sets to simulate for the tests of fit, or 0 for none.
    pub bootstrap: usize,
    pub seed: u64,
}

impl Specification {
    pub(super) fn family_input<'a>(&self, rankings: &'a Rankings) -> FamilyInput<'a> {
        let &Self { ties, breaking, breaking_power, triplet, .. } = self;
        FamilyInput { rankings, ties, breaking, breaking_power, triplet }
    }
}

/// Of the Gibbs sampler. Each chain first runs for half as many draws again, which are dropped.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Sampling {
    pub chains: usize,
    pub draws: usize,
}

impl Default for Sampling {
    fn default() -> Self {
        Self { chains: 4, draws: 2000 }
    }
}

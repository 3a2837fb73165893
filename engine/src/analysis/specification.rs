//! What the caller of an analysis can choose.

use std::ops::RangeInclusive;

use super::{Breaking, Covariate, Model, TieRule, Triplet};
use crate::{ItemId, Prior};

/// What [`analyse`](crate::analyse) is to fit. The default is Plackett-Luce under the learned
/// prior.
#[derive(Clone, Debug, Default)]
pub struct Specification {
    /// [`Model::refusal`] says whether it suits the rankings.
    pub model: Model,
    /// On the log-worths. With any but [`Prior::None`], the coefficients get a weak one too.
    pub prior: Prior,
    /// It matters only if some ranking has ties.
    pub ties: TieRule,
    /// For the models of pairs: which pairs of a ranking count.
    pub breaking: Breaking,
    /// A pair won with m items left below has the weight `m^−power`.
    pub breaking_power: f64,
    /// For [`Model::Triplet`].
    pub triplet: Triplet,
    /// The numbers of groups of rankers to choose from, by how well each foresees other people.
    pub groups: Option<RangeInclusive<usize>>,
    /// Makes the groups Bayesian, under flat priors in place of `prior`.
    pub sampling: Option<Sampling>,
    /// For a model that [has log-worths](Model::has_worths).
    pub covariates: Vec<Covariate>,
    /// Whether to keep only the covariates that forward selection picks.
    pub select: bool,
    /// The item whose coefficients for rankers' properties are 0. Without one, they sum to 0.
    pub reference: Option<ItemId>,
    /// Whether to refit without each term, for a likelihood-ratio test.
    pub likelihood_ratios: bool,
    /// How many data sets to simulate for the tests of fit, or 0 for none.
    pub bootstrap: usize,
    /// For ties broken by lot, the starts of a mixture, the sampler and the bootstrap.
    pub seed: u64,
}

/// How long the Gibbs sampler runs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Sampling {
    /// From 2 to 16.
    pub chains: usize,
    /// Kept from each chain, from 100 to 50,000. Half as many again are first drawn and dropped.
    pub draws: usize,
}

impl Default for Sampling {
    fn default() -> Self {
        Self { chains: 4, draws: 2000 }
    }
}

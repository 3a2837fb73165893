//! The result of a fit, as `rankwise fit`, the API and the pages all give it. Saved analyses keep
//! it as JSON, so a new field needs a default.

use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use crate::{
    Grouping, ListLength, RankerGroup,
    estimates::{Coefficient, ItemReport},
    frequency,
    text::{list, share},
};

#[derive(Clone, Default, Deserialize, Serialize, ToSchema)]
#[serde(default)]
pub struct Report {
    pub model: String,
    /// Counted by weight.
    #[serde(serialize_with = "frequency")]
    pub rankings: f64,
    /// How many people gave them, if that is known.
    pub participants: Option<usize>,
    pub parameters: usize,
    /// What the likelihood is of. Two fits compare only if this and their data agree.
    pub basis: String,
    /// Without the prior.
    pub log_likelihood: f64,
    pub aic: f64,
    pub bic: f64,
    pub converged: bool,
    /// Why the fit stopped.
    pub stop_reason: String,
    /// How the standard errors were found.
    pub errors: String,
    /// The standard deviation of log-worths under the prior, if there is one.
    pub prior_spread: Option<f64>,
    /// Pairs of items whose difference has a 95% interval that leaves out zero.
    pub settled_pairs: usize,
    /// How many items make up the top.
    pub top: usize,
    /// The share of all pairs of items that is expected to stand in the true order.
    pub order_precision: f64,
    /// The share of the estimated top that is expected to be in the true top.
    pub top_precision: f64,
    /// The share of people who answer at random, if the fit allowed for them.
    pub careless_share: Option<f64>,
    /// If it did not: that share, where allowing for them would matter.
    pub suspected_careless_share: Option<f64>,
    /// Null unless one part of the people clearly puts some items the other way round.
    pub division: Option<Division>,
    /// Best first, then those with no data. With groups, they are of everyone taken as one.
    pub items: Vec<ItemReport>,
    /// Empty for a model that has only worths.
    pub coefficients: Vec<Coefficient>,
    /// The typical order, best first, for a model whose log-worths do not give it.
    pub centre: Option<Vec<String>>,
    /// For the extended models: the place that each stage fills, from 1.
    pub reference_order: Option<Vec<usize>>,
    /// Of Mallows's model, if one was asked for.
    pub distance: Option<String>,
    pub triplet: Option<TripletShape>,
    pub stagewise: Option<Matrices>,
    /// For the selection-preference model.
    pub list_length: Option<ListLength>,
    /// The largest first. Empty unless groups were asked for.
    pub groups: Vec<RankerGroup>,
    pub grouping: Option<Grouping>,
    /// For each covariate, and for `items`, which asks whether they differ at all.
    pub tests: Vec<TermTest>,
    /// The steps of forward selection, if it was asked for.
    pub selection: Vec<SelectionStep>,
    pub bootstrap: Option<Bootstrap>,
    /// Of the bootstrap's Kendall distance and IOS, in that order.
    pub histograms: Vec<Histogram>,
    /// The commonest orders, if tests were asked for and all rankings are of the same few items.
    pub frequencies: Vec<OrderFrequency>,
    pub start_order: Option<StartOrderTest>,
    pub comparison: Option<GroupTest>,
    /// The main results in plain sentences.
    pub findings: Vec<String>,
    pub warnings: Vec<String>,
    pub seconds: Seconds,
}

#[derive(Clone, Deserialize, Serialize, ToSchema)]
pub struct TripletShape {
    pub form: String,
    pub marginal: String,
    /// Null if it is among the coefficients, or the form has no copula.
    pub psi: Option<f64>,
    /// Null for 1.
    #[serde(default)]
    pub alpha: Option<f64>,
}

#[derive(Clone, Deserialize, Serialize, ToSchema)]
pub struct Division {
    /// From the one that divides people most.
    pub items: Vec<String>,
    /// The smaller part's share of the people.
    pub minority: f64,
}

impl Division {
    pub fn in_words(&self) -> String {
        let items = list(&self.items.iter().map(String::as_str).collect::<Vec<_>>(), 4);
        format!(
            "People divide into camps over {items}: about {} go against the rest. The order shown is their average, and may be nobody’s own.",
            share(self.minority)
        )
    }
}

/// Counts of simulated data sets, in bins of one width.
#[derive(Clone, Deserialize, Serialize, ToSchema)]
pub struct Histogram {
    /// Where the first bin starts, and the last ends. They also hold the observed value.
    pub low: f64,
    pub high: f64,
    pub counts: Vec<usize>,
}

#[derive(Clone, Deserialize, Serialize, ToSchema)]
pub struct OrderFrequency {
    /// Best first.
    pub order: Vec<String>,
    #[serde(serialize_with = "frequency")]
    pub observed: f64,
    /// Under the fitted model.
    pub expected: f64,
}

/// Each has a row for each of `items`, and a column for each place.
#[derive(Clone, Deserialize, Serialize, ToSchema)]
pub struct Matrices {
    pub items: Vec<String>,
    /// The weights by which each place is filled.
    pub c_matrix: Vec<Vec<f64>>,
    /// The chance of taking each place.
    pub p_matrix: Vec<Vec<f64>>,
}

#[derive(Clone, Deserialize, Serialize, ToSchema)]
pub struct TermTest {
    pub term: String,
    pub df: usize,
    pub wald: ChiSquared,
    /// Null unless tests were asked for and the rankings are independent.
    pub likelihood_ratio: Option<ChiSquared>,
}

impl TermTest {
    /// Of the better of the two.
    pub fn p_value(&self) -> f64 {
        self.likelihood_ratio.unwrap_or(self.wald).p_value
    }
}

#[derive(Clone, Copy, Deserialize, Serialize, ToSchema)]
pub struct ChiSquared {
    pub statistic: f64,
    pub p_value: f64,
}

#[derive(Clone, Deserialize, Serialize, ToSchema)]
pub struct SelectionStep {
    /// The best of the covariates that were left.
    pub term: String,
    pub p_value: f64,
    /// What `p_value` had to be under.
    pub threshold: f64,
    pub added: bool,
}

/// Tests of fit against data sets that were simulated from the fitted model.
#[derive(Clone, Copy, Deserialize, Serialize, ToSchema)]
pub struct Bootstrap {
    pub replicates: usize,
    /// The share of pairs that stand against the fitted order.
    pub kendall: BootstrapTest,
    /// Near the number of parameters, and larger where people differ.
    pub ios: BootstrapTest,
    /// Twice the gain in log-likelihood over the simpler model that this one holds, if any.
    pub against_simpler: Option<BootstrapTest>,
}

#[derive(Clone, Copy, Deserialize, Serialize, ToSchema)]
pub struct BootstrapTest {
    pub observed: f64,
    /// Where the model is true.
    pub expected: f64,
    pub p_value: f64,
}

#[derive(Clone, Copy, Deserialize, Serialize, ToSchema)]
pub struct StartOrderTest {
    /// The share of pairs that people turned round: 0.5 if they ignore the start order.
    pub distance: f64,
    pub se: f64,
    pub p_value: f64,
}

/// A permutation test of whether two groups order the items alike.
#[derive(Clone, Deserialize, Serialize, ToSchema)]
pub struct GroupTest {
    pub groups: Vec<String>,
    /// In each group.
    pub people: Vec<usize>,
    pub statistic: f64,
    pub permutations: usize,
    pub p_value: f64,
    /// Null unless the rankings are complete, with one for each person.
    #[serde(default)]
    pub concordance: Option<TwoGroupConcordance>,
}

/// Schucany's test that two groups share an order, against no agreement at all.
#[derive(Clone, Copy, Deserialize, Serialize, ToSchema)]
pub struct TwoGroupConcordance {
    pub l: f64,
    /// The mean Spearman correlation between a ranking of one group and one of the other.
    pub w: f64,
    pub z: f64,
    pub p_value: f64,
}

#[derive(Clone, Default, Deserialize, Serialize, ToSchema)]
pub struct Seconds {
    pub read: f64,
    pub fit: f64,
    pub covariance: f64,
    /// Quasi standard errors, and the draws behind statements about ranks.
    pub summary: f64,
    /// The checks for division and for careless people.
    #[serde(default)]
    pub checks: f64,
}

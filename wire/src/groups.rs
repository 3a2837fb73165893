//! The groups that were found among the rankers.

use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use super::{Coefficient, ItemReport};

/// Its `items` and the three fields after them are as in a report.
#[derive(Clone, Deserialize, Serialize, ToSchema)]
pub struct RankerGroup {
    /// Its share of the people.
    pub weight: f64,
    /// With `weight_high`, the 95% interval.
    pub weight_low: f64,
    pub weight_high: f64,
    /// The share of pairs that its people put in the group's order. Chance gives 0.5.
    #[serde(default)]
    pub strength: Option<f64>,
    pub items: Vec<ItemReport>,
    pub coefficients: Vec<Coefficient>,
    pub centre: Option<Vec<String>>,
    pub reference_order: Option<Vec<usize>>,
    /// After Gibbs sampling, when the rest are posterior means.
    pub map: Option<PosteriorMode>,
}

impl RankerGroup {
    /// The items with data, best first.
    pub fn order(&self) -> Vec<&str> {
        let ranked = self.items.iter().filter(|item| item.rank.is_some());
        match &self.centre {
            Some(centre) => centre.iter().map(String::as_str).collect(),
            None => ranked.map(|item| item.name.as_str()).collect(),
        }
    }
}

#[derive(Clone, Deserialize, Serialize, ToSchema)]
pub struct PosteriorMode {
    pub weight: f64,
    /// In the order of the group's `items`, on the same scale.
    pub log_worths: Vec<Option<f64>>,
}

/// What is known of the groups together.
#[derive(Clone, Deserialize, Serialize, ToSchema)]
pub struct Grouping {
    /// One for each number of groups that was tried. The best `held_out` was taken, unless fewer groups
    /// are not clearly behind it and have the lower BIC.
    pub candidates: Vec<GroupCount>,
    /// Whether the groups' orders really differ, and not just their strengths.
    #[serde(default)]
    pub camps: Option<bool>,
    /// The share of people who are expected to be in the group that is likeliest for them.
    pub clarity: f64,
    /// After Gibbs sampling: the worst over all log-worths and weights.
    pub r_hat: Option<f64>,
    pub effective_draws: Option<f64>,
    /// The items that divide the groups most, from the most.
    pub dividing: Vec<DividingItem>,
    /// The rankers' other columns, those in which the groups differ most clearly first.
    pub traits: Vec<Trait>,
}

#[derive(Clone, Copy, Deserialize, Serialize, ToSchema)]
pub struct GroupCount {
    pub groups: usize,
    pub parameters: usize,
    pub log_likelihood: f64,
    pub bic: f64,
    /// The log-likelihood of each fifth of the people under a fit to the rest.
    #[serde(default)]
    pub held_out: Option<f64>,
    /// The standard error of its distance behind the best.
    #[serde(default)]
    pub held_out_se: Option<f64>,
    /// After Gibbs sampling. The penalty is the mean deviance less the deviance at the mode in the
    /// first of each, and half the deviance's variance in the second.
    pub dic: Option<[f64; 2]>,
    pub bpic: Option<[f64; 2]>,
}

#[derive(Clone, Deserialize, Serialize, ToSchema)]
pub struct DividingItem {
    pub name: String,
    /// In each group's order, from 1.
    pub places: Vec<usize>,
}

#[derive(Clone, Deserialize, Serialize, ToSchema)]
pub struct Trait {
    pub column: String,
    /// If there is one, `means` are the shares who gave it.
    pub value: Option<String>,
    /// For each group.
    pub means: Vec<f64>,
    /// For all being equal.
    pub p_value: f64,
    /// Whether `p_value` is under 5% divided by the number of tests.
    pub differs: bool,
}

//! Which results to show, and what there is to choose from.

use serde::Deserialize;
use utoipa::IntoParams;

pub struct StrategyChoice {
    pub name: &'static str,
    pub label: &'static str,
    pub explanation: &'static str,
    /// Whether it is folded away, as one of the published rules.
    pub advanced: bool,
}

/// A filter on the results: adjusted for biases, of one subgroup, or of two side by side.
#[doc(alias = "ResultsFilter")]
#[derive(Clone, Default, Deserialize, IntoParams, PartialEq)]
#[serde(default)]
#[into_params(parameter_in = Query)]
pub struct Lens {
    /// Take out the effects of familiarity and start position.
    pub adjusted: bool,
    /// Allow for people who answer at random. Without it, as the item set says. `adjusted` overrules it.
    pub careless: Option<bool>,
    /// Only those who meet a condition, such as `age>=30`.
    #[serde(rename = "where")]
    pub group: Option<String>,
    #[param(ignore)]
    pub beside: Option<String>,
}

impl Lens {
    pub fn is_plain(&self) -> bool {
        *self == Self::default()
    }
}

/// What the data offer. Covariates are columns or conditions, and groups are conditions.
#[derive(Default)]
pub struct Choices {
    pub models: Vec<ModelChoice>,
    pub items: Vec<String>,
    pub has_ties: bool,
    /// What the dashboard can adjust for.
    pub biases: Vec<String>,
    /// Whether the results allow for careless people unless asked. `None` where they cannot.
    pub careless: Option<bool>,
    pub varying: Vec<String>,
    pub of_rankers: Vec<String>,
    pub of_items: Vec<String>,
    pub groups: Vec<String>,
}

pub struct ModelChoice {
    pub name: &'static str,
    pub title: &'static str,
    pub about: &'static str,
    /// Whether it can be fitted to the data.
    pub applies: bool,
    /// The parts of the form that it takes, which the style sheet shows.
    pub options: Vec<&'static str>,
}

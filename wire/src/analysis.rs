//! What is asked of an analysis, alike on the command line, in the API and in the form.

use serde::{Deserialize, Deserializer, Serialize};
use utoipa::ToSchema;

use crate::Report;

const PRIOR: &str = "learned";
/// Efron's approximation, but with a tied pair as half a win each.
pub const HALF_WIN: &str = "half-win";

/// The options of `rankwise fit`. A condition is `COLUMN=VALUE`, or the like with `!=`, `<`, `<=`,
/// `>` or `>=`.
#[derive(Clone, Deserialize, PartialEq, Serialize, ToSchema)]
#[cfg_attr(feature = "clap", derive(clap::Args))]
#[serde(default, deny_unknown_fields)]
pub struct Settings {
    /// Plackett-Luce, unless an option for pairs or triplets is given
    #[cfg_attr(feature = "clap", arg(long))]
    pub model: Option<String>,
    /// `learned` (as on the dashboard), `none` (maximum likelihood), or a standard deviation
    #[cfg_attr(feature = "clap", arg(long, default_value = PRIOR, allow_negative_numbers = true))]
    pub prior: String,
    /// How tied items are fitted: `efron`, `breslow`, `davidson` or `random` [default: efron]. Without
    /// the option, or with `half-win`, a ranking of just two tied items is half a win each instead
    #[cfg_attr(feature = "clap", arg(long, default_value = HALF_WIN, hide_default_value = true))]
    pub ties: String,
    /// Allow for people who answer at random
    #[cfg_attr(feature = "clap", arg(long))]
    pub careless: bool,
    /// What counts once: each `ranking`, or each `person` however many they gave; without it, ranking
    #[cfg_attr(feature = "clap", arg(long, value_name = "UNIT"))]
    pub weight_by: Option<String>,
    /// Of mallows: kendall, cayley, ulam, hamming, footrule, spearman or maximum; without it, kendall
    #[cfg_attr(feature = "clap", arg(long, value_name = "NAME"))]
    pub distance: Option<String>,
    /// The item whose log-worth is 0; without it, log-worths sum to 0
    #[cfg_attr(feature = "clap", arg(long, value_name = "ITEM", allow_hyphen_values = true))]
    pub reference: Option<String>,
    /// How many items make up the top; without it 10, or a third of a short list
    #[cfg_attr(feature = "clap", arg(long, value_name = "K"))]
    pub top: Option<usize>,
    /// For rank intervals, random tie-breaking, the bootstrap and permutations
    #[cfg_attr(feature = "clap", arg(long, default_value_t = 0))]
    pub seed: u64,
    /// A column, or a condition, that varies by ranking and item
    #[cfg_attr(feature = "clap", arg(long, value_name = "COLUMN", help_heading = "Covariates"))]
    pub covariate: Vec<String>,
    /// A property of the ranker, with a coefficient for each item
    #[cfg_attr(feature = "clap", arg(long, value_name = "COLUMN", help_heading = "Covariates"))]
    pub by: Vec<String>,
    /// A property of the item, which explains part of its worth
    #[cfg_attr(feature = "clap", arg(long, value_name = "COLUMN", help_heading = "Covariates"))]
    pub item_covariate: Vec<String>,
    /// A covariate whose numbers stand for categories
    #[cfg_attr(feature = "clap", arg(long, value_name = "COLUMN", help_heading = "Covariates"))]
    pub categorical: Vec<String>,
    /// Keep only the covariates that forward selection picks
    #[cfg_attr(feature = "clap", arg(long, help_heading = "Covariates"))]
    pub select: bool,
    /// Which pairs of a ranking count: `full`, `adjacent`, or `top-H` for the first H places
    #[cfg_attr(feature = "clap", arg(long, value_name = "PAIRS", help_heading = "Pairs"))]
    pub breaking: Option<String>,
    /// A pair won with m items left below gets the weight 1 / m^X
    #[cfg_attr(
        feature = "clap",
        arg(long, value_name = "X", allow_negative_numbers = true, help_heading = "Pairs")
    )]
    pub breaking_power: Option<f64>,
    /// Divide the rankers into so many groups, or choose from a range such as `1-5`
    #[cfg_attr(feature = "clap", arg(long, value_name = "N", help_heading = "Groups"))]
    #[serde(deserialize_with = "text_or_number")]
    pub groups: Option<String>,
    /// What all groups have in common: the reference `order`, or the `dampening`
    #[cfg_attr(feature = "clap", arg(long, value_name = "PART", help_heading = "Groups"))]
    pub shared: Vec<String>,
    /// Fit the groups by Gibbs sampling, with credible intervals, DIC and BPIC
    #[cfg_attr(feature = "clap", arg(long, help_heading = "Groups"))]
    pub bayes: bool,
    /// How many chains to run; without it, 4
    #[cfg_attr(feature = "clap", arg(long, value_name = "N", help_heading = "Groups"))]
    pub chains: Option<usize>,
    /// How many draws to keep of each chain; without it, 2000
    #[cfg_attr(feature = "clap", arg(long, value_name = "N", help_heading = "Groups"))]
    pub draws: Option<usize>,
    /// 1, 2, 3, 4a, 4b, 5, 6a, 6b, 7a or 7b; without it, 1
    #[cfg_attr(feature = "clap", arg(long, help_heading = "Triplets"))]
    #[serde(deserialize_with = "text_or_number")]
    pub form: Option<String>,
    /// `logistic` or `normal`; without it, logistic
    #[cfg_attr(feature = "clap", arg(long, help_heading = "Triplets"))]
    pub marginal: Option<String>,
    /// The copula's parameter; without it, it is estimated
    #[cfg_attr(
        feature = "clap",
        arg(long, value_name = "X", allow_negative_numbers = true, help_heading = "Triplets")
    )]
    pub psi: Option<f64>,
    /// The further power in forms 4a, 4b, 7a and 7b; without it, 1
    #[cfg_attr(
        feature = "clap",
        arg(long, value_name = "X", allow_negative_numbers = true, help_heading = "Triplets")
    )]
    pub alpha: Option<f64>,
    /// Add likelihood-ratio tests, the test of start order, and the fitted count of each order
    #[cfg_attr(feature = "clap", arg(long, help_heading = "Tests"))]
    pub tests: bool,
    /// Test the fit against so many simulated data sets
    #[cfg_attr(feature = "clap", arg(long, value_name = "N", help_heading = "Tests"))]
    pub bootstrap: Option<usize>,
    /// Test whether those who meet a condition differ from the rest, or from those who meet a second
    #[cfg_attr(feature = "clap", arg(long, value_name = "CONDITION", help_heading = "Tests"))]
    pub compare: Vec<String>,
    /// Use only the rankings that meet a condition, such as `age>=30` or `country=Peru`
    #[cfg_attr(
        feature = "clap",
        arg(long = "where", value_name = "CONDITION", help_heading = "Rankings")
    )]
    #[serde(rename = "where")]
    pub conditions: Vec<String>,
    /// Leave out the rankings whose `answered_at` is later than this time
    #[cfg_attr(feature = "clap", arg(long, value_name = "TIME", help_heading = "Rankings"))]
    pub until: Option<String>,
    /// The column that says who gave a ranking, or `none`; without it, `participant`
    #[cfg_attr(feature = "clap", arg(long, value_name = "COLUMN", help_heading = "Rankings"))]
    pub cluster: Option<String>,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            model: None,
            prior: PRIOR.into(),
            ties: HALF_WIN.into(),
            careless: false,
            weight_by: None,
            distance: None,
            alpha: None,
            shared: Vec::new(),
            reference: None,
            top: None,
            seed: 0,
            covariate: Vec::new(),
            by: Vec::new(),
            item_covariate: Vec::new(),
            categorical: Vec::new(),
            select: false,
            breaking: None,
            breaking_power: None,
            groups: None,
            bayes: false,
            chains: None,
            draws: None,
            form: None,
            marginal: None,
            psi: None,
            tests: false,
            bootstrap: None,
            compare: Vec::new(),
            conditions: Vec::new(),
            until: None,
            cluster: None,
        }
    }
}

impl Settings {
    pub fn covariates(&self) -> impl Iterator<Item = &str> {
        self.covariate.iter().chain(&self.by).chain(&self.item_covariate).map(String::as_str)
    }

    pub fn seeks_groups(&self) -> bool {
        self.groups.is_some() || self.bayes
    }
}

fn text_or_number<'de, D: Deserializer<'de>>(source: D) -> Result<Option<String>, D::Error> {
    #[derive(Deserialize)]
    #[serde(untagged, expecting = "give a text or a whole number")]
    enum Given {
        Text(String),
        Number(i64),
    }
    Ok(Option::deserialize(source)?.map(|given| match given {
        Given::Text(text) => text,
        Given::Number(number) => number.to_string(),
    }))
}

#[derive(Clone, Serialize, ToSchema)]
pub struct SavedAnalysis {
    pub id: String,
    pub created_at: String,
    pub state: AnalysisState,
    /// From 0 to 1.
    pub progress: f64,
    /// With the model and, for a survey, the cut-off filled in.
    pub settings: Settings,
    /// What gives the same result for the download.
    pub command: String,
    /// Once it is done.
    pub report: Option<Report>,
    /// Why the data did not allow it, and what to do.
    pub problem: Option<String>,
}

#[derive(Clone, Copy, PartialEq, Serialize, ToSchema)]
#[serde(rename_all = "lowercase")]
pub enum AnalysisState {
    Running,
    Done,
    Cancelled,
    Failed,
    /// Its server stopped.
    Interrupted,
    /// It used answers that have been erased, so its results have been too.
    Erased,
}

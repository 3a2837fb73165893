//! Open-ended lists: their coding and their results.

use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use super::frequency;
use crate::text::signed;

/// Which spellings count as one item.
#[derive(Clone, Serialize, ToSchema)]
pub struct Coding {
    /// The most often named first. A spelling that nobody has coded is a category of its own.
    pub categories: Vec<Category>,
    /// Those that count as nothing, such as "none".
    pub set_aside: Vec<Spelling>,
    pub last_step: Option<CodingStep>,
}

#[derive(Clone, Serialize, ToSchema)]
pub struct Category {
    pub id: String,
    /// Its commonest spelling, unless it has been named.
    pub name: String,
    /// By how many people.
    #[serde(serialize_with = "frequency")]
    pub named: f64,
    /// The commonest first.
    pub spellings: Vec<Spelling>,
    /// The id of an earlier category with a similar text.
    pub similar_to: Option<String>,
}

/// Texts that differ only in case, spaces or Unicode form are one spelling.
#[derive(Clone, Serialize, ToSchema)]
pub struct Spelling {
    pub id: String,
    pub text: String,
    /// The lists that hold it.
    #[serde(serialize_with = "frequency")]
    pub count: f64,
}

#[derive(Clone, Serialize, ToSchema)]
pub struct CodingStep {
    pub id: String,
    /// What came of it, in words.
    pub outcome: String,
}

/// A change to the coding. Everything is known by its id.
#[derive(Clone, Deserialize, ToSchema)]
#[serde(tag = "action", rename_all = "kebab-case", deny_unknown_fields)]
pub enum Recoding {
    /// Makes them one. With one category and a `name`, it renames.
    Merge {
        categories: Vec<String>,
        name: Option<String>,
    },
    SetAside {
        categories: Vec<String>,
    },
    /// Gives it a category of its own again.
    Separate {
        spelling: String,
    },
    /// Takes back the last step.
    Undo {
        step: String,
    },
}

#[derive(Clone, Default, Serialize, ToSchema)]
pub struct ListResults {
    /// Those that name anything which is not set aside. Shares are of these.
    #[serde(serialize_with = "frequency")]
    pub lists: f64,
    /// The rest.
    #[serde(serialize_with = "frequency")]
    pub empty_lists: f64,
    /// In the order of the coding, whatever the subgroup.
    pub categories: Vec<CategoryResult>,
    /// How many lists there are of length 1, 2 and so on, up to the longest of everyone's.
    pub lengths: Vec<f64>,
    /// Null if the lengths vary too little.
    pub list_length: Option<ListLength>,
}

#[derive(Clone, Serialize, ToSchema)]
pub struct CategoryResult {
    pub name: String,
    #[serde(serialize_with = "frequency")]
    pub named: f64,
    /// The share of lists that name it.
    pub incidence: Share,
    /// 1 if it comes first whenever it is named, and near 0 if it comes last in the longest list.
    pub severity: Option<Share>,
}

/// With its 95% interval.
#[derive(Clone, Copy, Serialize, ToSchema)]
pub struct Share {
    pub estimate: f64,
    pub low: f64,
    pub high: f64,
}

/// A person names their kth item with the chance logistic(alpha + beta k).
#[derive(Clone, Deserialize, Serialize, ToSchema)]
pub struct ListLength {
    pub alpha: f64,
    pub alpha_se: f64,
    pub beta: f64,
    pub beta_se: f64,
    /// Of a list of length 1, 2 and so on.
    pub chances: Vec<f64>,
    pub log_likelihood: f64,
}

impl ListLength {
    pub fn in_words(&self) -> String {
        let Self { alpha, alpha_se, beta, beta_se, .. } = *self;
        let doubt = if beta > -1e-3 { " Lengths vary more than this model allows." } else { "" };
        format!(
            "The log odds of naming a kth item are α + βk, with α = {} (SE {alpha_se:.2}) and β = {} (SE {beta_se:.2}).{doubt}",
            signed(alpha),
            signed(beta)
        )
    }
}

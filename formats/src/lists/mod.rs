//! Open-ended lists: what people named in their own words, before any spellings are merged.

mod read;
mod unnamed;

use rankwise_engine::{Listing, Rankings};
use serde::{Deserialize, Serialize};

pub use self::read::read_lists;
use crate::clashes::Reserved;
use crate::error::Fault;
use crate::limits::MAX_SHOWINGS;
use crate::{Covariate, Dataset, Format, ReadError};

/// What people named in their own words, with their other columns.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Lists {
    /// One for each answer.
    pub lists: Vec<List>,
    /// The other columns. Each has a value for each list.
    pub covariates: Vec<Covariate>,
    /// What was assumed or left out, in plain sentences.
    pub warnings: Vec<String>,
}

/// One person's list.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct List {
    /// Its identifier.
    pub label: String,
    /// The number of people who gave it.
    pub weight: f64,
    /// Each text with its rank, from the first.
    pub entries: Vec<(String, usize)>,
}

/// JSON, tagged with its version. A new shape is a new variant, and the old ones stay.
#[derive(Serialize, Deserialize)]
enum Stored<T> {
    #[serde(rename = "lists-v1")]
    V1(T),
}

impl Lists {
    /// Takes the cells as a file's: `NA` is a blank, and a name that would clash gets a suffix.
    /// A [`ListsBuilder`](crate::ListsBuilder) takes both as they are.
    ///
    /// `cells` has a row for each list, with a cell for each of the `columns`.
    pub fn new(lists: Vec<List>, columns: &[String], cells: &[Vec<String>]) -> Self {
        let covariate = |(at, name): (usize, &String)| {
            Covariate::new(name, false, cells.iter().map(|row| &row[at]).collect(), b',')
        };
        let covariates = columns.iter().enumerate().map(covariate).collect();
        let mut lists = Self { lists, covariates, warnings: Vec::new() };
        lists.rename_clashes();
        lists
    }

    /// Gives a suffix, as in `rank_2`, to each covariate whose name is taken in a file of lists.
    /// Lists that were read from a file have such names already.
    pub fn rename_clashes(&mut self) {
        Reserved::IN_LISTS.rename(&mut self.covariates);
    }

    /// The lists, coded as `listings`, as rankings of the first `items`: as many of them as the
    /// limits allow. `None` if that leaves nothing to compare.
    pub fn as_rankings(&self, listings: &[Listing], mut items: Vec<String>) -> Option<Dataset> {
        items.truncate(MAX_SHOWINGS / self.lists.len().max(1));
        let (mut rankings, mut kept) = (Rankings::new(items.len()), Vec::new());
        for (index, listing) in listings.iter().enumerate() {
            if let Some(ranking) = listing.ranking(items.len()) {
                rankings.push(&ranking, listing.weight()).ok()?;
                kept.push(index);
            }
        }
        (!rankings.is_empty()).then(|| Dataset {
            format: Format::Long,
            question: None,
            sheets: Vec::new(),
            items,
            rankings,
            lone: Vec::new(),
            covariates: self
                .covariates
                .iter()
                .map(|it| it.picked(kept.iter().copied().map(Some)))
                .collect(),
            dropped: Vec::new(),
            warnings: Vec::new(),
            labels: Some(kept.iter().map(|&index| &self.lists[index].label).collect()),
        })
    }

    /// The lists as bytes that every later version opens with [`Self::from_stored`].
    pub fn to_stored(&self) -> Vec<u8> {
        serde_json::to_vec(&Stored::V1(self)).expect("it holds only texts and finite numbers")
    }

    /// Opens what [`Self::to_stored`] gave, in this version or an earlier one.
    pub fn from_stored(bytes: &[u8]) -> Result<Self, ReadError> {
        let damaged = |error: serde_json::Error| Fault::Damaged {
            kind: "data set",
            cause: error.to_string(),
        };
        let Stored::V1(lists) = serde_json::from_slice(bytes).map_err(damaged)?;
        Ok(lists)
    }
}

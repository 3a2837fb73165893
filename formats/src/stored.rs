//! A data set as bytes to keep. Unlike its file, they mean the same whatever readers come later.

use rankwise_engine::{ItemId, Ranking, Rankings};
use serde::{Deserialize, Serialize};

use crate::error::Fault;
use crate::table::Texts;
use crate::{Covariate, Dataset, Dropped, Format, ReadError};

/// JSON, tagged with its version. A new shape is a new variant, and the old ones stay.
#[derive(Serialize, Deserialize)]
enum Stored {
    #[serde(rename = "v1")]
    V1(V1),
}

#[derive(Serialize, Deserialize)]
struct V1 {
    format: Format,
    question: Option<String>,
    sheets: Vec<String>,
    items: Vec<String>,
    /// Each is a weight, item indices, and their ranks with 0 for unranked.
    rankings: Vec<(f64, Vec<u32>, Vec<u32>)>,
    lone: Vec<(u32, f64)>,
    labels: Option<Texts>,
    covariates: Vec<Covariate>,
    dropped: Vec<Dropped>,
    warnings: Vec<String>,
}

impl Dataset {
    /// The data set as bytes that every later version opens with [`Self::from_stored`].
    pub fn to_stored(&self) -> Vec<u8> {
        let flatten = |(ranking, weight): (Ranking, f64)| {
            let numbers = |(item, rank): (ItemId, Option<usize>)| {
                (item.index() as u32, rank.unwrap_or(0) as u32)
            };
            let (items, ranks) = ranking.ranks().map(numbers).unzip();
            (weight, items, ranks)
        };
        let stored = Stored::V1(V1 {
            format: self.format,
            question: self.question.clone(),
            sheets: self.sheets.clone(),
            items: self.items.clone(),
            rankings: self.rankings.iter().map(flatten).collect(),
            lone: self.lone.iter().map(|&(item, weight)| (item.index() as u32, weight)).collect(),
            labels: self.labels.clone(),
            covariates: self.covariates.clone(),
            dropped: self.dropped.clone(),
            warnings: self.warnings.clone(),
        });
        serde_json::to_vec(&stored).expect("it holds only texts and finite numbers")
    }

    /// Opens what [`Self::to_stored`] gave, in this version or an earlier one.
    pub fn from_stored(bytes: &[u8]) -> Result<Self, ReadError> {
        let damaged =
            |cause: &dyn ToString| Fault::Damaged { kind: "data set", cause: cause.to_string() };
        let Stored::V1(stored) = serde_json::from_slice(bytes).map_err(|error| damaged(&error))?;
        let id = |item: u32| ItemId::new(item as usize);
        let mut rankings = Rankings::new(stored.items.len());
        for (weight, items, ranks) in stored.rankings {
            let ranks = ranks.into_iter().map(|rank| (rank > 0).then_some(rank.into()));
            Ranking::from_ranks(items.into_iter().map(id).zip(ranks))
                .and_then(|ranking| rankings.push(&ranking, weight))
                .map_err(|error| damaged(&error))?;
        }
        let length =
            |it: &Covariate| if it.is_per_item() { rankings.showings() } else { rankings.len() };
        if stored.covariates.iter().any(|covariate| covariate.len() < length(covariate)) {
            return Err(damaged(&"a column has the wrong length").into());
        }
        Ok(Self {
            format: stored.format,
            question: stored.question,
            sheets: stored.sheets,
            items: stored.items,
            rankings,
            lone: stored.lone.into_iter().map(|(item, weight)| (id(item), weight)).collect(),
            covariates: stored.covariates,
            dropped: stored.dropped,
            warnings: stored.warnings,
            labels: stored.labels,
        })
    }
}

//! The rankings in a file, with all that came along.

use std::borrow::Cow;
use std::fmt;

use rankwise_engine::{ItemId, Rankings};
use serde::{Deserialize, Serialize};

use crate::table::Texts;
use crate::{Covariate, Place};

#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Dataset {
    pub format: Format,
    /// The question, trait or item set that was read, in a format that can hold several.
    pub question: Option<String>,
    /// The sheet that was read and then the others, if there are several.
    pub sheets: Vec<String>,
    /// Names in order of first appearance, indexed by `ItemId`.
    pub items: Vec<String>,
    pub rankings: Rankings,
    /// The answers that name just one item, with their weights. They are among the dropped. Their
    /// labels and covariates follow those of the rankings.
    pub lone: Vec<(ItemId, f64)>,
    /// The file's other columns.
    pub covariates: Vec<Covariate>,
    pub dropped: Vec<Dropped>,
    /// What was merged or assumed, in plain sentences.
    pub warnings: Vec<String>,
    /// The file's own identifier of each ranking, if it has them.
    pub(crate) labels: Option<Texts>,
}

impl Dataset {
    /// The identifier of the ranking with this index.
    pub fn label(&self, ranking: usize) -> Cow<'_, str> {
        match &self.labels {
            Some(labels) => labels.get(ranking).into(),
            None => (ranking + 1).to_string().into(),
        }
    }

    /// A sentence for each reason for dropping answers, and then the warnings.
    pub fn notices(&self) -> Vec<String> {
        self.dropped.iter().map(Dropped::to_string).chain(self.warnings.clone()).collect()
    }

    pub(crate) fn is_weighted(&self) -> bool {
        self.rankings.iter().any(|(_, weight)| weight != 1.0)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Format {
    Long,
    Wide,
    Qualtrics,
    LimeSurvey,
    #[serde(rename = "google-forms")]
    GoogleForms,
    #[serde(rename = "microsoft-forms")]
    MicrosoftForms,
    SurveyMonkey,
    SurveyJs,
    Odk,
    Kobo,
    Tricot,
    PrefLib,
    Mlogit,
    Pairs,
}

impl Format {
    /// Its name for people.
    pub fn title(self) -> &'static str {
        match self {
            Self::Long => "Long table",
            Self::Wide => "Wide table",
            Self::Qualtrics => "Qualtrics",
            Self::LimeSurvey => "LimeSurvey",
            Self::GoogleForms => "Google Forms",
            Self::MicrosoftForms => "Microsoft Forms",
            Self::SurveyMonkey => "SurveyMonkey",
            Self::SurveyJs => "SurveyJS",
            Self::Odk => "ODK",
            Self::Kobo => "KoboToolbox",
            Self::Tricot => "ClimMob tricot",
            Self::PrefLib => "PrefLib",
            Self::Mlogit => "mlogit",
            Self::Pairs => "Paired counts",
        }
    }
}

/// The answers that were left out for one reason.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Dropped {
    pub reason: String,
    pub count: usize,
    /// Of the first hundred.
    pub places: Vec<Place>,
}

impl Dropped {
    pub(crate) const LONE: &str = "only one item shown";
}

impl fmt::Display for Dropped {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { reason, count, places } = self;
        match (count, places.first()) {
            (1, Some(place)) => write!(f, "Dropped 1 answer, at {place:#}: {reason}."),
            (_, Some(place)) => {
                write!(f, "Dropped {count} answers, the first at {place:#}: {reason}.")
            }
            (_, None) => write!(f, "Dropped {count} answers: {reason}."),
        }
    }
}

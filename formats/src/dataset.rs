//! The rankings in a file, with all that came along.

use std::borrow::Cow;
use std::fmt;

use rankwise_engine::{ItemId, Rankings};
use serde::{Deserialize, Serialize};

use crate::clashes::Reserved;
use crate::table::Texts;
use crate::{Covariate, Place};

/// Rankings with the names of their items, their other columns, and what was left out.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Dataset {
    /// The format that the file was recognised as.
    pub format: Format,
    /// The question, trait or item set that was read, in a format that can hold several.
    pub question: Option<String>,
    /// The sheet that was read and then the others, if there are several.
    pub sheets: Vec<String>,
    /// Names in order of first appearance, indexed by `ItemId`.
    pub items: Vec<String>,
    /// The answers that order two or more items, in the order of the file.
    pub rankings: Rankings,
    /// The answers that name just one item, with their weights. They are among the dropped. Their
    /// labels and covariates follow those of the rankings.
    pub lone: Vec<(ItemId, f64)>,
    /// The file's other columns.
    pub covariates: Vec<Covariate>,
    /// The answers that were left out, by reason.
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

    /// Gives each covariate the name that it has in a long file: with a suffix, as in `rank_2`, if
    /// its own is taken. Data that were read from a file have those names already.
    pub fn rename_clashes(&mut self) {
        Reserved::among(&self.covariates, true).rename(&mut self.covariates);
    }

    pub(crate) fn is_weighted(&self) -> bool {
        self.rankings.iter().any(|(_, weight)| weight != 1.0)
    }
}

/// The formats that a [`Reader`](crate::Reader) recognises.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Format {
    /// `ranking,item,rank`, with a row for each item shown.
    Long,
    /// A row for each ranking, and a column for each item or each place.
    Wide,
    /// An export from Qualtrics.
    Qualtrics,
    /// An export from LimeSurvey.
    LimeSurvey,
    /// A grid from Google Forms.
    #[serde(rename = "google-forms")]
    GoogleForms,
    /// An export from Microsoft Forms.
    #[serde(rename = "microsoft-forms")]
    MicrosoftForms,
    /// An export from SurveyMonkey.
    SurveyMonkey,
    /// JSON results from SurveyJS.
    SurveyJs,
    /// An export from ODK.
    Odk,
    /// An export from KoboToolbox.
    Kobo,
    /// ClimMob's trials of three items, with the best and the worst.
    Tricot,
    /// PrefLib's orders: `.soc`, `.soi`, `.toc` or `.toi`.
    PrefLib,
    /// The long or wide data of R's mlogit.
    Mlogit,
    /// Two items in a row, and how often each won.
    Pairs,
    /// A row for each comparison of two items.
    Comparisons,
    /// How often the row's item beat the column's.
    #[serde(rename = "win-matrix")]
    WinMatrix,
    /// The best and the worst of the items that each task showed.
    #[serde(rename = "best-worst")]
    BestWorst,
    /// The items that each task showed, with their ranks or the one that was chosen.
    Tasks,
    /// A row for each item or each place, and a column for each ranking.
    Turned,
    /// A whole ranking in one cell.
    #[serde(rename = "list-in-cell")]
    ListInCell,
    /// Ballots in the format of Hill, Wichmann and Woodall (1987).
    Blt,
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
            Self::Comparisons => "Paired comparisons",
            Self::WinMatrix => "Win matrix",
            Self::BestWorst => "Best-worst tasks",
            Self::Tasks => "Tasks in rows",
            Self::Turned => "Rankings in columns",
            Self::ListInCell => "Lists in a cell",
            Self::Blt => "BLT ballots",
        }
    }
}

/// The answers that were left out for one reason.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Dropped {
    /// In a few words, such as "nothing ranked".
    pub reason: String,
    /// How many answers were left out.
    pub count: usize,
    /// Where the first hundred of them stand.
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

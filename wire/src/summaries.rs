//! Surveys, data sets, jobs and credentials, as lists and headings tell of them.

use serde::Serialize;
use utoipa::ToSchema;

use crate::items::ItemContent;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, ToSchema)]
#[serde(rename_all = "lowercase")]
pub enum Status {
    Draft,
    Open,
    Closed,
}

#[derive(Clone)]
pub struct SurveySummary {
    pub id: String,
    pub title: String,
    pub status: Status,
    pub simulated: bool,
    pub items: usize,
    pub answers: usize,
    pub created_at: i64,
    /// The first item's.
    pub cover: ItemContent,
}

impl SurveySummary {
    /// Any other survey has items.
    pub fn is_open_ended(&self) -> bool {
        self.items == 0
    }
}

/// The reason why a survey closed.
#[doc(alias = "CloseReason")]
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, ToSchema)]
#[serde(rename_all = "lowercase")]
pub enum Closer {
    Researcher,
    Participants,
    Answers,
    Date,
    Precision,
}

impl Closer {
    pub const ALL: [Self; 5] =
        [Self::Researcher, Self::Participants, Self::Answers, Self::Date, Self::Precision];
}

#[derive(Clone)]
pub struct DatasetSummary {
    pub id: String,
    pub title: String,
    /// The name of its file's format.
    pub format: String,
    pub items: usize,
    /// By weight.
    pub rankings: f64,
    pub created_at: i64,
}

impl DatasetSummary {
    /// Any other data set has items.
    pub fn is_open_ended(&self) -> bool {
        self.items == 0
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum JobState {
    /// With the share that is done.
    Running(f64),
    Done,
    Cancelled,
    Failed,
    /// Its server stopped.
    Interrupted,
    /// It used answers that have been erased since.
    Erased,
}

impl JobState {
    pub fn is_running(self) -> bool {
        matches!(self, Self::Running(_))
    }
}

/// A session or an API token.
pub struct CredentialSummary {
    pub id: String,
    pub name: String,
    pub created_at: i64,
    /// Whether it is the session that is asking.
    pub is_in_use: bool,
}

/// What someone leaves with.
#[derive(Default)]
pub struct Exit {
    pub code: String,
    /// An address, and the name of the place.
    pub link: Option<(String, String)>,
}

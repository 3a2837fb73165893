//! The JSON that islands and the server exchange. It is part of the public API.

use serde::{Deserialize, Serialize};

/// The header in which a signed-in browser proves that a request comes from one of our pages.
pub const CSRF_HEADER: &str = "x-csrf-token";

/// With this many items or fewer, the start order is too often the true one for an untouched
/// answer to be suspect.
pub const FEW_ITEMS: usize = 3;

/// Where a picture is served, at size `small`, `medium` or `large`.
pub fn picture_url(picture: &str, size: &str) -> String {
    format!("/pictures/{picture}/{size}")
}

/// At about five seconds to place an item and to say whether it was known.
pub fn minutes_to_rank(items: u32) -> u32 {
    items.div_ceil(12)
}

/// A new participant.
#[derive(Clone, Debug, Deserialize, Serialize)]
#[cfg_attr(feature = "ssr", derive(utoipa::ToSchema))]
pub struct Joined {
    /// The bearer token for this participant's requests.
    pub token: String,
}

/// A subset to put in order.
#[derive(Clone, Debug, Deserialize, Serialize)]
#[cfg_attr(feature = "ssr", derive(utoipa::ToSchema))]
pub struct Task {
    pub id: String,
    /// Which of the participant's tasks this is, from 1.
    pub number: u32,
    /// In start order.
    pub items: Vec<Item>,
}

#[derive(Clone, Debug, Deserialize, Serialize)]
#[cfg_attr(feature = "ssr", derive(utoipa::ToSchema))]
pub struct Item {
    pub id: String,
    pub name: String,
    /// Served at `/pictures/{picture}/{small|medium|large}`.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub picture: Option<String>,
}

/// A participant's answer to a task.
#[derive(Clone, Debug, Default, Deserialize, Serialize)]
#[cfg_attr(feature = "ssr", derive(utoipa::ToSchema))]
pub struct Answer {
    /// Item ids, best first.
    pub order: Vec<String>,
    /// How many items stood in a row when the task appeared. Taken as 1 if absent.
    pub columns: Option<u32>,
    /// How many times an item was moved. Zero marks the answer as untouched.
    pub moves: Option<u32>,
    /// The time taken. If absent, the time since the task was handed out.
    pub seconds: Option<f64>,
}

#[derive(Clone, Debug, Deserialize, Serialize)]
#[cfg_attr(feature = "ssr", derive(utoipa::ToSchema))]
pub struct Familiarity {
    /// The ids of the items that the participant did not know.
    pub unfamiliar: Vec<String>,
}

/// A stored picture and the name of its item.
#[derive(Clone, Debug, Deserialize, Serialize)]
#[cfg_attr(feature = "ssr", derive(utoipa::ToSchema))]
pub struct NamedPicture {
    pub id: String,
    pub name: String,
}

/// An error, as in RFC 9457.
#[derive(Clone, Debug, Deserialize, Serialize)]
#[cfg_attr(feature = "ssr", derive(utoipa::ToSchema))]
pub struct Problem {
    pub status: u16,
    pub title: String,
    /// What went wrong and what to do about it.
    pub detail: String,
    /// For status 409: which conflict it is.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub code: Option<Conflict>,
    /// For status 422: every field at fault.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub errors: Vec<FieldError>,
}

/// Why a sound request does not fit the state that things are in.
#[derive(Clone, Copy, Debug, Deserialize, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "ssr", derive(utoipa::ToSchema))]
#[serde(rename_all = "kebab-case")]
pub enum Conflict {
    NotYetOpen,
    Closed,
    AlreadyOpened,
    AlreadyAnswered,
}

#[derive(Clone, Debug, Deserialize, Serialize)]
#[cfg_attr(feature = "ssr", derive(utoipa::ToSchema))]
pub struct FieldError {
    pub field: String,
    pub message: String,
}

impl FieldError {
    pub fn new(field: &str, message: impl Into<String>) -> Self {
        Self { field: field.to_owned(), message: message.into() }
    }
}

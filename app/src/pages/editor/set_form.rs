//! The fields of an item set, exactly as they were typed.

use serde::{Deserialize, Serialize};

use crate::script::TaskKind;

#[derive(Default, Deserialize, Serialize)]
#[serde(default)]
pub struct SetForm {
    /// Of a new survey.
    pub title: String,
    pub name: String,
    /// `pictures`, `typed` for an open list, or else phrases.
    pub kind: String,
    /// One to a line.
    pub phrases: String,
    pub picture_id: Vec<String>,
    pub picture_name: Vec<String>,
    pub picture_alt: Vec<String>,
    /// Names of items.
    pub retired: Vec<String>,
    pub hide_names: bool,
    pub ties: bool,
    pub adjusted: bool,
    pub question: String,
    pub task: TaskKind,
    pub subset_size: String,
    /// Of an open list.
    pub longest: String,
    pub ranked: String,
    pub tasks_per_participant: String,
    pub strategy: String,
    pub top: String,
    pub best_label: String,
    pub worst_label: String,
}

impl SetForm {
    pub fn has_pictures(&self) -> bool {
        self.kind == "pictures"
    }

    pub fn is_typed(&self) -> bool {
        self.kind == "typed"
    }
}

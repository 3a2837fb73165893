//! How far a participant has come, kept in the browser without a cookie.
//!
//! The tab's history entry survives a reload even where storage is blocked. Local storage also
//! survives closing the tab; it is cleared at the end, so that the next person on a shared device
//! starts afresh.

use leptos::prelude::window;
use serde::{Deserialize, Serialize};
use web_sys::Storage;

use crate::wire::Task;

#[derive(Deserialize, Serialize)]
pub struct Progress {
    pub token: String,
    pub stage: Stage,
}

#[derive(Clone, Deserialize, Serialize)]
pub enum Stage {
    Welcome,
    Loading,
    Ranking(Draft),
    Familiarity(Task),
    Finished,
}

/// A ranking in the making.
#[derive(Clone, Deserialize, Serialize)]
pub struct Draft {
    pub task: Task,
    /// Indices into the task's items, best first.
    pub order: Vec<usize>,
    pub moves: u32,
    /// As when the task first appeared, even if the screen has been turned since.
    pub columns: Option<u32>,
    /// Milliseconds since 1970.
    pub shown_at: u64,
}

impl Draft {
    pub fn new(task: Task) -> Self {
        let order = (0..task.items.len()).collect();
        Self { task, order, moves: 0, columns: None, shown_at: js_sys::Date::now() as u64 }
    }
}

impl Progress {
    pub fn load(survey: &str) -> Option<Self> {
        let in_tab = window().history().ok()?.state().ok()?.as_string();
        let saved = in_tab.or_else(|| storage()?.get_item(&key(survey)).ok()?)?;
        serde_json::from_str(&saved).ok()
    }

    /// Does its best: a browser that keeps nothing can still take the survey in one go.
    pub fn save(&self, survey: &str) {
        let Ok(json) = serde_json::to_string(self) else { return };
        if let Ok(history) = window().history() {
            _ = history.replace_state(&json.as_str().into(), "");
        }
        if let Some(storage) = storage() {
            _ = match self.stage {
                Stage::Welcome | Stage::Finished => storage.remove_item(&key(survey)),
                _ => storage.set_item(&key(survey), &json),
            };
        }
    }
}

fn storage() -> Option<Storage> {
    window().local_storage().ok()?
}

fn key(survey: &str) -> String {
    format!("rankwise:{survey}")
}

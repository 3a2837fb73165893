//! What the browser keeps of a visit, without a cookie.
//!
//! The tab's history entry survives a reload even where storage is blocked. Local storage also
//! survives closing the tab; it is cleared at the end, so that the next person on a shared device
//! starts afresh.

use leptos::prelude::window;
use serde::{Deserialize, Serialize};
use web_sys::Storage;

use super::{Setup, fields::Fields};
use crate::islands::sorter::Draft;

#[derive(Default, Deserialize, Serialize)]
pub struct Memory {
    pub token: String,
    /// A form that has been sent, but not acknowledged.
    pub unsent: Option<String>,
    /// The ranking on the screen: its task's id, and when it appeared, in milliseconds since 1970.
    pub task: String,
    pub shown_at: u64,
    pub draft: Option<Draft>,
    /// Of any other screen, until one of its buttons is pressed.
    pub fields: Option<Fields>,
}

impl Memory {
    pub fn load(setup: &Setup) -> Option<Self> {
        let in_tab = window().history().ok()?.state().ok()?.as_string();
        let saved = in_tab.or_else(|| storage()?.get_item(setup.storage_key.as_ref()?).ok()?)?;
        serde_json::from_str(&saved).ok().filter(|_| setup.resumes)
    }

    /// Does its best: a browser that keeps nothing can still take the survey in one go.
    pub fn save(&self, setup: &Setup, beyond_this_tab: bool) {
        let Ok(json) = serde_json::to_string(self) else { return };
        if let Ok(history) = window().history() {
            _ = history.replace_state(&json.as_str().into(), "");
        }
        if let Some((storage, key)) = storage().zip(setup.storage_key.as_ref()) {
            _ = if beyond_this_tab {
                storage.set_item(key, &json)
            } else {
                storage.remove_item(key)
            };
        }
    }
}

fn storage() -> Option<Storage> {
    window().local_storage().ok()?
}

//! One way into a survey, with its form.

use leptos::prelude::*;
use serde::{Deserialize, Serialize};

use crate::{
    pages::{
        dashboard::Invitation,
        editing::Editing,
        fields::{Field, Input, hidden},
    },
    script::Entry,
};

/// Exactly what was typed.
#[derive(Default, Deserialize, Serialize)]
#[serde(default)]
pub struct EntryForm {
    pub entry: Entry,
    pub completion_code: String,
    pub declined_code: String,
    pub return_url: String,
}

pub struct WayIn {
    pub form: EntryForm,
    /// For the form's way in, whether or not that is in use.
    pub invitation: Invitation,
    pub in_use: Entry,
    /// How many single-use links to make, as typed.
    pub count: String,
}

impl WayIn {
    pub(super) fn is_in_use(&self) -> bool {
        self.form.entry == self.in_use
    }

    /// Saves the `fields`, and makes this the way in. `asked` names them. Any other that has a
    /// value, from the API, is shown too, so that saving cannot lose it.
    pub(super) fn form(&self, editing: &Editing, asked: &[&str], fields: AnyView) -> AnyView {
        let EntryForm { entry, completion_code, declined_code, return_url } = &self.form;
        let others = [
            ("completion_code", "Completion code", completion_code),
            ("declined_code", "Code for those who decline", declined_code),
            ("return_url", "Return address", return_url),
        ];
        let others: Vec<_> = others
            .into_iter()
            .filter(|(name, _, value)| !asked.contains(name) && !value.is_empty())
            .map(|(name, label, value)| {
                Field { name, label, hint: "", errors: &editing.errors }
                    .input(Input::Optional("None"), value)
            })
            .collect();
        let submit = match entry {
            _ if self.is_in_use() => "Save changes".to_owned(),
            Entry::Open | Entry::SingleUse => format!("Switch to {}", label(*entry).to_lowercase()),
            _ => format!("Switch to {}", label(*entry)),
        };
        let panel = view! { <section class="panel">{hidden("entry", entry.name())} {fields} {others}</section> };
        editing.form(&submit, panel)
    }
}

pub(super) fn label(entry: Entry) -> &'static str {
    match entry {
        Entry::Open => "Open link",
        Entry::SingleUse => "Single-use links",
        Entry::Connect => "CloudResearch Connect",
        _ => entry.panel_name().unwrap_or_default(),
    }
}

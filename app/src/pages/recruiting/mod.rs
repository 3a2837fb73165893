//! How people come to a survey. There is a page for each way in, and one of them is in use.

mod embedding;
mod links;
mod panels;

use leptos::prelude::*;
use serde::{Deserialize, Serialize};

pub use self::embedding::{EmbeddingForm, embedding};
use super::{
    Status,
    dashboard::{Invitation, Tab},
    editing::{Editing, menu_group, menu_link},
    fields::{Field, Input, hidden},
    layout::Page,
};
use crate::script::Entry;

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

pub fn recruiting(editing: Editing, way: WayIn) -> Page {
    let (entry, in_use) = (way.form.entry, way.in_use);
    let content = move |editing: &Editing| {
        let panels = match entry {
            Entry::Open => links::open(editing, &way),
            Entry::SingleUse => links::single_use(editing, &way),
            _ => panels::steps(editing, &way),
        };
        view! { {caveat(editing, &way)} {panels} }.into_any()
    };
    editing.page(Tab::Recruiting, move |editing| menu(editing, Some(entry), in_use), content)
}

fn label(entry: Entry) -> &'static str {
    match entry {
        Entry::Open => "Open link",
        Entry::SingleUse => "Single-use links",
        Entry::Connect => "CloudResearch Connect",
        _ => entry.panel_name().unwrap_or_default(),
    }
}

/// `current` is `None` on the page about embedding.
fn menu(Editing { survey, .. }: &Editing, current: Option<Entry>, in_use: Entry) -> AnyView {
    let way = |&entry: &Entry| {
        let address = format!("/surveys/{}/recruiting?entry={}", survey.summary.id, entry.name());
        let badge =
            (entry == in_use).then(|| view! { " " <span class="badge open">"In use"</span> });
        menu_link(address, (label(entry), badge), current == Some(entry))
    };
    let more = vec![
        menu_link(survey.path("/embedding"), "Embed in a site", current.is_none()),
        menu_link(survey.path("/stopping"), "Set a quota", false),
    ];
    [menu_group("Way in", Entry::ALL.iter().map(way).collect()), menu_group("Also", more)]
        .into_any()
}

/// Why the page's links would not work as it says, if they would not.
fn caveat(editing: &Editing, way: &WayIn) -> Option<AnyView> {
    let status = editing.survey.summary.status;
    let text = match status {
        Status::Draft if way.is_in_use() => "Links work once you open the survey.".to_owned(),
        Status::Closed if way.is_in_use() => "Links work again if you reopen the survey.".into(),
        Status::Open | Status::Closed if !way.is_in_use() => format!(
            "A survey has one way in. If you switch, links given out under “{}” may stop \
             working. Answers so far are kept.",
            label(way.in_use)
        ),
        _ => return None,
    };
    Some(view! { <p class="notice" class:caution=!way.is_in_use()>{text}</p> }.into_any())
}

impl WayIn {
    fn is_in_use(&self) -> bool {
        self.form.entry == self.in_use
    }

    /// Saves the `fields`, and makes this the way in. `asked` names them. Any other that has a
    /// value, from the API, is shown too, so that saving cannot lose it.
    fn form(&self, editing: &Editing, asked: &[&str], fields: AnyView) -> AnyView {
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

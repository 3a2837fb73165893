//! How people come to a survey. There is a page for each way in, and one of them is in use.

mod embedding;
mod links;
mod panels;
mod way_in;

use leptos::prelude::*;

use self::way_in::label;
pub use self::{
    embedding::{EmbeddingForm, embedding},
    way_in::{EntryForm, WayIn},
};
use super::{
    editing::{Editing, menu_group, menu_link},
    frame::Tab,
    layout::Page,
};
use crate::{script::Entry, wire::Status};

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

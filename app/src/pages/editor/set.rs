//! One item set, in the three places where all of it can be chosen.

use leptos::prelude::*;

use super::{Part, items::items, set_form::SetForm, task::task};
use crate::{
    islands::UnsavedEdits,
    pages::{
        editing::{Editing, fixed, introduction},
        fields::{Field, Input, csrf_field, error_summary, hidden},
        layout::{Page, Section, Viewer},
    },
    wire::{FieldError, StrategyChoice},
};

pub fn new_survey(
    viewer: Viewer,
    form: SetForm,
    strategies: Vec<StrategyChoice>,
    errors: Vec<FieldError>,
) -> Page {
    let csrf = viewer.csrf.clone();
    Page::for_researcher(viewer, Section::Surveys, "New survey", move || {
        let hint = "Participants see it on the welcome page.";
        let title = Field { name: "title", label: "Title", hint, errors: &errors };
        view! {
            <UnsavedEdits was_refused=!errors.is_empty() />
            <form id="edits" method="post" class="column">
                <h1>"New survey"</h1>
                {error_summary(&errors)}
                {csrf_field(&csrf)}
                <section class="panel">
                    {title.input(Input::Required, &form.title)}
                    {items(&form, &errors, &csrf)}
                    <p class="hint if-given">"Are your items in a spreadsheet or a zip? " <a href="/surveys/import">"Import the file"</a> "."</p>
                </section>
                {task(&form, &strategies, &errors)}
                <p class="hint">"Consent, questions about the participant and further item sets can be added next."</p>
                <div class="save-bar">
                    <button class="button primary">"Create survey"</button>
                    <a class="button quiet" href="/">"Cancel"</a>
                </div>
            </form>
        }
    })
}

pub fn edit_set(editing: Editing, form: SetForm, strategies: Vec<StrategyChoice>) -> Page {
    Part::Set.page(editing, move |editing| {
        let sets = &editing.survey.sets;
        let head = view! { <h2>"Items and task"</h2> {set_name(editing, &form.name)} };
        let removal = (sets.len() > 1 && !editing.begun).then(|| {
            editing.removal("Remove this set", "/sets/remove", &sets[editing.survey.set - 1])
        });
        let fields = fields(editing, head.into_any(), &form, &strategies);
        view! { {editing.form("Save changes", fields)} {removal} }.into_any()
    })
}

pub fn add_set(editing: Editing, form: SetForm, strategies: Vec<StrategyChoice>) -> Page {
    Part::NewSet.page(editing, move |editing| {
        let about = "Each set has its own items, question and results. \
                     This one starts with the settings of the last.";
        let head = view! {
            {introduction("Add a set", about)}
            {editing.begun.then(|| fixed("sets", "With another set, later people would take a different survey."))}
            {name_field(editing, &form.name)}
        };
        editing.form("Add the set", fields(editing, head.into_any(), &form, &strategies))
    })
}

/// A survey's only set needs no name.
pub(super) fn set_name(editing: &Editing, name: &str) -> AnyView {
    if editing.survey.sets.len() > 1 { name_field(editing, name) } else { hidden("name", name) }
}

fn name_field(Editing { errors, .. }: &Editing, name: &str) -> AnyView {
    let hint = "For you and the downloads. Participants do not see it.";
    Field { name: "name", label: "Name of the set", hint, errors }
        .input(Input::Optional("Automatic"), name)
}

fn fields(
    Editing { errors, viewer, .. }: &Editing,
    head: AnyView,
    form: &SetForm,
    strategies: &[StrategyChoice],
) -> AnyView {
    view! {
        <section class="panel">{head} {items(form, errors, &viewer.csrf)}</section>
        {task(form, strategies, errors)}
    }
    .into_any()
}

//! Items, or a whole survey, from a file.

use leptos::prelude::*;

use super::Part;
use crate::{
    pages::{
        editing::{Editing, introduction},
        fields::{Field, Input, checkbox, csrf_field},
        layout::{Page, Section, Viewer},
    },
    wire::FieldError,
};

const ITEM_FILES: &str = "A list with a name on each line; a CSV or xlsx table with the column “name”, and perhaps \
    “description”, “picture”, “alt” and properties; or a zip of pictures, with or without such a table. Up to 256 MB.";

pub fn import_survey(viewer: Viewer, title: String, errors: Vec<FieldError>) -> Page {
    let csrf = viewer.csrf.clone();
    Page::for_researcher(viewer, Section::Surveys, "Import a survey", move || {
        let about = "Make a draft from a file of items, or from a survey definition that was downloaded here or on another server.";
        view! {
            <form method="post" enctype="multipart/form-data" class="column">
                <h1>"Import a survey"</h1>
                {problems(&errors)}
                {csrf_field(&csrf)}
                <section class="panel">
                    <p class="lead">{about}</p>
                    {Field { name: "file", label: "File", hint: ITEM_FILES, errors: &[] }.file()}
                    {Field { name: "title", label: "Title", hint: "", errors: &[] }.input(Input::Optional("From the file"), &title)}
                </section>
                <div class="save-bar">
                    <button class="button primary">"Import"</button>
                    <a class="button quiet" href="/">"Cancel"</a>
                </div>
            </form>
        }
    })
}

pub fn import_items(mut editing: Editing) -> Page {
    let errors = std::mem::take(&mut editing.errors);
    Part::Import.page(editing, move |editing| {
        let about = "New items are added at the end. An item that is there already takes its description, \
                     alternative text and properties from the file.";
        let hint = "The items that are there now are removed first.";
        view! {
            {problems(&errors)}
            <form method="post" action=editing.action.clone() enctype="multipart/form-data" class="sheet">
                {csrf_field(&editing.viewer.csrf)}
                <section class="panel">
                    {introduction(&editing.about_set("Import items"), about)}
                    {Field { name: "file", label: "File", hint: ITEM_FILES, errors: &[] }.file()}
                    {(!editing.begun).then(|| checkbox("replace", false, "Replace the list", hint))}
                    <a href=editing.survey.home().export("items.csv") download>"Download the present items as a table"</a>
                </section>
                <div class="save-bar"><button class="button primary">"Import"</button></div>
            </form>
        }
        .into_any()
    })
}

fn problems(errors: &[FieldError]) -> Option<AnyView> {
    (!errors.is_empty()).then(|| {
        view! {
            <div class="notice problem" role="alert" tabindex="-1" autofocus>
                <strong>"Nothing was imported. Correct the file, and choose it again."</strong>
                <ul>{errors.iter().map(|error| view! { <li>{error.message.clone()}</li> }).collect_view()}</ul>
            </div>
        }
        .into_any()
    })
}

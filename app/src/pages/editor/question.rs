//! One question about the participant.

use leptos::prelude::*;
use serde::{Deserialize, Serialize};

use super::Part;
use crate::{
    pages::{
        editing::{Editing, fixed},
        fields::{Field, Input, checkbox, choice},
        layout::Page,
    },
    script::{Moment, QuestionKind},
    wire::FieldError,
};

pub const FIXED: &str = "With other questions, earlier and later answers would not mean the same.";

#[derive(Default, Deserialize, Serialize)]
#[serde(default)]
pub struct QuestionForm {
    pub text: String,
    pub kind: QuestionKind,
    /// One to a line.
    pub options: String,
    pub min: String,
    pub max: String,
    pub required: bool,
    pub when: Moment,
    pub name: String,
}

/// `stored` is the name that the question has now, unless it is new.
pub fn edit_question(editing: Editing, form: QuestionForm, stored: Option<String>) -> Page {
    Part::Questions.page(editing, move |editing| {
        let (title, submit) = match stored {
            Some(_) => ("Change the question", "Save changes"),
            None => ("Add a question", "Add the question"),
        };
        let fields = view! {
            <section class="panel">
                <h2>{title}</h2>
                {editing.begun.then(|| fixed("questions", FIXED))}
                {answers(&form, &editing.errors)}
                {placing(&form, &editing.errors)}
            </section>
        };
        let removal = stored
            .filter(|_| !editing.begun)
            .map(|name| editing.removal("Remove this question", "/question/remove", &name));
        view! { {editing.form(submit, fields)} {removal} }.into_any()
    })
}

pub fn describe_kind(kind: QuestionKind) -> (&'static str, &'static str) {
    match kind {
        QuestionKind::OneChoice => ("One choice", "They pick one of your options."),
        QuestionKind::SeveralChoices => ("Several choices", "They tick all that apply."),
        QuestionKind::Number => ("A number", "Such as an age, within limits if you like."),
        QuestionKind::Text => ("Short text", "A line in their own words."),
    }
}

pub fn describe_moment(moment: Moment) -> &'static str {
    match moment {
        Moment::Before => "Before the ranking",
        Moment::After => "After the ranking",
    }
}

fn answers(form: &QuestionForm, errors: &[FieldError]) -> AnyView {
    let field = |name, label, hint| Field { name, label, hint, errors };
    let kind = |&kind: &QuestionKind| {
        let (label, hint) = describe_kind(kind);
        choice("kind", kind.name(), form.kind.name(), label, hint)
    };
    view! {
        {field("text", "Question", "").input(Input::Required, &form.text)}
        <fieldset>
            <legend>"Kind of answer"</legend>
            <div class="choices">{QuestionKind::ALL.iter().map(kind).collect_view()}</div>
        </fieldset>
        <div class="if-options">{field("options", "Options", "One to a line.").textarea(5, &form.options)}</div>
        <div class="if-number pair">
            {field("min", "Lowest number", "").input(Input::Optional("No limit"), &form.min)}
            {field("max", "Highest number", "").input(Input::Optional("No limit"), &form.max)}
        </div>
    }
    .into_any()
}

fn placing(form: &QuestionForm, errors: &[FieldError]) -> AnyView {
    let moment = |moment: Moment, hint| {
        choice("when", moment.name(), form.when.name(), describe_moment(moment), hint)
    };
    let hint = "In the downloads: letters, digits and underscores, such as age_group.";
    let column = Field { name: "name", label: "Column name", hint, errors };
    view! {
        <fieldset>
            <legend>"When to ask"</legend>
            <div class="choices">
                {moment(Moment::Before, "You also hear from those who leave early.")}
                {moment(Moment::After, "It cannot sway their rankings.")}
            </div>
        </fieldset>
        {checkbox("required", form.required, "Required", "Nobody can go on without answering.")}
        {column.input(Input::Optional("Automatic"), &form.name)}
    }
    .into_any()
}

//! Making a survey and editing a draft.

use leptos::prelude::*;
use serde::Deserialize;

use super::{
    fields::{Field, Input, choice, csrf_field, messages},
    layout::{Page, Section, Viewer},
};
use crate::{
    islands::PictureDrop,
    wire::{FieldError, NamedPicture},
};

/// Exactly what was typed, so that a refusal can hand all of it back.
#[derive(Clone, Default, Deserialize)]
#[serde(default)]
pub struct SurveyForm {
    pub title: String,
    /// `pictures`, or else phrases.
    pub kind: String,
    /// One to a line.
    pub phrases: String,
    pub picture_id: Vec<String>,
    pub picture_name: Vec<String>,
    pub question: String,
    pub subset_size: String,
    pub tasks_per_participant: String,
    pub strategy: String,
    pub top: String,
    pub welcome: String,
    pub best_label: String,
    pub worst_label: String,
}

impl SurveyForm {
    pub fn has_pictures(&self) -> bool {
        self.kind == "pictures"
    }
}

pub struct StrategyChoice {
    pub name: &'static str,
    pub label: &'static str,
    pub explanation: &'static str,
    /// Whether it is folded away, as one of the published rules.
    pub advanced: bool,
}

pub struct SurveyEditor {
    /// The draft that is being edited, if any.
    pub survey: Option<String>,
    pub form: SurveyForm,
    pub errors: Vec<FieldError>,
    pub strategies: Vec<StrategyChoice>,
}

pub fn survey_form(viewer: Viewer, editor: SurveyEditor) -> Page {
    let csrf = viewer.csrf.clone();
    let (title, submit, back) = match &editor.survey {
        Some(id) => ("Edit survey", "Save changes", format!("/surveys/{id}")),
        None => ("New survey", "Create survey", "/".to_owned()),
    };
    Page::for_researcher(viewer, Section::Surveys, title, move || {
        view! {
            <form method="post" class="column survey-form">
                <h1>{title}</h1>
                {error_summary(&editor.errors)}
                {csrf_field(&csrf)}
                {items(&editor, csrf.clone())}
                {task(&editor)}
                {more(&editor)}
                <div class="buttons">
                    <button class="button primary">{submit}</button>
                    <a class="button quiet" href=back>"Cancel"</a>
                </div>
            </form>
        }
    })
}

fn error_summary(errors: &[FieldError]) -> Option<AnyView> {
    let link = |error: &FieldError| {
        view! { <li><a href=format!("#{}", error.field)>{error.message.clone()}</a></li> }
    };
    (!errors.is_empty()).then(|| {
        view! {
            <div class="notice problem" role="alert">
                <strong>"Not saved yet. Everything you entered is still here."</strong>
                <ul>{errors.iter().map(link).collect_view()}</ul>
            </div>
        }
        .into_any()
    })
}

fn items(SurveyEditor { form, errors, .. }: &SurveyEditor, csrf: String) -> AnyView {
    let title = Field {
        name: "title",
        label: "Title",
        hint: "Participants see it on the welcome page.",
        errors,
    };
    let hint = "One to a line. You can paste a column from a spreadsheet.";
    let phrases = Field { name: "phrases", label: "Your list", hint, errors };
    let pictures = form.picture_id.iter().zip(&form.picture_name);
    let pictures =
        pictures.map(|(id, name)| NamedPicture { id: id.clone(), name: name.clone() }).collect();
    view! {
        <section class="panel">
            {title.input(Input::Required, &form.title)}
            <fieldset id="items">
                <legend>"What will people rank?"</legend>
                <div class="segments">
                    <label><input type="radio" name="kind" value="phrases" checked=!form.has_pictures() />"Phrases"</label>
                    <label><input type="radio" name="kind" value="pictures" checked=form.has_pictures() />"Pictures"</label>
                </div>
                {messages("items", errors)}
            </fieldset>
            <div class="if-phrases">{phrases.textarea(9, &form.phrases)}</div>
            <div class="if-pictures"><PictureDrop pictures csrf /></div>
        </section>
    }
    .into_any()
}

fn strategy_choices(editor: &SurveyEditor, advanced: bool) -> Vec<AnyView> {
    let shown = editor.strategies.iter().filter(|strategy| strategy.advanced == advanced);
    shown
        .map(|each| {
            choice("strategy", each.name, &editor.form.strategy, each.label, each.explanation)
        })
        .collect()
}

fn task(editor @ SurveyEditor { form, errors, .. }: &SurveyEditor) -> AnyView {
    let top = Field {
        name: "top",
        label: "How many are the best few?",
        hint: "Automatic is ten, or a third of a short list.",
        errors,
    };
    let question = Field {
        name: "question",
        label: "Question",
        hint: "It stands above the items. Say what puts an item first.",
        errors,
    };
    let size = Field {
        name: "subset_size",
        label: "Items shown at a time",
        hint: "More teaches more per answer, but past ten it gets hard. Automatic is ten, or all if you have fewer.",
        errors,
    };
    let tasks = Field {
        name: "tasks_per_participant",
        label: "Tasks per participant",
        hint: "How many sets each person puts in order. A set of ten takes about a minute.",
        errors,
    };
    view! {
        <section class="panel">
            {question.input(Input::Required, &form.question)}
            <fieldset id="strategy">
                <legend>"What do you want to learn?"</legend>
                {messages("strategy", errors)}
                {strategy_choices(editor, false)}
            </fieldset>
            <div class="if-top">{top.input(Input::Count("Automatic"), &form.top)}</div>
            <div class="pair">
                {size.input(Input::Count("Automatic"), &form.subset_size)}
                {tasks.input(Input::Count("1"), &form.tasks_per_participant)}
            </div>
        </section>
    }
    .into_any()
}

/// The settings that most surveys leave alone.
fn more(editor @ SurveyEditor { form, errors, strategies, .. }: &SurveyEditor) -> AnyView {
    let at_fault =
        |names: &[&str]| errors.iter().any(|error| names.contains(&error.field.as_str()));
    let advanced = strategies.iter().any(|choice| choice.advanced && choice.name == form.strategy);
    let hint = "Say who you are and what the survey is for. Optional.";
    let welcome = Field { name: "welcome", label: "Welcome text", hint, errors };
    let best = Field { name: "best_label", label: "Label of the first place", hint: "", errors };
    let worst = Field { name: "worst_label", label: "Label of the last place", hint: "", errors };
    view! {
        <details class="panel" open=advanced>
            <summary>
                <span class="about">
                    <strong>"Other strategies"</strong>
                    <span class="hint">"Published rules for choosing each participant’s items, for research on methods."</span>
                </span>
            </summary>
            <fieldset aria-label="Other strategies">{strategy_choices(editor, true)}</fieldset>
        </details>
        <details class="panel" open=at_fault(&["welcome", "best_label", "worst_label"])>
            <summary>
                <span class="about">
                    <strong>"Wording"</strong>
                    <span class="hint">"The welcome text, and the labels of the two ends."</span>
                </span>
            </summary>
            <div class="fields">
                {welcome.textarea(4, &form.welcome)}
                <div class="pair">
                    {best.input(Input::Optional("Best"), &form.best_label)}
                    {worst.input(Input::Optional("Worst"), &form.worst_label)}
                </div>
            </div>
        </details>
    }
    .into_any()
}

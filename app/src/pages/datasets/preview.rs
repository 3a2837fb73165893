//! An uploaded file before it is kept: how it was read, or what has to be settled first.

use leptos::prelude::*;
use serde::{Deserialize, Serialize};

use crate::{
    pages::{
        Page, Viewer,
        editing::facts,
        fields::{Field, Input, csrf_field, error_summary, hidden},
        layout::Section,
    },
    text::{amount, count, grouped, list},
    wire::FieldError,
};

const NAMES_LISTED: usize = 12;
const ENCODINGS: [(&str, &str); 16] = [
    ("", "Automatic"),
    ("utf-8", "Unicode (UTF-8)"),
    ("windows-1256", "Arabic"),
    ("windows-1257", "Baltic"),
    ("windows-1250", "Central European"),
    ("gbk", "Chinese, simplified"),
    ("big5", "Chinese, traditional"),
    ("windows-1251", "Cyrillic"),
    ("windows-1253", "Greek"),
    ("windows-1255", "Hebrew"),
    ("shift_jis", "Japanese"),
    ("euc-kr", "Korean"),
    ("windows-874", "Thai"),
    ("windows-1254", "Turkish"),
    ("windows-1252", "Western"),
    ("macintosh", "Western, from a Mac"),
];

/// The reading options, as a query. An empty one is left to the file.
#[derive(Clone, Default, Deserialize, Serialize, utoipa::IntoParams)]
#[serde(default)]
#[into_params(parameter_in = Query)]
pub struct ReadingForm {
    /// `not-shown` or `below`: what it means that an answer leaves an item out.
    pub unlisted: String,
    /// `ranks` or `orderings`: what the cells of a row hold.
    pub cells: String,
    /// Part of the code or text of a question, a trait or an item set.
    pub question: Option<String>,
    /// The name of a sheet, or of a file in a zip.
    pub sheet: String,
    /// What a table's columns are, as `ROLE=HEADING,…`, such as `winner=Kept,loser=Returned`.
    pub columns: String,
    /// What the file's codes mean, as `CODE=MEANING,…`, such as `f=first,j=second` or `2=best`.
    pub codes: String,
    /// The encoding of a text, such as `shift_jis`, in place of a guess.
    pub encoding: String,
}

pub enum Outcome {
    Read(Reading),
    Asks(Asked),
    /// For a reason that naming the columns might mend.
    Unrecognised(String),
    Refused(String),
}

pub struct Reading {
    pub format: &'static str,
    pub question: Option<String>,
    /// The one read first, if there are several.
    pub sheets: Vec<String>,
    pub items: Vec<String>,
    pub rankings: f64,
    pub covariates: Vec<String>,
    /// The first few rankings, in words.
    pub examples: Vec<String>,
    pub dropped: Vec<DroppedRows>,
    pub warnings: Vec<String>,
}

pub struct DroppedRows {
    pub reason: String,
    pub count: usize,
    /// Such as `lines 4, 9 and 12`.
    pub places: String,
}

pub struct Asked {
    /// A field of [`ReadingForm`].
    pub option: &'static str,
    pub cause: String,
    pub alternatives: Vec<Alternative>,
}

pub struct Alternative {
    pub value: String,
    pub meaning: String,
    /// A ranking as that choice would read it.
    pub example: Option<String>,
}

impl ReadingForm {
    pub(super) fn hidden_but(&self, open: &[&str]) -> Vec<AnyView> {
        let filled = |text: &String| Some(text.clone()).filter(|text| !text.is_empty());
        let fields = [
            ("unlisted", filled(&self.unlisted)),
            ("cells", filled(&self.cells)),
            ("question", self.question.clone()),
            ("sheet", filled(&self.sheet)),
            ("columns", filled(&self.columns)),
            ("codes", filled(&self.codes)),
            ("encoding", filled(&self.encoding)),
        ];
        let kept = fields.into_iter().filter(|(name, _)| !open.contains(name));
        kept.filter_map(|(name, value)| Some(hidden(name, &value?))).collect()
    }
}

impl Reading {
    pub(super) fn view(&self) -> AnyView {
        let names = |names: &[String]| {
            list(&names.iter().map(String::as_str).collect::<Vec<_>>(), NAMES_LISTED)
        };
        let mut found =
            vec![("Format", self.format.to_owned()), ("Rankings", amount(self.rankings))];
        found.extend((!self.items.is_empty()).then(|| ("Items", grouped(self.items.len()))));
        found.extend(self.sheets.first().map(|sheet| ("Sheet", sheet.clone())));
        found.extend(self.question.clone().map(|question| ("Question", question)));
        let part = |title: &'static str, content: AnyView| view! { <div class="field"><h3>{title}</h3>{content}</div> };
        let examples =
            self.examples.iter().map(|words| view! { <li dir="auto">{words.clone()}</li> });
        let dropped = self.dropped.iter().map(|DroppedRows { reason, count: number, places }| {
            view! { <li><strong>{count(*number, "answer")}</strong> ": " {reason.clone()} " " <span class="hint">{format!("({places})")}</span></li> }
        });
        let paragraph = |text: String| view! { <p dir="auto">{text}</p> }.into_any();
        view! {
            {facts(found)}
            {part("The first rankings, best first", view! { <ol class="examples">{examples.collect_view()}</ol> }.into_any())}
            {(!self.items.is_empty()).then(|| part("Items", paragraph(names(&self.items))))}
            {(!self.covariates.is_empty()).then(|| part("Other columns, kept for analysis", paragraph(names(&self.covariates))))}
            {(!self.dropped.is_empty()).then(|| part("Left out", view! { <ul class="examples">{dropped.collect_view()}</ul> }.into_any()))}
            {self.warnings.iter().map(|warning| view! { <p class="notice caution">{warning.clone()}</p> }).collect_view()}
        }
        .into_any()
    }
}

pub fn upload(
    viewer: Viewer,
    file_name: String,
    title: String,
    form: ReadingForm,
    outcome: Outcome,
    errors: Vec<FieldError>,
) -> Page {
    let csrf = viewer.csrf.clone();
    Page::for_researcher(viewer, Section::Data, &file_name.clone(), move || {
        let content = match &outcome {
            Outcome::Read(reading) => confirmation(reading, &title, &errors, &csrf),
            Outcome::Asks(asked) => question(asked, &form),
            Outcome::Unrecognised(message) | Outcome::Refused(message) => view! {
                <div class="notice problem about" role="alert"><strong>"This file cannot be read."</strong>{message.clone()}</div>
                <div class="buttons"><a class="button" href="/datasets">"Upload another"</a></div>
            }
            .into_any(),
        };
        let sheets = if let Outcome::Read(reading) = &outcome { &reading.sheets[..] } else { &[] };
        view! {
            <div class="column">
                <h1 dir="auto">{file_name}</h1>
                {error_summary(&errors)}
                {content}
                {(!matches!(outcome, Outcome::Asks(_))).then(|| other_readings(&form, sheets))}
                {(matches!(outcome, Outcome::Read(_) | Outcome::Asks(_))).then(|| to_naming(&form))}
            </div>
        }
    })
}

fn confirmation(reading: &Reading, title: &str, errors: &[FieldError], csrf: &str) -> AnyView {
    view! {
        <section class="panel"><h2>"Is this what people answered?"</h2>{reading.view()}</section>
        <form class="panel" method="post">
            {csrf_field(csrf)}
            {Field { name: "title", label: "Title", hint: "", errors }.input(Input::Required, title)}
            <div class="buttons">
                <button class="button primary">"Keep and show results"</button>
                <a class="button quiet" href="/datasets">"Cancel"</a>
            </div>
        </form>
    }
    .into_any()
}

fn question(Asked { option, cause, alternatives }: &Asked, form: &ReadingForm) -> AnyView {
    let title = match *option {
        "unlisted" => "What does a missing item mean?",
        "cells" => "What do the cells hold?",
        "sheet" => "Which sheet?",
        "codes" => "What does this code mean?",
        _ => "Which question?",
    };
    let choice = |Alternative { value, meaning, example }: &Alternative| {
        let mut letters = if meaning.is_empty() { value } else { meaning }.chars();
        let label: String =
            letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect();
        view! {
            <label class="choice">
                <input type="radio" name=*option value=value.clone() required />
                <span class="about">
                    <strong dir="auto">{if label.is_empty() { "(No name)".into() } else { label }}</strong>
                    {example.clone().map(|words| view! { <span class="hint" dir="auto">"For example: " {words}</span> })}
                </span>
            </label>
        }
    };
    view! {
        <form class="panel">
            {form.hidden_but(&[option])}
            <fieldset>
                <legend><h2>{title}</h2></legend>
                <p class="lead">{cause.clone()}</p>
                <div class="alternatives">{alternatives.iter().map(choice).collect_view()}</div>
            </fieldset>
            <div class="buttons">
                <button class="button primary">"Continue"</button>
                <a class="button quiet" href="/datasets">"Cancel"</a>
            </div>
        </form>
    }
    .into_any()
}

fn to_naming(form: &ReadingForm) -> AnyView {
    view! {
        <form class="buttons to-naming">
            {form.hidden_but(&[])}
            <span class="hint">"Are these the wrong columns?"</span>
            <button class="button" name="naming" value="start">"Name the columns"</button>
        </form>
    }
    .into_any()
}

/// The labels name the options, since warnings refer to them.
fn other_readings(form: &ReadingForm, sheets: &[String]) -> AnyView {
    let field = |name, label| Field { name, label, hint: "", errors: &[] };
    let options = |choices: [(&'static str, &str); 2]| {
        [("", "As the file says")]
            .into_iter()
            .chain(choices)
            .map(|(value, label)| (value, label.to_owned()))
            .collect::<Vec<_>>()
    };
    let unlisted = options([("not-shown", "Was not shown"), ("below", "Is below those ranked")]);
    let cells =
        options([("ranks", "The ranks of items"), ("orderings", "The items in each place")]);
    let encodings = ENCODINGS.into_iter().map(|(value, label)| (value, label.to_owned()));
    let sheet = field("sheet", "Sheet (--sheet)");
    view! {
        <details class="panel">
            <summary><strong class="about">"Read it another way"</strong></summary>
            <form class="fields">
                {form.hidden_but(&["unlisted", "cells", "question", "sheet", "encoding"])}
                <div class="pair">
                    {field("unlisted", "A missing item (--unlisted)").select(unlisted.into_iter(), &form.unlisted)}
                    {field("cells", "The cells hold (--cells)").select(cells.into_iter(), &form.cells)}
                    {field("question", "Question (--question)").input(Input::Optional("Automatic"), form.question.as_deref().unwrap_or_default())}
                    {match sheets.first() {
                        Some(read) => sheet.select(sheets.iter().map(|name| (name.clone(), name.clone())), read),
                        None => sheet.input(Input::Optional("Automatic"), &form.sheet),
                    }}
                    {field("encoding", "Encoding (--encoding)").select(encodings, &form.encoding)}
                </div>
                <div class="buttons"><button class="button">"Read again"</button></div>
            </form>
        </details>
    }
    .into_any()
}

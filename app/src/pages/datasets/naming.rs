//! Saying what each column of an uploaded table is.

use leptos::prelude::*;

use super::preview::{Outcome, ReadingForm};
use crate::{
    islands::LiveForm,
    pages::{Page, Viewer, fields::hidden, layout::Section},
    text::{count, rankings_of},
};

const EXAMPLES: usize = 3;

pub struct Naming {
    /// The first of the table's columns.
    pub columns: Vec<NamedColumn>,
    /// How many more there are.
    pub more: usize,
    /// The roles to choose from, under their headings: each one's name and its title.
    pub roles: Vec<(&'static str, Vec<(&'static str, &'static str)>)>,
    /// Why the file was not read as it stood.
    pub refusal: Option<String>,
    /// What the chosen roles make of it. `None` while there are none.
    pub outcome: Option<Outcome>,
    /// The query that goes on with them.
    pub onward: String,
}

pub struct NamedColumn {
    pub heading: String,
    /// Its first cells.
    pub cells: Vec<String>,
    pub role: Option<&'static str>,
}

pub fn naming(viewer: Viewer, file_name: String, form: ReadingForm, naming: Naming) -> Page {
    Page::for_researcher(viewer, Section::Data, &file_name.clone(), move || {
        let columns = (1..).zip(&naming.columns).map(|(number, it)| column(number, it, &naming));
        let more = (naming.more > 0).then(|| {
            view! { <p class="hint">{format!("The table has {} more. Name those with --columns.", count(naming.more, "column"))}</p> }
        });
        view! {
            <h1 dir="auto">{file_name}</h1>
            <form id="choices" class="naming">
                {hidden("naming", "chosen")}
                {form.hidden_but(&["columns", "codes", "cells", "question"])}
                <section class="panel">
                    <div class="field">
                        <h2>"What is in each column?"</h2>
                        <p class="lead">"Name those that hold the answers. The others are kept for analysis."</p>
                    </div>
                    {naming.refusal.clone().map(|message| view! { <p class="notice caution" dir="auto">{message}</p> })}
                    <div class="columns">{columns.collect_view()}</div>
                    {more}
                </section>
                <section class="panel result">
                    <div id="outcome" aria-live="polite">{outcome(&naming, &form)}</div>
                    <button class="button">"Show the rankings"</button>
                </section>
            </form>
            <LiveForm />
        }
    })
}

fn column(number: usize, column: &NamedColumn, naming: &Naming) -> AnyView {
    let id = format!("column-{number}");
    let option = |&(name, title): &(&'static str, &'static str)| {
        view! { <option value=format!("{name}=#{number}") selected=column.role == Some(name)>{title}</option> }
    };
    let group = |(label, roles): &(&'static str, Vec<_>)| view! { <optgroup label=*label>{roles.iter().map(option).collect_view()}</optgroup> };
    let cell = |text: &String| view! { <li><bdi>{if text.is_empty() { "–".into() } else { text.clone() }}</bdi></li> };
    let heading =
        if column.heading.is_empty() { format!("Column {number}") } else { column.heading.clone() };
    view! {
        <div>
            <label for=id.clone() dir="auto">{heading}</label>
            <select id=id name="role">
                <option value="">"Something else"</option>
                {naming.roles.iter().map(group).collect_view()}
            </select>
            <ol class="cells" aria-label="First rows">{column.cells.iter().map(cell).collect_view()}</ol>
        </div>
    }
    .into_any()
}

fn outcome(naming: &Naming, form: &ReadingForm) -> AnyView {
    let hint = |text: String| view! { <p class="hint" dir="auto">{text}</p> }.into_any();
    let (title, body, examples) = match &naming.outcome {
        None => (
            "No rankings yet".into(),
            hint("The first ones appear here as you name the columns.".into()),
            None,
        ),
        Some(Outcome::Unrecognised(message) | Outcome::Refused(message)) => {
            ("No rankings yet".into(), hint(message.clone()), None)
        }
        Some(Outcome::Asks(asked)) => {
            let example = asked.alternatives.iter().find_map(|it| it.example.clone());
            (
                "One more question follows".into(),
                hint(asked.cause.clone()),
                Some(Vec::from_iter(example)),
            )
        }
        Some(Outcome::Read(reading)) => {
            let title = rankings_of(reading.rankings, reading.items.len());
            (title, ().into_any(), Some(reading.examples.iter().take(EXAMPLES).cloned().collect()))
        }
    };
    let onward = examples.map(|examples: Vec<String>| {
        view! {
            <ol class="examples">{examples.into_iter().map(|words| view! { <li dir="auto">{words}</li> }).collect_view()}</ol>
            <a class="button primary" href=format!("?{}", naming.onward)>"Continue"</a>
            <p class="hint command">"On the command line: " <code>{format!("--columns \"{}\"", form.columns)}</code></p>
        }
    });
    view! { <h2>{title}</h2> {body} {onward} }.into_any()
}

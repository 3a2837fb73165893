//! Merging spellings into categories. It is a plain form, to which the `Coder` island adds keys.

use std::collections::HashMap;

use leptos::prelude::*;
use serde::Deserialize;

use crate::{
    icons::{self, icon},
    islands::Coder,
    pages::{
        Page, Viewer,
        fields::{csrf_field, post_button},
        frame::{Heading, Home, Tab, nothing_yet},
    },
    text::{amount, count, grouped, url_encoded},
    wire::{Category, Coding, FieldError, Recoding, Spelling},
};

const MOST_ROWS: usize = 1000;
const KEYS: [(&str, &str); 9] = [
    ("↑ ↓", "move"),
    ("Space", "tick"),
    ("M", "merge"),
    ("R", "rename"),
    ("X", "set aside"),
    ("N", "next suggestion"),
    ("A", "accept it"),
    ("U", "undo"),
    ("/", "find, and Enter to tick all"),
];

/// Besides `ticked` and `name`, only the button that was pressed is sent.
#[derive(Default, Deserialize)]
#[serde(default)]
pub struct CodingForm {
    ticked: Vec<String>,
    name: Option<String>,
    set_aside: bool,
    /// The ids of two categories.
    accept: Option<String>,
    separate: Option<String>,
    undo: Option<String>,
}

impl From<CodingForm> for Recoding {
    fn from(form: CodingForm) -> Self {
        match form {
            CodingForm { undo: Some(step), .. } => Self::Undo { step },
            CodingForm { separate: Some(spelling), .. } => Self::Separate { spelling },
            CodingForm { accept: Some(pair), .. } => {
                Self::Merge { categories: pair.split(' ').map(String::from).collect(), name: None }
            }
            CodingForm { set_aside: true, ticked, .. } => Self::SetAside { categories: ticked },
            CodingForm { ticked, name, .. } => Self::Merge { categories: ticked, name },
        }
    }
}

pub fn coding_path(home: &Home, find: &str) -> String {
    home.page_with(
        "/coding",
        &if find.is_empty() { String::new() } else { format!("find={}", url_encoded(find)) },
    )
}

pub fn coding(
    viewer: Viewer,
    heading: Heading,
    coding: Coding,
    find: String,
    errors: Vec<FieldError>,
) -> Page {
    let may_edit = viewer.may_edit();
    heading.page(viewer, Tab::Coding, move |home, csrf| {
        if coding.categories.is_empty() && coding.set_aside.is_empty() {
            return nothing_yet("Nothing to code yet", "Once there are lists, you merge their spellings and synonyms here.");
        }
        let keys = KEYS.map(|(key, what)| view! { <li><kbd>{key}</kbd> " " {what}</li> });
        view! {
            <div class="title-row">
                <p class="about lead">"Merge what means the same. What people typed is always kept, and every step can be undone."</p>
                {may_edit.then(|| post_button(home.page("/follow-up"), csrf, "button", "Rank these in a new survey"))}
            </div>
            <section id="coder" class="panel">
                <h2 class="visually-hidden">"Categories"</h2>
                <form role="search" action=home.page("/coding")>
                    {home.set_field()}
                    <input type="text" name="find" value=find.clone() aria-label="Find" placeholder="Find" dir="auto" autocomplete="off" />
                </form>
                {may_edit.then(|| view! { <ul class="keys hint for-mouse">{keys}</ul> })}
                <form id="coding" method="post" action=coding_path(home, &find) autocomplete="off">
                    {may_edit.then(|| view! { {csrf_field(csrf)} {bar(&coding, &errors)} })}
                    <fieldset disabled=!may_edit aria-label="Categories">{rows(&coding, &find)}</fieldset>
                </form>
                {may_edit.then(|| view! { <Coder /> })}
            </section>
        }
        .into_any()
    })
}

fn bar(coding: &Coding, errors: &[FieldError]) -> AnyView {
    let (last, spellings) =
        (coding.last_step.as_ref(), coding.categories.iter().map(|it| it.spellings.len()).sum());
    let state = format!(
        "{} in {}.",
        count(spellings, "spelling"),
        match coding.categories.len() {
            1 => "1 category".into(),
            many => format!("{} categories", grouped(many)),
        }
    );
    let outcome = match errors.first() {
        Some(error) => view! { <p class="outcome error">{error.message.clone()}</p> }.into_any(),
        None => view! { <p class="outcome hint">{last.map(|it| format!("{} ", it.outcome))} {state}</p> }.into_any(),
    };
    view! {
        <div class="coding-bar">
            <input type="text" name="name" aria-label="New name" placeholder="New name (optional)" dir="auto" />
            <button class="button primary" name="merge">"Merge or rename"</button>
            <button class="button" name="set_aside" value="true">"Set aside"</button>
            <button class="button" name="undo" value=last.map(|it| it.id.clone()) disabled=last.is_none()>"Undo"</button>
            {outcome}
        </div>
    }
    .into_any()
}

fn rows(Coding { categories, set_aside, .. }: &Coding, find: &str) -> AnyView {
    let names: HashMap<_, _> = categories.iter().map(|it| (&it.id, &it.name)).collect();
    let texts = |it: &Category| {
        it.spellings.iter().fold(it.name.clone(), |all, it| all + "\n" + &it.text).to_lowercase()
    };
    let found: Vec<_> =
        categories.iter().filter(|it| texts(it).contains(&find.trim().to_lowercase())).collect();
    let row = |it: &&Category| {
        let suggestion = it.similar_to.as_ref().map(|other| {
            view! { <button class="suggestion" name="accept" value=format!("{} {other}", it.id)>"Merge with “" <bdi>{names[other].clone()}</bdi> "”"</button> }
        });
        let has_others = it.spellings.len() > 1 || it.spellings[0].text != it.name;
        view! {
            <li data-text=texts(it)>
                <label>
                    <input type="checkbox" name="ticked" value=it.id.clone() />
                    <strong dir="auto">{it.name.clone()}</strong>
                    <span class="hint">{amount(it.named)}</span>
                </label>
                {suggestion}
                {has_others.then(|| chips(&it.spellings, "Separate"))}
            </li>
        }
    };
    let cut = (found.len() > MOST_ROWS).then(|| {
        view! { <p class="hint more">{format!("The first {} of {} are shown. Find searches them all on Enter.", grouped(MOST_ROWS), grouped(found.len()))}</p> }
    });
    view! {
        <ul class="categories">{found.iter().take(MOST_ROWS).map(row).collect_view()}</ul>
        {cut}
        {(!set_aside.is_empty()).then(|| view! { <h3>"Set aside"</h3> {chips(set_aside, "Bring back")} })}
    }
    .into_any()
}

fn chips(spellings: &[Spelling], action: &str) -> AnyView {
    let chip = |Spelling { id, text, count }: &Spelling| {
        view! {
            <li>
                <bdi>{text.clone()}</bdi> <span class="hint">{amount(*count)}</span>
                <button name="separate" value=id.clone() aria-label=format!("{action} {text}") title=action.to_owned()>{icon(icons::CROSS)}</button>
            </li>
        }
    };
    view! { <ul class="chips">{spellings.iter().map(chip).collect_view()}</ul> }.into_any()
}

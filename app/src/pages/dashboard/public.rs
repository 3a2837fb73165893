//! The results page that anyone with its link may see. It is given nothing but estimates.

use leptos::prelude::*;

use super::{
    ItemResult,
    order::{SCORES, order_table},
};
use crate::pages::{frame::nothing_yet, layout::Page};

pub struct PublicResults {
    pub title: String,
    pub question: String,
    /// The names of the item sets, and the number of the one shown, from 1.
    pub sets: Vec<String>,
    pub set: usize,
    pub items: Vec<ItemResult>,
    pub top: usize,
    pub simulated: bool,
    pub is_open_ended: bool,
}

pub fn public_results(
    PublicResults { title, question, sets, set, items, top, simulated, is_open_ended }: PublicResults,
) -> Page {
    Page::new(title.clone(), move || {
        let link = |(number, name): (usize, String)| {
            view! { <a href=format!("?set={number}") aria-current=(number == set).then_some("true") dir="auto">{name}</a> }
        };
        let sets = (sets.len() > 1).then(|| view! { <nav class="sets" aria-label="Item set">{(1..).zip(sets).map(link).collect_view()}</nav> });
        let order = match items.iter().any(|item| item.estimate.is_some()) {
            true => view! {
                <section class="panel ranking"><h2>"The order"</h2><p class="hint">{SCORES}</p>{order_table(&items, top)}</section>
            }
            .into_any(),
            false if is_open_ended => nothing_yet("No public results", "People answer this survey in their own words, which stay private."),
            false => nothing_yet("No results yet", "The order appears here with the first answer."),
        };
        view! {
            <main class="workspace published">
                <div class="about"><h1 dir="auto">{title}</h1><p class="lead" dir="auto">{question}</p></div>
                {simulated.then(|| view! { <p class="notice caution">"This is a demo. Its participants are simulated."</p> })}
                {sets}
                {order}
            </main>
        }
    })
}

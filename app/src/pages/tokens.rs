use leptos::prelude::*;

use super::{
    fields::{Field, Input, copyable, csrf_field, post_button},
    layout::{Page, Section, Viewer},
};
use crate::{text::date, wire::FieldError};

pub struct TokenSummary {
    pub id: String,
    pub name: String,
    pub created_at: i64,
}

#[derive(Default)]
pub struct TokenList {
    pub tokens: Vec<TokenSummary>,
    /// A token that was just made. It is never shown again.
    pub fresh: Option<String>,
    pub name: String,
    pub errors: Vec<FieldError>,
}

pub fn tokens(viewer: Viewer, list: TokenList) -> Page {
    let csrf = viewer.csrf.clone();
    Page::for_researcher(viewer, Section::Tokens, "API tokens", move || {
        let name = Field { name: "name", label: "What is it for?", hint: "", errors: &list.errors };
        let rows = list.tokens.into_iter().map(|token| row(token, &csrf)).collect::<Vec<_>>();
        view! {
            <div class="column">
                <h1>"API tokens"</h1>
                <p class="lead">
                    "A token lets a script do with your surveys whatever you can. Send it as "
                    <code>"Authorization: Bearer …"</code> " to the routes in the "
                    <a href="/api/openapi.json">"OpenAPI document"</a> "."
                </p>
                {list.fresh.map(fresh)}
                <form method="post" action="/tokens" class="panel">
                    {csrf_field(&csrf)}
                    {name.input(Input::Required, &list.name)}
                    <div><button class="button primary">"Create token"</button></div>
                </form>
                {(!rows.is_empty()).then(|| view! { <ul class="panel rows">{rows}</ul> })}
            </div>
        }
    })
}

fn fresh(token: String) -> impl IntoView {
    let label = "Your new token. Copy it now: it is not shown again.";
    view! { <div class="notice success">{copyable("token", label, token)}</div> }
}

fn row(token: TokenSummary, csrf: &str) -> AnyView {
    view! {
        <li>
            <span class="about">
                <strong>{token.name}</strong>
                <span class="hint">{format!("Created {}", date(token.created_at))}</span>
            </span>
            {post_button(format!("/tokens/{}/revoke", token.id), csrf, "button danger", "Revoke")}
        </li>
    }
    .into_any()
}

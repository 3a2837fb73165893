use leptos::prelude::*;

use super::{TOKENS, page};
use crate::{
    pages::{
        fields::{Field, Input, csrf_field, post_button, row, shown_once},
        layout::{Page, Viewer},
    },
    text::date,
    wire::{CredentialSummary, FieldError},
};

#[derive(Default)]
pub struct TokenList {
    pub tokens: Vec<CredentialSummary>,
    /// A token that was just made. It is never shown again.
    pub fresh: Option<String>,
    pub name: String,
    pub errors: Vec<FieldError>,
}

pub fn tokens(viewer: Viewer, list: TokenList) -> Page {
    page(viewer, TOKENS, move |csrf| {
        let name = Field { name: "name", label: "What is it for?", hint: "", errors: &list.errors };
        let row = |token: CredentialSummary| {
            let revoke = post_button(
                format!("/tokens/{}/revoke", token.id),
                csrf,
                "button danger",
                "Revoke",
            );
            row(token.name, format!("Created {}", date(token.created_at)), revoke)
        };
        let rows: Vec<_> = list.tokens.into_iter().map(row).collect();
        view! {
            {list.fresh.map(|token| shown_once("Your new token.", token))}
            <form method="post" action="/tokens" class="panel">
                <div class="field">
                    <h2>"API tokens"</h2>
                    <p class="lead">
                        "A token lets a script do with your surveys whatever you can. Send it as "
                        <code>"Authorization: Bearer …"</code> " to the routes in the "
                        <a href="/api/openapi.json">"OpenAPI document"</a> "."
                    </p>
                </div>
                {csrf_field(csrf)}
                {name.input(Input::Required, &list.name)}
                <div><button class="button primary">"Create token"</button></div>
            </form>
            {(!rows.is_empty()).then(|| view! { <ul class="panel rows">{rows}</ul> })}
        }
        .into_any()
    })
}

//! One's own password and sessions.

use leptos::prelude::*;

use super::{SECURITY, entry::length_hint, page};
use crate::{
    pages::{
        editing::introduction,
        fields::{Field, Input, csrf_field, post_button, row, success},
        layout::{Page, Viewer},
    },
    text::{date, in_utc},
    wire::{CredentialSummary, FieldError},
};

pub struct Security {
    pub sessions: Vec<CredentialSummary>,
    pub errors: Vec<FieldError>,
    /// Whether the password has just been changed.
    pub changed: bool,
}

pub fn security(viewer: Viewer, Security { sessions, errors, changed }: Security) -> Page {
    page(viewer, SECURITY, move |csrf| {
        let errors = &errors;
        let current = Field { name: "current", label: "Current password", hint: "", errors };
        let new = Field { name: "password", label: "New password", hint: &length_hint(), errors };
        view! {
            {changed.then(|| success("Your password is changed.".into()))}
            <form method="post" action="/account" class="panel">
                {introduction("Password", "Changing it signs you out everywhere else. API tokens stay.")}
                {csrf_field(csrf)}
                <div class="pair">
                    {current.input(Input::Password("current-password"), "")}
                    {new.input(Input::Password("new-password"), "")}
                </div>
                <div><button class="button primary">"Change password"</button></div>
            </form>
            <section class="panel">
                {introduction("Sessions", "Each browser that you have signed in with, for 30 days.")}
                <ul class="rows">{sessions.iter().map(|it| session(it, csrf)).collect_view()}</ul>
            </section>
        }
        .into_any()
    })
}

fn session(session: &CredentialSummary, csrf: &str) -> AnyView {
    let since = format!(
        "Since {}, {}",
        date(session.created_at),
        in_utc(session.created_at, "%H:%M\u{a0}UTC")
    );
    if session.is_in_use {
        return row("This browser".into(), since, ());
    }
    let end = post_button(
        format!("/sessions/{}/revoke", session.id),
        csrf,
        "button danger",
        "End session",
    );
    row("Another browser".into(), since, end)
}

//! Getting into an account, and the pages about it.

mod entry;
mod everyone;
mod security;
mod tokens;

use leptos::prelude::*;

pub use self::{
    entry::{MIN_PASSWORD_LENGTH, SignInForm, first_account, invitation, new_password, sign_in},
    everyone::{AccountSummary, Accounts, accounts},
    security::{Security, security},
    tokens::{TokenList, tokens},
};
use super::{
    audit,
    editing::{menu_group, menu_link, with_menu},
    layout::{Page, Section, Viewer},
};
use crate::wire::AuditEntry;

/// An address, and the title of the page there.
type Part = (&'static str, &'static str);

const SECURITY: Part = ("/account", "Password and sessions");
const TOKENS: Part = ("/tokens", "API tokens");
const ACCOUNTS: Part = ("/accounts", "All accounts");
const AUDIT_LOG: Part = ("/audit-log", "Audit log");

pub fn server_audit_log(viewer: Viewer, entries: Vec<AuditEntry>) -> Page {
    page(viewer, AUDIT_LOG, move |_| audit::panel(&entries, true))
}

/// `content` is given the CSRF token.
fn page(
    viewer: Viewer,
    current: Part,
    content: impl FnOnce(&str) -> AnyView + Send + 'static,
) -> Page {
    let Viewer { csrf, admin, .. } = viewer.clone();
    Page::for_researcher(viewer, Section::Account, current.1, move || {
        let links =
            |parts: [Part; 2]| parts.map(|it| menu_link(it.0.into(), it.1, it == current)).into();
        let menu = view! {
            {menu_group("Yours", links([SECURITY, TOKENS]))}
            {admin.then(|| menu_group("This server", links([ACCOUNTS, AUDIT_LOG])))}
        };
        view! { <h1>"Account"</h1> {with_menu(menu.into_any(), content(&csrf))} }
    })
}

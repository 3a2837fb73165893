//! The administrator's list of accounts.

use leptos::prelude::*;

use super::{ACCOUNTS, page};
use crate::{
    pages::{
        editing::introduction,
        fields::{csrf_field, post_button, row, shown_once},
        layout::{Page, Viewer},
    },
    text::{date, moment},
    wire::OpenInvitation,
};

pub struct AccountSummary {
    pub id: String,
    pub email: String,
    pub admin: bool,
    pub disabled: bool,
    pub created_at: i64,
}

pub struct Accounts {
    pub accounts: Vec<AccountSummary>,
    pub invitations: Vec<OpenInvitation>,
    /// A link that was just made, after a sentence about it.
    pub fresh: Option<(String, String)>,
}

pub fn accounts(viewer: Viewer, Accounts { accounts, invitations, fresh }: Accounts) -> Page {
    let own = viewer.email.clone();
    page(viewer, ACCOUNTS, move |csrf| {
        let invited = |it: &OpenInvitation| {
            let revoke = post_button(
                format!("/accounts/invitations/{}/revoke", it.id),
                csrf,
                "button danger",
                "Revoke",
            );
            row("Invitation".into(), format!("Open until {}", moment(&it.expires_at)), revoke)
        };
        let about = "Administrators manage accounts, and see only the surveys that they are invited to. \
                     Disabling an account ends its sessions and tokens, and leaves its surveys running.";
        view! {
            {fresh.map(|(about, link)| shown_once(&about, link))}
            <section class="panel">
                {introduction("All accounts", about)}
                <ul class="rows">
                    {accounts.iter().map(|it| account(it, it.email == own, csrf)).collect_view()}
                    {invitations.iter().map(invited).collect_view()}
                </ul>
                {post_button("/accounts/invitations".into(), csrf, "button primary", "Invite someone")}
            </section>
        }
        .into_any()
    })
}

fn account(account: &AccountSummary, is_own: bool, csrf: &str) -> AnyView {
    let marks = [(is_own, "You"), (account.admin, "Administrator"), (account.disabled, "Disabled")];
    let mut facts: Vec<String> = marks.iter().filter(|it| it.0).map(|it| it.1.into()).collect();
    facts.push(format!("Since {}", date(account.created_at)));
    let button = |class: &'static str, change: &'static str, label: &'static str| {
        view! { <button class=class name="change" value=change>{label}</button> }
    };
    let buttons = match (account.disabled, account.admin) {
        (true, _) => vec![button("button", "enable", "Enable")],
        (_, admin) => vec![
            button("button", "reset", "Password link"),
            if admin {
                button("button", "demote", "Make ordinary")
            } else {
                button("button", "promote", "Make administrator")
            },
            button("button danger", "disable", "Disable"),
        ],
    };
    let action = format!("/accounts/{}", account.id);
    let form = (!is_own).then(|| view! { <form method="post" action=action class="buttons">{csrf_field(csrf)} {buttons}</form> });
    row(account.email.clone(), facts.join(" · "), form)
}

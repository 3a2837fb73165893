//! The administrator's pages.

use axum::{
    extract::{Path, State},
    response::{IntoResponse, Redirect, Response},
};
use rankwise_app::pages::{self, AccountSummary, Accounts};
use rankwise_wire::Event;
use serde::Deserialize;

use crate::{
    http::{
        auth::{Admin, Session},
        extract::{LogPlace, Origin, Parameters, Posted},
        html::Html,
    },
    services::surveys::sharing,
    state::App,
    storage::{Account, CredentialKind, NewAuditEntry},
    support::error::{Error, Result},
};

#[derive(Deserialize)]
#[serde(rename_all = "lowercase")]
enum Change {
    Reset,
    Promote,
    Demote,
    Disable,
    Enable,
}

#[derive(Deserialize)]
pub struct ChangeForm {
    change: Change,
}

pub async fn list(State(app): State<App>, Admin(session): Admin) -> Result<Html> {
    page(&app, &session, None).await
}

pub async fn invite(
    State(app): State<App>,
    Admin(session): Admin,
    origin: Origin,
    _: Posted,
) -> Result<Html> {
    let link = origin.invitation_link(&app.db.invite(&session.account, None).await?);
    page(&app, &session, Some(("This link makes one account, within a week.".into(), link))).await
}

pub async fn revoke_invitation(
    State(app): State<App>,
    _: Admin,
    Path(id): Path<String>,
    _: Posted,
) -> Result<Redirect> {
    app.db.revoke_invitation(None, &id).await?;
    Ok(Redirect::to("/accounts"))
}

pub async fn change(
    State(app): State<App>,
    Admin(session): Admin,
    Path(id): Path<String>,
    origin: Origin,
    Posted(ChangeForm { change }): Posted<ChangeForm>,
) -> Result<Response> {
    let account = app.db.account(&id).await?.ok_or(Error::NotFound("account"))?;
    let email = account.email.clone();
    let entry = |what: &str| {
        NewAuditEntry::on(Some(&session.account), Event::AccessChanged, &email).with(what)
    };
    let (changed, what) = match change {
        Change::Promote => (Account { admin: true, ..account }, "now an administrator"),
        Change::Demote => (Account { admin: false, ..account }, "no longer an administrator"),
        Change::Disable => (Account { disabled: true, ..account }, "disabled"),
        Change::Enable => (Account { disabled: false, ..account }, "enabled"),
        Change::Reset => {
            app.db.record(entry("made a link that sets the password")).await?;
            let secret = app.db.issue_credential(CredentialKind::Reset, Some(&id), "").await?;
            let about = format!("This link sets the password of {email}, within a day.");
            return Ok(page(&app, &session, Some((about, origin.password_link(&secret))))
                .await?
                .into_response());
        }
    };
    if !app.db.set_standing(&changed, entry(what)).await? {
        return Err(Error::invalid(
            "change",
            "A server needs an administrator. Make someone else one first.",
        ));
    }
    Ok(Redirect::to("/accounts").into_response())
}

pub async fn audit_log(
    State(app): State<App>,
    Admin(session): Admin,
    Parameters(LogPlace { before }): Parameters<LogPlace>,
) -> Result<Html> {
    Ok(Html(pages::server_audit_log(
        session.viewer(),
        app.db.audit_log(None, before.as_deref()).await?,
    )))
}

async fn page(app: &App, session: &Session, fresh: Option<(String, String)>) -> Result<Html> {
    let summary = |Account { id, email, admin, disabled, created_at, .. }| AccountSummary {
        id,
        email,
        admin,
        disabled,
        created_at,
    };
    let accounts = app.db.accounts().await?.into_iter().map(summary).collect();
    let invitations = sharing::open_invitations(app, None).await?;
    Ok(Html(pages::accounts(session.viewer(), Accounts { accounts, invitations, fresh })))
}

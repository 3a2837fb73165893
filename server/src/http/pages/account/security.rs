//! One's own password and sessions.

use axum::{
    extract::{Path, State},
    http::StatusCode,
    response::{IntoResponse, Redirect, Response},
};
use rankwise_app::pages::{self, Security};
use rankwise_wire::FieldError;
use serde::Deserialize;

use super::entry::start_session;
use crate::{
    http::{
        auth::Session,
        extract::{Parameters, Posted},
        html::Html,
    },
    services::accounts,
    state::App,
    storage::CredentialKind,
    support::error::{Error, Result},
};

#[derive(Deserialize)]
pub struct FlashParams {
    #[serde(default)]
    changed: bool,
}

#[derive(Deserialize)]
pub struct Passwords {
    current: String,
    password: String,
}

pub async fn show(
    State(app): State<App>,
    session: Session,
    Parameters(flash): Parameters<FlashParams>,
) -> Result<Html> {
    page(&app, &session, Vec::new(), flash.changed).await
}

pub async fn change_password(
    State(app): State<App>,
    session: Session,
    Posted(form): Posted<Passwords>,
) -> Result<Response> {
    let account = &session.account;
    let outcome = match accounts::verify(&app, &account.email, form.current).await {
        Ok(_) => accounts::set_password(&app, account, form.password).await,
        Err(Error::Invalid(_)) => {
            Err(Error::invalid("current", "That is not your current password."))
        }
        Err(error) => Err(error),
    };
    match outcome {
        Ok(()) => start_session(&app, account, "/account?changed=true").await,
        Err(error) => {
            let page = page(&app, &session, error.into_fields()?, false).await?;
            Ok((StatusCode::UNPROCESSABLE_ENTITY, page).into_response())
        }
    }
}

pub async fn revoke(
    State(app): State<App>,
    session: Session,
    Path(id): Path<String>,
    _: Posted,
) -> Result<Redirect> {
    app.db.revoke_by_id(&session.account.id, &id).await?;
    Ok(Redirect::to("/account"))
}

async fn page(
    app: &App,
    session: &Session,
    errors: Vec<FieldError>,
    changed: bool,
) -> Result<Html> {
    let sessions =
        app.db.credentials(CredentialKind::Session, &session.account.id, &session.secret).await?;
    Ok(Html(pages::security(session.viewer(), Security { sessions, errors, changed })))
}

//! Signing in and out, the first account, and links that set a password.

use axum::{
    Form,
    extract::{Path, State},
    http::{StatusCode, header},
    response::{IntoResponse, Redirect, Response},
};
use rankwise_app::pages::{self, Page, SignInForm};
use serde::Deserialize;

use crate::{
    http::{auth::Session, extract::Posted, html::Html},
    services::accounts,
    state::App,
    storage::{Account, CredentialKind},
    support::error::{Error, Result},
};

/// There is no session yet to tie a CSRF token to; the same-origin layer guards these forms.
#[derive(Deserialize)]
pub struct Credentials {
    #[serde(default)]
    pub email: String,
    pub password: String,
}

pub async fn setup_form(State(app): State<App>, Path(secret): Path<String>) -> Result<Response> {
    if app.db.has_passwords().await? {
        return Ok(Redirect::to("/").into_response());
    }
    check_link(&app, &secret).await?;
    Ok(Html(pages::first_account(SignInForm::default())).into_response())
}

pub async fn set_up(
    State(app): State<App>,
    Path(secret): Path<String>,
    Form(form): Form<Credentials>,
) -> Result<Response> {
    check_link(&app, &secret).await?;
    let outcome = accounts::create_first(&app, &form.email, form.password).await;
    enter(&app, outcome, "/", form.email, pages::first_account).await
}

pub async fn sign_in_form(State(app): State<App>) -> Result<Html> {
    if app.db.has_passwords().await? {
        return Ok(Html(pages::sign_in(SignInForm::default())));
    }
    let text = "There is no account yet. To create one, open the link that rankwise printed when it started.";
    Ok(Html(pages::notice(
        "Welcome to rankwise",
        text,
        app.config.demo.then_some(("/demo", "Watch the demo")),
    )))
}

pub async fn sign_in(State(app): State<App>, Form(form): Form<Credentials>) -> Result<Response> {
    let outcome = accounts::verify(&app, &form.email, form.password).await;
    enter(&app, outcome, "/", form.email, pages::sign_in).await
}

pub async fn sign_out(State(app): State<App>, session: Session, _: Posted) -> Result<Response> {
    app.db.revoke_by_secret(&session.secret).await?;
    Ok(([(header::SET_COOKIE, Session::cookie(&app, None))], Redirect::to("/sign-in"))
        .into_response())
}

pub async fn password_form(State(app): State<App>, Path(secret): Path<String>) -> Result<Html> {
    let email = holder_of_link(&app, &secret).await?.email;
    Ok(Html(pages::new_password(SignInForm { email, errors: Vec::new() })))
}

pub async fn set_password(
    State(app): State<App>,
    Path(secret): Path<String>,
    Form(form): Form<Credentials>,
) -> Result<Response> {
    let account = holder_of_link(&app, &secret).await?;
    let outcome =
        accounts::set_password(&app, &account, form.password).await.map(|()| account.clone());
    enter(&app, outcome, "/", account.email, pages::new_password).await
}

async fn holder_of_link(app: &App, secret: &str) -> Result<Account> {
    let advice =
        "This link has expired or has been used. Ask the server’s administrator for a new one.";
    app.db.account_by_secret(CredentialKind::Reset, secret).await?.ok_or(Error::Forbidden(advice))
}

async fn check_link(app: &App, secret: &str) -> Result<()> {
    let advice = "This link has expired or has been used. If there is no account yet, restart rankwise for a new one.";
    app.db.is_setup_secret(secret).await?.then_some(()).ok_or(Error::Forbidden(advice))
}

/// Starts a session and goes `to` a page, or shows the form again with what was wrong.
pub async fn enter(
    app: &App,
    outcome: Result<Account>,
    to: &str,
    email: String,
    form: impl FnOnce(SignInForm) -> Page,
) -> Result<Response> {
    match outcome {
        Ok(account) => start_session(app, &account, to).await,
        Err(error) => {
            let page = form(SignInForm { email, errors: error.into_fields()? });
            Ok((StatusCode::UNPROCESSABLE_ENTITY, Html(page)).into_response())
        }
    }
}

pub async fn start_session(app: &App, account: &Account, to: &str) -> Result<Response> {
    let secret = app.db.issue_credential(CredentialKind::Session, Some(&account.id), "").await?;
    Ok(([(header::SET_COOKIE, Session::cookie(app, Some(&secret)))], Redirect::to(to))
        .into_response())
}

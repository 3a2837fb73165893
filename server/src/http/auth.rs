//! Who is asking. A handler states its rule by the extractors that it takes, from here and `access`.

use axum::{
    extract::FromRequestParts,
    http::{header, request::Parts},
};
use axum_extra::extract::CookieJar;
use rankwise_app::pages::Viewer;
use rankwise_wire::{CSRF_HEADER, Role};

use crate::{
    services::fieldwork::ParticipantSession,
    state::App,
    storage::{Account, CredentialKind},
    support::{
        error::{Error, Result},
        ids,
    },
};

const SESSION_COOKIE: &str = "rankwise_session";

/// A researcher in a browser. On a page that changes anything, take `Posted` as well.
pub struct Session {
    pub account: Account,
    pub secret: String,
}

impl Session {
    pub fn viewer(&self) -> Viewer {
        let Account { email, admin, .. } = self.account.clone();
        Viewer { email, csrf: csrf_token(&self.secret), admin, role: Role::Owner }
    }

    /// The `Set-Cookie` value that starts a session, or with `None` ends it.
    pub fn cookie(app: &App, secret: Option<&str>) -> String {
        let seconds = secret.and(CredentialKind::Session.lifetime()).unwrap_or(0) / 1000;
        let secure = if app.config.is_https() { "; Secure" } else { "" };
        let path = Some(app.config.base_path()).filter(|it| !it.is_empty()).unwrap_or("/");
        let secret = secret.unwrap_or_default();
        format!(
            "{SESSION_COOKIE}={secret}; Path={path}; Max-Age={seconds}; HttpOnly; SameSite=Lax{secure}"
        )
    }
}

impl FromRequestParts<App> for Session {
    type Rejection = Error;

    async fn from_request_parts(parts: &mut Parts, app: &App) -> Result<Self> {
        let refusal =
            || Error::Unauthorized("Sign in, or send an API token as `Authorization: Bearer …`.");
        let secret = session_secret(parts).ok_or_else(refusal)?;
        let account = app.db.account_by_secret(CredentialKind::Session, &secret).await?;
        Ok(Self { account: account.ok_or_else(refusal)?, secret })
    }
}

/// An administrator in a browser.
pub struct Admin(pub Session);

impl FromRequestParts<App> for Admin {
    type Rejection = Error;

    async fn from_request_parts(parts: &mut Parts, app: &App) -> Result<Self> {
        let session = Session::from_request_parts(parts, app).await?;
        session
            .account
            .admin
            .then_some(Self(session))
            .ok_or(Error::Forbidden("Only an administrator may do this."))
    }
}

/// A researcher at the API: with a token, or with a session and, for changes, its CSRF header.
pub struct Researcher(pub Account);

impl FromRequestParts<App> for Researcher {
    type Rejection = Error;

    async fn from_request_parts(parts: &mut Parts, app: &App) -> Result<Self> {
        if let Some(token) = bearer(parts) {
            let account = app.db.account_by_secret(CredentialKind::Api, token).await?;
            let advice = "This API token is unknown or revoked. Make one under “Account”, or with `rankwise admin token`.";
            return account.map(Self).ok_or(Error::Unauthorized(advice));
        }
        let session = Session::from_request_parts(parts, app).await?;
        if !parts.method.is_safe() {
            let sent = parts.headers.get(CSRF_HEADER).and_then(|value| value.to_str().ok());
            check_csrf(Some(&session.secret), sent.unwrap_or_default())?;
        }
        Ok(Self(session.account))
    }
}

pub trait HasAccount: FromRequestParts<App, Rejection = Error> + Send {
    fn account(&self) -> &Account;
}

impl HasAccount for Session {
    fn account(&self) -> &Account {
        &self.account
    }
}

impl HasAccount for Researcher {
    fn account(&self) -> &Account {
        &self.0
    }
}

impl FromRequestParts<App> for ParticipantSession {
    type Rejection = Error;

    async fn from_request_parts(parts: &mut Parts, app: &App) -> Result<Self> {
        let refusal = || {
            Error::Unauthorized(
                "Send the token from joining the survey as `Authorization: Bearer …`.",
            )
        };
        ParticipantSession::by_token(app, bearer(parts).ok_or_else(refusal)?)
            .await?
            .ok_or_else(refusal)
    }
}

pub fn session_secret(parts: &Parts) -> Option<String> {
    Some(CookieJar::from_headers(&parts.headers).get(SESSION_COOKIE)?.value().to_owned())
}

pub fn check_csrf(session_secret: Option<&str>, sent: &str) -> Result<()> {
    // Comparing hashes gives nothing away through timing.
    if session_secret.is_some_and(|secret| ids::hash(&csrf_token(secret)) == ids::hash(sent)) {
        return Ok(());
    }
    Err(Error::Forbidden("This page is from an earlier sign-in. Reload it and try again."))
}

/// Only someone who knows the session's secret can work this out, and it does not reveal it.
fn csrf_token(session_secret: &str) -> String {
    ids::hash(&format!("csrf:{session_secret}"))
}

fn bearer(parts: &Parts) -> Option<&str> {
    let (scheme, token) =
        parts.headers.get(header::AUTHORIZATION)?.to_str().ok()?.split_once(' ')?;
    scheme.eq_ignore_ascii_case("bearer").then(|| token.trim())
}

//! Who is asking, and what is theirs. A handler states its rule by the extractors that it takes.

use std::sync::Arc;

use axum::{
    extract::{FromRequestParts, Path, Query},
    http::{header, request::Parts},
};
use axum_extra::extract::CookieJar;
use rankwise_app::{pages::Viewer, wire::CSRF_HEADER};
use serde::Deserialize;
use utoipa::IntoParams;

use crate::{
    app::App,
    datasets::Opened,
    error::{Error, Result},
    fieldwork::Visit,
    ids,
    storage::{Account, CredentialKind, ItemSet, Survey},
    subject::Subject,
};

const SESSION_COOKIE: &str = "rankwise_session";

/// A researcher in a browser. On a page that changes anything, take `Posted` as well.
pub struct Session {
    pub account: Account,
    pub secret: String,
}

impl Session {
    pub fn viewer(&self) -> Viewer {
        Viewer { email: self.account.email.clone(), csrf: csrf_token(&self.secret) }
    }

    /// The `Set-Cookie` value that starts a session, or with `None` ends it.
    pub fn cookie(app: &App, secret: Option<&str>) -> String {
        let seconds = secret.and(CredentialKind::Session.lifetime()).unwrap_or(0) / 1000;
        let https = app.settings.public_url.as_ref().is_some_and(|url| url.starts_with("https:"));
        let secure = if https { "; Secure" } else { "" };
        let secret = secret.unwrap_or_default();
        format!(
            "{SESSION_COOKIE}={secret}; Path=/; Max-Age={seconds}; HttpOnly; SameSite=Lax{secure}"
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

/// A researcher at the API: with a token, or with a session and, for changes, its CSRF header.
pub struct Researcher(pub Account);

impl FromRequestParts<App> for Researcher {
    type Rejection = Error;

    async fn from_request_parts(parts: &mut Parts, app: &App) -> Result<Self> {
        if let Some(token) = bearer(parts) {
            let account = app.db.account_by_secret(CredentialKind::Api, token).await?;
            let advice = "This API token is unknown or revoked. Make one under “API tokens”, or with `rankwise admin token`.";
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

/// The survey in the path, if it belongs to the asker.
pub struct Owned<Asker> {
    pub asker: Asker,
    pub survey: Survey,
    /// The index of the set that the query names.
    chosen: Option<usize>,
}

impl<Asker> Owned<Asker> {
    /// The item set that the query names, or else the first.
    pub fn set(&self) -> &ItemSet {
        &self.sets()[0]
    }

    /// The item set that the query names, or else all of them.
    pub fn sets(&self) -> &[ItemSet] {
        self.chosen.map_or(&self.survey.sets, |index| &self.survey.sets[index..=index])
    }

    /// Takes in what has been stored since. False if the survey or the set is gone.
    pub async fn reread(&mut self, app: &App) -> anyhow::Result<bool> {
        let has_set = |survey: &Survey| self.chosen.unwrap_or(0) < survey.sets.len();
        let survey = app.db.survey(&self.survey.id).await?.filter(has_set);
        Ok(survey.map(|survey| self.survey = survey).is_some())
    }
}

#[derive(Deserialize)]
struct SurveyPath {
    id: String,
}

#[derive(Deserialize, IntoParams)]
#[into_params(parameter_in = Query)]
pub struct SetChoice {
    /// An item set's number, from 1. Without it, a download has every set, and anything else the first.
    set: Option<usize>,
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

impl<Asker: HasAccount> FromRequestParts<App> for Owned<Asker> {
    type Rejection = Error;

    async fn from_request_parts(parts: &mut Parts, app: &App) -> Result<Self> {
        let asker = Asker::from_request_parts(parts, app).await?;
        let Path(SurveyPath { id }) =
            Path::from_request_parts(parts, app).await.map_err(|_| Error::NotFound("survey"))?;
        let survey = app
            .db
            .survey(&id)
            .await?
            .filter(|survey| survey.owner_id.as_ref() == Some(&asker.account().id));
        let survey = survey.ok_or(Error::NotFound("survey"))?;
        let unknown = || Error::NotFound("item set");
        let Query(SetChoice { set }) = Query::try_from_uri(&parts.uri).map_err(|_| unknown())?;
        let index = |number| survey.sets.iter().position(|set| set.number == number);
        let chosen = set.map(|number| index(number).ok_or_else(unknown)).transpose()?;
        Ok(Self { asker, survey, chosen })
    }
}

/// The data set in the path, if it belongs to the asker.
pub struct OwnedDataset<Asker> {
    pub asker: Asker,
    pub opened: Arc<Opened>,
}

#[derive(Deserialize)]
struct DatasetPath {
    dataset: String,
}

impl<Asker: HasAccount> FromRequestParts<App> for OwnedDataset<Asker> {
    type Rejection = Error;

    async fn from_request_parts(parts: &mut Parts, app: &App) -> Result<Self> {
        let asker = Asker::from_request_parts(parts, app).await?;
        let unknown = || Error::NotFound("data set");
        let Path(DatasetPath { dataset }) =
            Path::from_request_parts(parts, app).await.map_err(|_| unknown())?;
        let summary = app.db.dataset(&asker.account().id, &dataset).await?.ok_or_else(unknown)?;
        Ok(Self { asker, opened: app.datasets.open(&app.db, summary).await? })
    }
}

/// Whichever of the two the path names.
pub struct Examined<Asker> {
    pub asker: Asker,
    pub subject: Subject,
}

impl<Asker: HasAccount> FromRequestParts<App> for Examined<Asker> {
    type Rejection = Error;

    async fn from_request_parts(parts: &mut Parts, app: &App) -> Result<Self> {
        if Path::<DatasetPath>::from_request_parts(parts, app).await.is_ok() {
            let OwnedDataset { asker, opened } =
                OwnedDataset::from_request_parts(parts, app).await?;
            return Ok(Self { asker, subject: Subject::Dataset(opened) });
        }
        let owned = Owned::<Asker>::from_request_parts(parts, app).await?;
        let sets = owned.sets().to_vec();
        Ok(Self { asker: owned.asker, subject: Subject::Survey(Box::new(owned.survey), sets) })
    }
}

impl FromRequestParts<App> for Visit {
    type Rejection = Error;

    async fn from_request_parts(parts: &mut Parts, app: &App) -> Result<Self> {
        let refusal = || {
            Error::Unauthorized(
                "Send the token from joining the survey as `Authorization: Bearer …`.",
            )
        };
        Visit::by_token(app, bearer(parts).ok_or_else(refusal)?).await?.ok_or_else(refusal)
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

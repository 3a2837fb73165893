//! What every handler of the editor works with.

use axum::{
    extract::{FromRequestParts, Query},
    http::request::Parts,
    response::Redirect,
};
use rankwise_app::pages::{Editing, Invitation};
use rankwise_wire::{FieldError, script::Entry};
use serde::{Deserialize, Serialize};

use crate::{
    http::{
        access::{self, Access},
        auth::Session,
        extract::Origin,
        pages::dashboard::{heading, invitation},
    },
    services::surveys::definition::{self, NewSurvey},
    state::App,
    storage::{Account, ItemSet, Survey},
    support::error::{Error, Result},
};

pub struct EditorContext {
    pub app: App,
    pub place: Place,
    /// The survey as it is stored, in the shape in which it is changed.
    pub stored: NewSurvey,
    /// Whether anyone has begun it.
    pub begun: bool,
    access: Access<Session, access::Editing>,
    origin: Origin,
}

/// The query of an editor's page.
#[derive(Clone, Default, Deserialize, Serialize)]
pub struct Place {
    pub set: Option<usize>,
    /// Of a set or a question.
    pub name: Option<String>,
    pub entry: Option<Entry>,
    /// A fingerprint of what the form was filled from.
    pub basis: Option<String>,
    pub saved: Option<bool>,
}

impl FromRequestParts<App> for EditorContext {
    type Rejection = Error;

    async fn from_request_parts(parts: &mut Parts, app: &App) -> Result<Self> {
        let access = Access::<Session, _>::from_request_parts(parts, app).await?;
        let Query(place) = Query::try_from_uri(&parts.uri).map_err(|_| Error::NotFound("page"))?;
        let Ok(origin) = Origin::from_request_parts(parts, app).await;
        let stored = definition::request_for(&access.survey, &app.db).await?;
        let begun = app.db.has_participants(&access.survey.id).await?;
        Ok(Self { app: app.clone(), place, stored, begun, access, origin })
    }
}

impl EditorContext {
    pub fn survey(&self) -> &Survey {
        &self.access.survey
    }

    pub fn account(&self) -> &Account {
        &self.access.asker.account
    }

    pub fn set(&self) -> &ItemSet {
        self.access.set()
    }

    pub async fn edit(&self, change: impl Fn(&mut NewSurvey) -> Result<()>) -> Result<Survey> {
        definition::edit(&self.app.db, &self.survey().id, self.account(), change).await
    }

    pub fn address(&self, page: &str, place: &Place) -> Result<String> {
        Ok(format!("/surveys/{}{page}?{}", self.survey().id, serde_html_form::to_string(place)?))
    }

    /// To a page that says so.
    pub fn saved(&self, page: &str, set: Option<usize>) -> Result<Redirect> {
        let place = Place { set, saved: Some(true), ..Place::default() };
        Ok(Redirect::to(&self.address(page, &place)?))
    }

    pub async fn editing(&self, action: String, errors: Vec<FieldError>) -> Result<Editing> {
        Ok(Editing {
            viewer: self.access.viewer(),
            survey: heading(&self.app, self.survey(), self.set()).await?,
            action,
            begun: self.begun,
            saved: self.place.saved.is_some(),
            errors,
        })
    }

    pub async fn invitation(&self, entry: Entry) -> Result<Invitation> {
        Ok(invitation(&self.app, self.survey(), entry, &self.origin).await?)
    }
}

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
    /// In place of `set` in a form's address, since sets may be removed while it is open: the name
    /// that its set had, and its number.
    pub of: Option<String>,
    pub was: Option<usize>,
    /// Whether to open the survey once the form is saved.
    pub open: Option<bool>,
}

impl FromRequestParts<App> for EditorContext {
    type Rejection = Error;

    async fn from_request_parts(parts: &mut Parts, app: &App) -> Result<Self> {
        let mut access = Access::<Session, _>::from_request_parts(parts, app).await?;
        let Query::<Place>(mut place) =
            Query::try_from_uri(&parts.uri).map_err(|_| Error::NotFound("page"))?;
        if let Some(name) = &place.of {
            let sets = &access.survey.sets;
            let named = sets.iter().position(|set| set.name == *name);
            let index = named.or(sets.iter().position(|set| Some(set.number) == place.was));
            access.choose(index);
            place.set = index.filter(|&index| index > 0).map(|index| index + 1);
        }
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

    fn address(&self, page: &str, place: &Place) -> Result<String> {
        Ok(format!("/surveys/{}{page}?{}", self.survey().id, serde_html_form::to_string(place)?))
    }

    /// Where a form is sent. `basis` is a fingerprint of what it was filled from.
    pub fn action(&self, page: &str, basis: Option<String>) -> Result<String> {
        let (of, was) = (Some(self.set().name.clone()), Some(self.set().number));
        let Place { name, entry, .. } = self.place.clone();
        self.address(page, &Place { name, entry, basis, of, was, ..Place::default() })
    }

    /// Fails if the form was about a set that has gone. The page then offers it for another.
    pub fn require_same_set(&self) -> Result<()> {
        let now = &self.set().name;
        let Some(then) = self.place.of.as_ref().filter(|then| *then != now) else { return Ok(()) };
        let message = format!(
            "The set “{then}” was renamed or removed after you opened the page. Send this again to apply it to “{now}”."
        );
        Err(Error::invalid("", message))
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

//! What the asker may do with the survey, data set or analysis in the path. To someone with no
//! role in it, it does not exist.

use std::{marker::PhantomData, sync::Arc};

use axum::{
    extract::{FromRequestParts, Path, Query},
    http::{Method, request::Parts},
};
use rankwise_app::pages::Viewer;
use rankwise_wire::Role;
use serde::Deserialize;
use utoipa::IntoParams;

use super::auth::{HasAccount, Researcher, Session};
use crate::{
    cache::datasets::LoadedDataset,
    services::results::ResultsSource,
    state::App,
    storage::{Account, ItemSet, Survey},
    support::error::{Error, Result},
};

/// The least role that a route takes.
pub trait Need: Send + Sync {
    fn least(method: &Method) -> Role;
}

/// Viewers read, and editors change.
pub struct ByMethod;
pub struct Viewing;
pub struct Editing;
pub struct Owning;

impl Need for ByMethod {
    fn least(method: &Method) -> Role {
        if method.is_safe() { Role::Viewer } else { Role::Editor }
    }
}

impl Need for Viewing {
    fn least(_: &Method) -> Role {
        Role::Viewer
    }
}

impl Need for Editing {
    fn least(_: &Method) -> Role {
        Role::Editor
    }
}

impl Need for Owning {
    fn least(_: &Method) -> Role {
        Role::Owner
    }
}

/// Gives the survey, and the account's role in it.
async fn admit(
    app: &App,
    account: &Account,
    survey: &str,
    least: Role,
    unknown: &'static str,
) -> Result<(Survey, Role)> {
    let role = app.db.role(survey, &account.id).await?.ok_or(Error::NotFound(unknown))?;
    if role < least {
        return Err(Error::Forbidden(match least {
            Role::Owner => "Only an owner of this survey may do this.",
            _ => "You may only view this survey. An owner can make you an editor.",
        }));
    }
    Ok((app.db.survey(survey).await?.ok_or(Error::NotFound(unknown))?, role))
}

/// The survey in the path.
pub struct Access<Asker, Least = ByMethod> {
    pub asker: Asker,
    pub survey: Survey,
    pub role: Role,
    /// The index of the set that the query names.
    chosen: Option<usize>,
    least: PhantomData<Least>,
}

impl<Asker, Least> Access<Asker, Least> {
    /// The item set that the query names, or else the first.
    pub fn set(&self) -> &ItemSet {
        &self.sets()[0]
    }

    /// The item set that the query names, or else all of them.
    pub fn sets(&self) -> &[ItemSet] {
        self.chosen.map_or(&self.survey.sets, |index| &self.survey.sets[index..=index])
    }

    /// As if the query had named the set with this index.
    pub fn choose(&mut self, index: Option<usize>) {
        self.chosen = index;
    }

    /// Takes in what has been stored since. False if the survey or the set is gone.
    pub async fn reread(&mut self, app: &App) -> anyhow::Result<bool> {
        let has_set = |survey: &Survey| self.chosen.unwrap_or(0) < survey.sets.len();
        let survey = app.db.survey(&self.survey.id).await?.filter(has_set);
        Ok(survey.map(|survey| self.survey = survey).is_some())
    }
}

impl<Least> Access<Session, Least> {
    pub fn viewer(&self) -> Viewer {
        Viewer { role: self.role, ..self.asker.viewer() }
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
    pub set: Option<usize>,
}

impl<Asker: HasAccount, Least: Need> FromRequestParts<App> for Access<Asker, Least> {
    type Rejection = Error;

    async fn from_request_parts(parts: &mut Parts, app: &App) -> Result<Self> {
        let asker = Asker::from_request_parts(parts, app).await?;
        let Path(SurveyPath { id }) =
            Path::from_request_parts(parts, app).await.map_err(|_| Error::NotFound("survey"))?;
        let (survey, role) =
            admit(app, asker.account(), &id, Least::least(&parts.method), "survey").await?;
        let unknown = || Error::NotFound("item set");
        let Query(SetChoice { set }) = Query::try_from_uri(&parts.uri).map_err(|_| unknown())?;
        let index = |number| survey.sets.iter().position(|set| set.number == number);
        let chosen = set.map(|number| index(number).ok_or_else(unknown)).transpose()?;
        Ok(Self { asker, survey, role, chosen, least: PhantomData })
    }
}

/// The data set in the path, if it belongs to the asker.
pub struct OwnedDataset<Asker> {
    pub asker: Asker,
    pub loaded: Arc<LoadedDataset>,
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
        Ok(Self { asker, loaded: app.datasets.open(&app.db, summary).await? })
    }
}

/// Whichever of the two the path names.
pub struct Examined<Asker> {
    pub asker: Asker,
    pub source: ResultsSource,
    pub role: Role,
}

impl Examined<Session> {
    pub fn viewer(&self) -> Viewer {
        Viewer { role: self.role, ..self.asker.viewer() }
    }
}

impl<Asker: HasAccount> FromRequestParts<App> for Examined<Asker> {
    type Rejection = Error;

    async fn from_request_parts(parts: &mut Parts, app: &App) -> Result<Self> {
        if Path::<DatasetPath>::from_request_parts(parts, app).await.is_ok() {
            let OwnedDataset { asker, loaded } =
                OwnedDataset::from_request_parts(parts, app).await?;
            return Ok(Self { asker, source: ResultsSource::Dataset(loaded), role: Role::Owner });
        }
        let access = Access::<Asker>::from_request_parts(parts, app).await?;
        let sets = access.sets().to_vec();
        let Access { asker, survey, role, .. } = access;
        Ok(Self { asker, source: ResultsSource::Survey(Box::new(survey), sets), role })
    }
}

/// The analysis in a path that names nothing else.
pub struct Analysed {
    pub asker: Account,
    pub source: ResultsSource,
    pub id: String,
}

impl FromRequestParts<App> for Analysed {
    type Rejection = Error;

    async fn from_request_parts(parts: &mut Parts, app: &App) -> Result<Self> {
        let Researcher(asker) = Researcher::from_request_parts(parts, app).await?;
        let unknown = || Error::NotFound("analysis");
        let Path::<String>(id) =
            Path::from_request_parts(parts, app).await.map_err(|_| unknown())?;
        let stored = app.db.analysis(&id).await?.ok_or_else(unknown)?;
        let source = match stored.survey {
            Some(survey) => {
                let (survey, _) =
                    admit(app, &asker, &survey, ByMethod::least(&parts.method), "analysis").await?;
                ResultsSource::of_set(&survey, survey.set_by_id(&stored.source)?)
            }
            None => {
                let summary =
                    app.db.dataset(&asker.id, &stored.source).await?.ok_or_else(unknown)?;
                ResultsSource::Dataset(app.datasets.open(&app.db, summary).await?)
            }
        };
        Ok(Self { asker, source, id })
    }
}

//! Rankings that were collected elsewhere.

use anyhow::Context;
use axum::{Json, extract::State, http::StatusCode};
use rankwise_app::pages::ReadingForm;
use rankwise_formats::{Covariate, Format};
use rankwise_wire::{DatasetSummary, frequency};
use serde::{Deserialize, Serialize};
use utoipa::{IntoParams, ToSchema};

use crate::{
    cache::datasets::{Content, LoadedDataset},
    http::{access::OwnedDataset, auth::Researcher, extract::Parameters, upload::FileBody},
    services::{datasets, surveys::definition::title_of_file},
    state::App,
    support::{clock, error::Result, ids},
};

#[derive(Deserialize, IntoParams)]
#[into_params(parameter_in = Query)]
pub struct Titled {
    pub title: Option<String>,
}

#[derive(Deserialize, IntoParams)]
#[into_params(parameter_in = Query)]
pub struct Kind {
    /// Whether the file holds open-ended lists, in people's own words.
    lists: Option<bool>,
}

#[derive(Serialize, ToSchema)]
pub struct ListedDataset {
    id: String,
    title: String,
    /// Counted by weight.
    #[serde(serialize_with = "frequency")]
    rankings: f64,
    #[schema(format = DateTime)]
    created_at: String,
}

#[derive(Serialize, ToSchema)]
pub struct Dataset {
    #[serde(flatten)]
    listed: ListedDataset,
    /// What the file was recognised as, such as `qualtrics`. Null for open-ended lists.
    #[schema(value_type = Option<String>)]
    format: Option<Format>,
    /// The one that was read, in a format that can hold several.
    question: Option<String>,
    items: Vec<String>,
    /// The names of the file's other columns.
    covariates: Vec<String>,
    /// What was dropped, merged or assumed.
    warnings: Vec<String>,
}

#[derive(Serialize, ToSchema)]
pub struct DatasetList {
    /// Newest first.
    datasets: Vec<ListedDataset>,
}

impl From<DatasetSummary> for ListedDataset {
    fn from(DatasetSummary { id, title, rankings, created_at, .. }: DatasetSummary) -> Self {
        Self { id, title, rankings, created_at: clock::format(created_at) }
    }
}

impl From<&LoadedDataset> for Dataset {
    fn from(LoadedDataset { summary, content }: &LoadedDataset) -> Self {
        let names = |all: &[Covariate]| all.iter().map(|it| it.name().to_owned()).collect();
        let listed = summary.clone().into();
        match content {
            Content::Rankings(data, _) => Self {
                listed,
                format: Some(data.format),
                question: data.question.clone(),
                items: data.items.clone(),
                covariates: names(&data.covariates),
                warnings: data.notices(),
            },
            Content::Lists(lists) => {
                let (covariates, warnings) = (names(&lists.covariates), lists.warnings.clone());
                Self {
                    listed,
                    format: None,
                    question: None,
                    items: Vec::new(),
                    covariates,
                    warnings,
                }
            }
        }
    }
}

/// Upload rankings
///
/// The body is the file itself, in any format that `rankwise fit` reads. Where it could mean two
/// things, the answer is 422, and its `errors` name the parameter that settles it.
#[utoipa::path(post, path = "/api/v1/datasets", operation_id = "create_dataset", tag = "data sets",
    security(("researcher" = [])), params(Titled, Kind, ReadingForm), request_body(content(("*/*"))),
    responses((status = CREATED, description = "It is kept", body = Dataset)))]
pub async fn create(
    State(app): State<App>,
    Researcher(account): Researcher,
    Parameters(Titled { title }): Parameters<Titled>,
    Parameters(Kind { lists }): Parameters<Kind>,
    Parameters(form): Parameters<ReadingForm>,
    FileBody(bytes): FileBody,
) -> Result<(StatusCode, Json<Dataset>)> {
    let (id, title) = (ids::new_id(), title.unwrap_or(title_of_file("")));
    if lists == Some(true) {
        datasets::keep_lists(&app, &id, &account.id, &title, bytes).await?;
    } else {
        let data = datasets::read(&app, bytes, form).await?;
        datasets::keep(&app, &id, &account.id, &title, data).await?;
    }
    let summary = app.db.dataset(&account.id, &id).await?.context("the new data set is gone")?;
    Ok((StatusCode::CREATED, Json(app.datasets.open(&app.db, summary).await?.as_ref().into())))
}

/// List your data sets
#[utoipa::path(get, path = "/api/v1/datasets", operation_id = "list_datasets", tag = "data sets",
    security(("researcher" = [])), responses((status = OK, description = "All of them", body = DatasetList)))]
pub async fn list(
    State(app): State<App>,
    Researcher(account): Researcher,
) -> Result<Json<DatasetList>> {
    let datasets = app.db.datasets_of(&account.id).await?.into_iter().map(Into::into).collect();
    Ok(Json(DatasetList { datasets }))
}

/// Read a data set
#[utoipa::path(get, path = "/api/v1/datasets/{dataset}", operation_id = "show_dataset", tag = "data sets",
    security(("researcher" = [])), params(("dataset" = String, Path)),
    responses((status = OK, description = "The data set", body = Dataset)))]
pub async fn show(owned: OwnedDataset<Researcher>) -> Json<Dataset> {
    Json(owned.loaded.as_ref().into())
}

/// Delete a data set
///
/// One that gives a survey a head start has to stay.
#[utoipa::path(delete, path = "/api/v1/datasets/{dataset}", operation_id = "delete_dataset", tag = "data sets",
    security(("researcher" = [])), params(("dataset" = String, Path)),
    responses((status = NO_CONTENT, description = "It is gone")))]
pub async fn delete(State(app): State<App>, owned: OwnedDataset<Researcher>) -> Result<StatusCode> {
    datasets::delete(&app, &owned.loaded.summary, &owned.asker.0)
        .await
        .map(|()| StatusCode::NO_CONTENT)
}

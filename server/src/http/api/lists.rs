//! Open-ended lists, of a survey or a data set.

use axum::{Json, extract::State, http::StatusCode};
use rankwise_wire::{Coding, ListResults, Recoding};
use serde::{Deserialize, Serialize};
use utoipa::{IntoParams, ToSchema};

use crate::{
    http::{
        access::{Examined, SetChoice},
        auth::Researcher,
        extract::{IgnoredBody, JsonBody, Parameters},
    },
    services::results::{list_results, lists},
    state::App,
    support::error::{Error, Result},
};

type Asked = Examined<Researcher>;
type Drafted = Result<(StatusCode, Json<FollowUp>)>;

#[derive(Deserialize, IntoParams)]
#[into_params(parameter_in = Query)]
pub struct Subgroup {
    /// Only those who meet a condition, such as `age>=30`.
    #[serde(rename = "where")]
    condition: Option<String>,
}

#[derive(Serialize, ToSchema)]
pub struct FollowUp {
    /// Of the new survey.
    id: String,
}

/// Incidence, severity and the lengths of lists
#[utoipa::path(get, path = "/api/v1/surveys/{id}/risk-map", tag = "lists", security(("researcher" = [])),
    params(("id" = String, Path), SetChoice, Subgroup), responses((status = OK, description = "As they are coded now", body = ListResults)))]
pub async fn risk_map(
    State(app): State<App>,
    Examined { source, .. }: Asked,
    Parameters(Subgroup { condition }): Parameters<Subgroup>,
) -> Result<Json<ListResults>> {
    let results =
        list_results(&source, lists::require_coded(&app, &source).await?, condition).await?;
    results.map(Json).map_err(|refusal| Error::Invalid(vec![refusal]))
}

/// The categories, with their spellings
#[utoipa::path(get, path = "/api/v1/surveys/{id}/coding", tag = "lists", security(("researcher" = [])),
    params(("id" = String, Path), SetChoice), responses((status = OK, description = "The coding", body = Coding)))]
pub async fn coding(State(app): State<App>, asked: Asked) -> Result<Json<Coding>> {
    lists::coding(&app, &asked.source).await.map(Json)
}

/// Change the coding
#[utoipa::path(post, path = "/api/v1/surveys/{id}/coding", tag = "lists", security(("researcher" = [])),
    params(("id" = String, Path), SetChoice), request_body = Recoding,
    responses((status = OK, description = "The coding as it now is", body = Coding)))]
pub async fn recode(
    State(app): State<App>,
    asked: Asked,
    JsonBody(change): JsonBody<Recoding>,
) -> Result<Json<Coding>> {
    lists::recode(&app, &asked.source, change).await?;
    coding(State(app), asked).await
}

/// Draft a survey that ranks the categories
#[utoipa::path(post, path = "/api/v1/surveys/{id}/follow-up", tag = "lists", security(("researcher" = [])),
    params(("id" = String, Path), SetChoice), responses((status = CREATED, description = "The draft", body = FollowUp)))]
pub async fn follow_up(State(app): State<App>, asked: Asked, _: IgnoredBody) -> Drafted {
    let id = lists::follow_up(&app, &asked.source, &asked.asker.0.id).await?.id;
    Ok((StatusCode::CREATED, Json(FollowUp { id })))
}

/// Incidence, severity and the lengths of uploaded lists
#[utoipa::path(get, path = "/api/v1/datasets/{dataset}/risk-map", tag = "lists", security(("researcher" = [])),
    params(("dataset" = String, Path), Subgroup), responses((status = OK, description = "As they are coded now", body = ListResults)))]
pub async fn dataset_risk_map(
    app: State<App>,
    asked: Asked,
    subgroup: Parameters<Subgroup>,
) -> Result<Json<ListResults>> {
    risk_map(app, asked, subgroup).await
}

/// The categories of uploaded lists
#[utoipa::path(get, path = "/api/v1/datasets/{dataset}/coding", tag = "lists", security(("researcher" = [])),
    params(("dataset" = String, Path)), responses((status = OK, description = "The coding", body = Coding)))]
pub async fn dataset_coding(app: State<App>, asked: Asked) -> Result<Json<Coding>> {
    coding(app, asked).await
}

/// Change the coding of uploaded lists
#[utoipa::path(post, path = "/api/v1/datasets/{dataset}/coding", tag = "lists", security(("researcher" = [])),
    params(("dataset" = String, Path)), request_body = Recoding,
    responses((status = OK, description = "The coding as it now is", body = Coding)))]
pub async fn recode_dataset(
    app: State<App>,
    asked: Asked,
    change: JsonBody<Recoding>,
) -> Result<Json<Coding>> {
    recode(app, asked, change).await
}

/// Draft a survey that ranks the categories of uploaded lists
#[utoipa::path(post, path = "/api/v1/datasets/{dataset}/follow-up", tag = "lists", security(("researcher" = [])),
    params(("dataset" = String, Path)), responses((status = CREATED, description = "The draft", body = FollowUp)))]
pub async fn dataset_follow_up(app: State<App>, asked: Asked, body: IgnoredBody) -> Drafted {
    follow_up(app, asked, body).await
}

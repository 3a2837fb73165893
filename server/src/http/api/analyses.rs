//! Any model, on a survey or a data set.

use axum::{Json, extract::State, http::StatusCode};
use rankwise_wire::{SavedAnalysis, Settings};
use serde::Serialize;
use utoipa::ToSchema;

use crate::{
    http::{
        access::{Analysed, Examined, SetChoice},
        auth::Researcher,
        extract::{ByteOrderMark, IgnoredBody, JsonBody, Parameters},
    },
    services::{
        downloads::{self, Download},
        jobs::analyses,
    },
    state::App,
    support::error::Result,
};

type Started = Result<(StatusCode, Json<SavedAnalysis>)>;
type Listed = Result<Json<AnalysisList>>;

#[derive(Serialize, ToSchema)]
pub struct AnalysisList {
    /// Newest first.
    analyses: Vec<SavedAnalysis>,
}

/// Analyse one item set
///
/// One that takes over two seconds comes back as `running`. Ask for it again by its id.
#[utoipa::path(post, path = "/api/v1/surveys/{id}/analyses", tag = "analyses", security(("researcher" = [])),
    params(("id" = String, Path), SetChoice), request_body = Settings,
    responses((status = CREATED, description = "The analysis", body = SavedAnalysis)))]
pub async fn start_analysis(
    State(app): State<App>,
    Examined { asker, source, .. }: Examined<Researcher>,
    JsonBody(settings): JsonBody<Settings>,
) -> Started {
    Ok((StatusCode::CREATED, Json(analyses::start(&app, &asker.0.id, &source, settings).await?)))
}

/// The analyses of one item set
#[utoipa::path(get, path = "/api/v1/surveys/{id}/analyses", tag = "analyses", security(("researcher" = [])),
    params(("id" = String, Path), SetChoice), responses((status = OK, description = "All of them", body = AnalysisList)))]
pub async fn analyses(State(app): State<App>, examined: Examined<Researcher>) -> Listed {
    Ok(Json(AnalysisList { analyses: analyses::list(&app, &examined.source).await? }))
}

/// Analyse a data set
#[utoipa::path(post, path = "/api/v1/datasets/{dataset}/analyses", tag = "analyses", security(("researcher" = [])),
    params(("dataset" = String, Path)), request_body = Settings,
    responses((status = CREATED, description = "The analysis", body = SavedAnalysis)))]
pub async fn start_dataset_analysis(
    app: State<App>,
    examined: Examined<Researcher>,
    settings: JsonBody<Settings>,
) -> Started {
    start_analysis(app, examined, settings).await
}

/// The analyses of a data set
#[utoipa::path(get, path = "/api/v1/datasets/{dataset}/analyses", tag = "analyses", security(("researcher" = [])),
    params(("dataset" = String, Path)), responses((status = OK, description = "All of them", body = AnalysisList)))]
pub async fn dataset_analyses(app: State<App>, examined: Examined<Researcher>) -> Listed {
    analyses(app, examined).await
}

/// One analysis
#[utoipa::path(get, path = "/api/v1/analyses/{analysis}", tag = "analyses", security(("researcher" = [])),
    params(("analysis" = String, Path)), responses((status = OK, description = "As far as it has come", body = SavedAnalysis)))]
pub async fn analysis(
    State(app): State<App>,
    Analysed { source, id, .. }: Analysed,
) -> Result<Json<SavedAnalysis>> {
    Ok(Json(analyses::find(&app, &source, &id).await?))
}

/// Who is in which group
///
/// For an analysis with groups: a row for each participant, with the chance of each group.
#[utoipa::path(get, path = "/api/v1/analyses/{analysis}/memberships.csv", tag = "analyses", security(("researcher" = [])),
    params(("analysis" = String, Path), ByteOrderMark), responses((status = OK, description = "The file", content_type = "text/csv")))]
pub async fn memberships(
    State(app): State<App>,
    Analysed { asker, source, id }: Analysed,
    Parameters(ByteOrderMark { bom }): Parameters<ByteOrderMark>,
) -> Result<Download> {
    Ok(downloads::memberships(&app, &source, &id, &asker).await?.marked(bom))
}

/// Delete an analysis, which also stops it
#[utoipa::path(delete, path = "/api/v1/analyses/{analysis}", tag = "analyses", security(("researcher" = [])),
    params(("analysis" = String, Path)), responses((status = NO_CONTENT, description = "It is gone")))]
pub async fn delete_analysis(
    State(app): State<App>,
    Analysed { asker, source, id }: Analysed,
    _: IgnoredBody,
) -> Result<StatusCode> {
    analyses::delete(&app, &source, &id, &asker).await.map(|()| StatusCode::NO_CONTENT)
}

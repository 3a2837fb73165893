//! Any model, on a survey or a data set.

use axum::{Json, extract::State, http::StatusCode};
use rankwise_app::wire::{SavedAnalysis, Settings};
use serde::Serialize;
use utoipa::ToSchema;

use crate::{
    analysis::saved,
    app::App,
    error::Result,
    export::Download,
    http::{
        access::{Analysed, Examined, SetChoice},
        auth::Researcher,
        extract::{IgnoredBody, JsonBody},
    },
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
    Examined { asker, subject, .. }: Examined<Researcher>,
    JsonBody(settings): JsonBody<Settings>,
) -> Started {
    Ok((StatusCode::CREATED, Json(saved::start(&app, &asker.0.id, &subject, settings).await?)))
}

/// The analyses of one item set
#[utoipa::path(get, path = "/api/v1/surveys/{id}/analyses", tag = "analyses", security(("researcher" = [])),
    params(("id" = String, Path), SetChoice), responses((status = OK, description = "All of them", body = AnalysisList)))]
pub async fn analyses(State(app): State<App>, examined: Examined<Researcher>) -> Listed {
    Ok(Json(AnalysisList { analyses: saved::list(&app, &examined.subject).await? }))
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
    Analysed { subject, id, .. }: Analysed,
) -> Result<Json<SavedAnalysis>> {
    Ok(Json(saved::find(&app, &subject, &id).await?))
}

/// Who is in which group
///
/// For an analysis with groups: a row for each participant, with the chance of each group.
#[utoipa::path(get, path = "/api/v1/analyses/{analysis}/memberships.csv", tag = "analyses", security(("researcher" = [])),
    params(("analysis" = String, Path)), responses((status = OK, description = "The file", content_type = "text/csv")))]
pub async fn memberships(
    State(app): State<App>,
    Analysed { asker, subject, id }: Analysed,
) -> Result<Download> {
    saved::memberships(&app, &subject, &id, &asker).await
}

/// Delete an analysis, which also stops it
#[utoipa::path(delete, path = "/api/v1/analyses/{analysis}", tag = "analyses", security(("researcher" = [])),
    params(("analysis" = String, Path)), responses((status = NO_CONTENT, description = "It is gone")))]
pub async fn delete_analysis(
    State(app): State<App>,
    Analysed { asker, subject, id }: Analysed,
    _: IgnoredBody,
) -> Result<StatusCode> {
    saved::delete(&app, &subject, &id, &asker).await.map(|()| StatusCode::NO_CONTENT)
}

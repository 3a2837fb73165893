use axum::{Json, extract::State};
use rankwise_wire::{Action, DropOut, ResponseList, ResponseQuery};
use serde::Serialize;
use utoipa::ToSchema;

use crate::{
    http::{
        access::{Access, SetChoice},
        auth::Researcher,
        extract::{JsonBody, Parameters},
    },
    services::quality::{self, DecisionRequest},
    state::App,
    support::{clock, error::Result},
};

#[derive(Serialize, ToSchema)]
pub struct Decided {
    /// How many answers changed. Those that already stood as asked are left alone.
    changed: usize,
}

/// List the responses of one item set
///
/// With time taken, moves, agreement, flags and the log of exclusions. A page past the last is empty.
#[utoipa::path(get, path = "/api/v1/surveys/{id}/responses", tag = "quality", security(("researcher" = [])),
    params(("id" = String, Path), SetChoice, ResponseQuery),
    responses((status = OK, description = "One page of them", body = ResponseList)))]
pub async fn responses(
    State(app): State<App>,
    access: Access<Researcher>,
    Parameters(query): Parameters<ResponseQuery>,
) -> Result<Json<ResponseList>> {
    quality::list(&app, &access.survey, access.set(), &query, &[], access.role).await.map(Json)
}

/// Exclude answers
///
/// They leave the estimates, the choice of subsets and `rankings.csv`. Sending it again is harmless.
#[utoipa::path(post, path = "/api/v1/surveys/{id}/responses/exclude", operation_id = "exclude_responses",
    tag = "quality", security(("researcher" = [])), params(("id" = String, Path)), request_body = DecisionRequest,
    responses((status = OK, description = "They are excluded", body = Decided)))]
pub async fn exclude(
    State(app): State<App>,
    Access { survey, asker, .. }: Access<Researcher>,
    JsonBody(request): JsonBody<DecisionRequest>,
) -> Result<Json<Decided>> {
    let changed = quality::decide(&app, &survey, &asker.0, Action::Exclude, &request).await?;
    Ok(Json(Decided { changed }))
}

/// Restore excluded answers
///
/// Untouched ones too. Sending it again is harmless.
#[utoipa::path(post, path = "/api/v1/surveys/{id}/responses/restore", operation_id = "restore_responses",
    tag = "quality", security(("researcher" = [])), params(("id" = String, Path)), request_body = DecisionRequest,
    responses((status = OK, description = "They count", body = Decided)))]
pub async fn restore(
    State(app): State<App>,
    Access { survey, asker, .. }: Access<Researcher>,
    JsonBody(request): JsonBody<DecisionRequest>,
) -> Result<Json<Decided>> {
    let changed = quality::decide(&app, &survey, &asker.0, Action::Restore, &request).await?;
    Ok(Json(Decided { changed }))
}

/// How many people reached and left each screen
#[utoipa::path(get, path = "/api/v1/surveys/{id}/drop-out", tag = "quality", security(("researcher" = [])),
    params(("id" = String, Path)), responses((status = OK, description = "For the whole survey", body = DropOut)))]
pub async fn drop_out(State(app): State<App>, access: Access<Researcher>) -> Result<Json<DropOut>> {
    Ok(Json(quality::drop_out(&app.db, &access.survey, clock::now()).await?))
}

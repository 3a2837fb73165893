use axum::{
    Json,
    extract::{Path, State},
    http::StatusCode,
    response::{IntoResponse, Response},
};
use rankwise_app::wire::{Answer, Familiarity, Joined, Task};
use serde::Serialize;
use utoipa::ToSchema;

use crate::{
    app::App,
    error::Result,
    fieldwork,
    http::extract::{IgnoredBody, JsonBody},
    storage::Participant,
};

/// Says that what was sent is on disk.
#[derive(Serialize, ToSchema)]
pub struct Receipt {
    /// The task's id.
    id: String,
}

/// Join an open survey
#[utoipa::path(post, path = "/api/v1/surveys/{id}/participants", tag = "participants",
    params(("id" = String, Path)), responses((status = CREATED, description = "A new participant", body = Joined)))]
pub async fn join(
    State(app): State<App>,
    Path(survey): Path<String>,
    _: IgnoredBody,
) -> Result<(StatusCode, Json<Joined>)> {
    let (_, token) = fieldwork::join(&app, &survey, false).await?;
    Ok((StatusCode::CREATED, Json(Joined { token })))
}

/// Take a task
///
/// The same task comes back until it is answered.
#[utoipa::path(post, path = "/api/v1/task", tag = "participants", security(("participant" = [])),
    responses((status = OK, description = "The task", body = Task), (status = NO_CONTENT, description = "None is left")))]
pub async fn task(
    State(app): State<App>,
    participant: Participant,
    _: IgnoredBody,
) -> Result<Response> {
    Ok(match fieldwork::current_task(&app, &participant).await? {
        Some(task) => Json(task).into_response(),
        None => StatusCode::NO_CONTENT.into_response(),
    })
}

/// Answer a task
///
/// Sending the same order again is harmless. A different one gets 409, and anything but the
/// task's items, once each, gets 422.
#[utoipa::path(put, path = "/api/v1/tasks/{id}/response", tag = "participants", security(("participant" = [])),
    params(("id" = String, Path)), request_body = Answer,
    responses((status = OK, description = "It is stored", body = Receipt)))]
pub async fn respond(
    State(app): State<App>,
    participant: Participant,
    Path(id): Path<String>,
    JsonBody(answer): JsonBody<Answer>,
) -> Result<Json<Receipt>> {
    fieldwork::answer(&app, &participant, &id, answer).await?;
    Ok(Json(Receipt { id }))
}

/// Say which of a task's items were unfamiliar
///
/// Sending the same items again is harmless. Different ones get 409.
#[utoipa::path(put, path = "/api/v1/tasks/{id}/familiarity", tag = "participants", security(("participant" = [])),
    params(("id" = String, Path)), request_body = Familiarity,
    responses((status = OK, description = "It is stored", body = Receipt)))]
pub async fn familiarity(
    State(app): State<App>,
    participant: Participant,
    Path(id): Path<String>,
    JsonBody(marks): JsonBody<Familiarity>,
) -> Result<Json<Receipt>> {
    fieldwork::familiarity(&app, &participant, &id, marks).await?;
    Ok(Json(Receipt { id }))
}

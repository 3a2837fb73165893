//! Surveys and items from files.

use axum::{Json, extract::State, http::StatusCode};
use serde::Deserialize;
use utoipa::IntoParams;

use super::{
    datasets::Titled,
    surveys::{Survey, describe},
};
use crate::{
    http::{
        access::{Access, SetChoice},
        auth::Researcher,
        extract::{Origin, Parameters},
        upload::FileBody,
    },
    services::surveys::definition,
    state::App,
    support::error::Result,
};

#[derive(Deserialize, IntoParams)]
#[into_params(parameter_in = Query)]
pub struct Replacing {
    /// Whether to remove the present items first.
    #[serde(default)]
    replace: bool,
}

/// Create a draft from a file
///
/// The body is a survey's definition as it downloads, or a list, table or zip of items.
#[utoipa::path(post, path = "/api/v1/surveys/import", tag = "surveys", security(("researcher" = [])),
    params(Titled), request_body(content(("*/*"))), responses((status = CREATED, description = "The draft", body = Survey)))]
pub async fn import_survey(
    State(app): State<App>,
    Researcher(account): Researcher,
    origin: Origin,
    Parameters(Titled { title }): Parameters<Titled>,
    FileBody(bytes): FileBody,
) -> Result<(StatusCode, Json<Survey>)> {
    let request = definition::import_survey(&app, "", &title.unwrap_or_default(), bytes).await?;
    let survey = request.create(&app.db, &account.id).await?;
    Ok((StatusCode::CREATED, Json(describe(&app, survey, &origin).await?)))
}

/// Import items into a set
///
/// The body is a list, table or zip. New items go at the end, and known ones take their texts and
/// properties from it. With any fault nothing changes, and `errors` lists them all.
#[utoipa::path(post, path = "/api/v1/surveys/{id}/items/import", tag = "surveys", security(("researcher" = [])),
    params(("id" = String, Path), SetChoice, Replacing), request_body(content(("*/*"))),
    responses((status = OK, description = "They are in its list", body = Survey)))]
pub async fn import_items(
    State(app): State<App>,
    access: Access<Researcher>,
    origin: Origin,
    Parameters(Replacing { replace }): Parameters<Replacing>,
    FileBody(bytes): FileBody,
) -> Result<Json<Survey>> {
    let items = definition::import_items(&app, bytes).await?;
    let survey = definition::edit(&app.db, &access.survey.id, &access.asker.0, |it| {
        definition::merge_items(it, access.set(), &items, replace)
    });
    describe(&app, survey.await?, &origin).await.map(Json)
}

//! Coding open-ended lists, and the survey that follows from it.

use axum::{
    extract::State,
    http::StatusCode,
    response::{IntoResponse, Redirect, Response},
};
use rankwise_app::pages::{self, CodingForm};
use rankwise_wire::FieldError;
use serde::Deserialize;

use super::{dashboard::heading_of, surveys::to_survey};
use crate::{
    http::{
        access::Examined,
        auth::Session,
        extract::{Parameters, Posted},
        html::Html,
    },
    services::results::lists,
    state::App,
    support::error::Result,
};

#[derive(Deserialize)]
pub struct Search {
    #[serde(default)]
    find: String,
}

pub async fn show(
    State(app): State<App>,
    examined: Examined<Session>,
    Parameters(Search { find }): Parameters<Search>,
) -> Result<Html> {
    page(&app, &examined, find, Vec::new()).await
}

pub async fn recode(
    State(app): State<App>,
    examined: Examined<Session>,
    Parameters(Search { find }): Parameters<Search>,
    Posted(form): Posted<CodingForm>,
) -> Result<Response> {
    let (status, errors) = match lists::recode(&app, &examined.source, form.into()).await {
        Ok(()) => {
            return Ok(
                Redirect::to(&pages::coding_path(&examined.source.home(), &find)).into_response()
            );
        }
        Err(error) => (StatusCode::UNPROCESSABLE_ENTITY, error.into_fields()?),
    };
    Ok((status, page(&app, &examined, find, errors).await?).into_response())
}

pub async fn follow_up(
    State(app): State<App>,
    examined: Examined<Session>,
    _: Posted,
) -> Result<Redirect> {
    Ok(to_survey(&lists::follow_up(&app, &examined.source, &examined.asker.account.id).await?.id))
}

async fn page(
    app: &App,
    examined: &Examined<Session>,
    find: String,
    errors: Vec<FieldError>,
) -> Result<Html> {
    let (coding, heading) =
        (lists::coding(app, &examined.source).await?, heading_of(app, &examined.source).await?);
    Ok(Html(pages::coding(examined.viewer(), heading, coding, find, errors)))
}

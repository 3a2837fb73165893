//! Coding open-ended lists, and the survey that follows from it.

use axum::{
    extract::State,
    http::StatusCode,
    response::{IntoResponse, Redirect, Response},
};
use rankwise_app::{
    pages::{self, CodingForm},
    wire::FieldError,
};
use serde::Deserialize;

use super::{Html, dashboard::heading_of, surveys::to_survey};
use crate::{
    app::App,
    error::Result,
    http::{
        access::Examined,
        auth::Session,
        extract::{Parameters, Posted},
    },
    lists,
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
    let (status, errors) = match lists::recode(&app, &examined.subject, form.into()).await {
        Ok(()) => {
            return Ok(
                Redirect::to(&pages::coding_path(&examined.subject.home(), &find)).into_response()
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
    Ok(to_survey(&lists::follow_up(&app, &examined.subject, &examined.asker.account.id).await?.id))
}

async fn page(
    app: &App,
    examined: &Examined<Session>,
    find: String,
    errors: Vec<FieldError>,
) -> Result<Html> {
    let (coding, heading) =
        (lists::coding(app, &examined.subject).await?, heading_of(app, &examined.subject).await?);
    Ok(Html(pages::coding(examined.viewer(), heading, coding, find, errors)))
}

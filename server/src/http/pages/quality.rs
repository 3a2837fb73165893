//! The pages of responses and of drop-out.

use std::num::NonZero;

use axum::{
    extract::State,
    http::StatusCode,
    response::{IntoResponse, Redirect, Response},
};
use rankwise_app::pages::{self, DecisionForm, Responses, responses_path};
use rankwise_wire::{Action, FieldError, ResponseQuery};
use serde::Deserialize;

use super::dashboard::heading;
use crate::{
    http::{
        access::Access,
        auth::Session,
        extract::{Parameters, Posted},
        html::Html,
    },
    services::quality::{self, DecisionRequest},
    state::App,
    support::{clock, error::Result},
};

/// What the address tells the page, besides which responses to list.
#[derive(Deserialize)]
pub struct FlashParams {
    /// What has just been done, and to how many answers.
    done: Option<Action>,
    changed: Option<usize>,
    #[serde(default)]
    tick_flagged: bool,
}

pub async fn responses(
    State(app): State<App>,
    access: Access<Session>,
    Parameters(query): Parameters<ResponseQuery>,
    Parameters(flash): Parameters<FlashParams>,
) -> Result<Html> {
    let mut page = load(&app, &access, query, DecisionForm::default(), Vec::new()).await?;
    page.done = flash.done.zip(flash.changed);
    if flash.tick_flagged {
        let flagged = page.list.responses.iter().filter(|response| !response.flags.is_empty());
        page.form.ticked = flagged.map(|response| response.id.clone()).collect();
    }
    render(&app, &access, page).await
}

pub async fn decide(
    State(app): State<App>,
    access: Access<Session>,
    Parameters(query): Parameters<ResponseQuery>,
    Posted(form): Posted<DecisionForm>,
) -> Result<Response> {
    let survey = &access.survey;
    let mut request = DecisionRequest { reason: form.reason.clone(), ..DecisionRequest::default() };
    if form.whole_participants {
        let authors = app.db.authorship(survey, &form.ticked).await?;
        request.participants = authors.into_iter().map(|author| author.participant_id).collect();
    } else {
        request.responses.clone_from(&form.ticked);
    }
    match quality::decide(&app, survey, &access.asker.account, form.action, &request).await {
        Ok(changed) => {
            let list = responses_path(&survey.id, access.set().number, &query);
            let back = format!("{list}&done={}&changed={changed}", form.action.name());
            Ok(Redirect::to(&back).into_response())
        }
        Err(error) => {
            let page = load(&app, &access, query, form, error.into_fields()?).await?;
            Ok((StatusCode::UNPROCESSABLE_ENTITY, render(&app, &access, page).await?)
                .into_response())
        }
    }
}

pub async fn drop_out(State(app): State<App>, access: Access<Session>) -> Result<Html> {
    let drop_out = quality::drop_out(&app.db, &access.survey, clock::now()).await?;
    let heading = heading(&app, &access.survey, access.set()).await?;
    Ok(Html(pages::drop_out(access.viewer(), heading, drop_out)))
}

async fn load(
    app: &App,
    access: &Access<Session>,
    mut query: ResponseQuery,
    form: DecisionForm,
    errors: Vec<FieldError>,
) -> Result<Responses> {
    // A decision can empty the page that it was made on. A second pass then reads the last one.
    loop {
        let list =
            quality::list(app, &access.survey, access.set(), &query, &form.ticked, access.role)
                .await?;
        let pages = list.matching.div_ceil(query.per_page);
        let last = NonZero::new(pages).unwrap_or(NonZero::<usize>::MIN);
        if query.page <= last {
            return Ok(Responses { query, list, form, errors, done: None });
        }
        query.page = last;
    }
}

async fn render(app: &App, access: &Access<Session>, page: Responses) -> Result<Html> {
    let heading = heading(app, &access.survey, access.set()).await?;
    Ok(Html(pages::responses(access.viewer(), heading, page)))
}

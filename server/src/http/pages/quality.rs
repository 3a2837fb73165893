//! The pages of responses and of drop-out.

use std::num::NonZero;

use axum::{
    extract::State,
    http::StatusCode,
    response::{IntoResponse, Redirect, Response},
};
use rankwise_app::{
    pages::{self, DecisionForm, Responses, responses_path},
    wire::{Action, FieldError, ResponseQuery},
};
use serde::Deserialize;

use super::{Html, dashboard::heading};
use crate::{
    app::App,
    clock,
    error::Result,
    http::{
        auth::{Owned, Session},
        extract::{Parameters, Posted},
    },
    quality::{self, DecisionRequest},
};

/// What the address tells the page, besides which responses to list.
#[derive(Deserialize)]
pub struct Cues {
    /// What has just been done, and to how many answers.
    done: Option<Action>,
    changed: Option<usize>,
    #[serde(default)]
    tick_flagged: bool,
}

pub async fn responses(
    State(app): State<App>,
    owned: Owned<Session>,
    Parameters(query): Parameters<ResponseQuery>,
    Parameters(cues): Parameters<Cues>,
) -> Result<Html> {
    let mut page = load(&app, &owned, query, DecisionForm::default(), Vec::new()).await?;
    page.done = cues.done.zip(cues.changed);
    if cues.tick_flagged {
        let flagged = page.list.responses.iter().filter(|response| !response.flags.is_empty());
        page.form.ticked = flagged.map(|response| response.id.clone()).collect();
    }
    render(&app, &owned, page).await
}

pub async fn decide(
    State(app): State<App>,
    owned: Owned<Session>,
    Parameters(query): Parameters<ResponseQuery>,
    Posted(form): Posted<DecisionForm>,
) -> Result<Response> {
    let survey = &owned.survey;
    let mut request = DecisionRequest { reason: form.reason.clone(), ..DecisionRequest::default() };
    if form.whole_participants {
        let authors = app.db.authorship(survey, &form.ticked).await?;
        request.participants = authors.into_iter().map(|author| author.participant_id).collect();
    } else {
        request.responses.clone_from(&form.ticked);
    }
    match quality::decide(&app, survey, &owned.asker.account, form.action, &request).await {
        Ok(changed) => {
            let list = responses_path(&survey.id, owned.set().number, &query);
            let back = format!("{list}&done={}&changed={changed}", form.action.name());
            Ok(Redirect::to(&back).into_response())
        }
        Err(error) => {
            let page = load(&app, &owned, query, form, error.into_fields()?).await?;
            Ok((StatusCode::UNPROCESSABLE_ENTITY, render(&app, &owned, page).await?)
                .into_response())
        }
    }
}

pub async fn drop_out(State(app): State<App>, owned: Owned<Session>) -> Result<Html> {
    let drop_out = quality::drop_out(&app.db, &owned.survey, clock::now()).await?;
    let heading = heading(&app, &owned.survey, owned.set()).await?;
    Ok(Html(pages::drop_out(owned.asker.viewer(), heading, drop_out)))
}

async fn load(
    app: &App,
    owned: &Owned<Session>,
    mut query: ResponseQuery,
    form: DecisionForm,
    errors: Vec<FieldError>,
) -> Result<Responses> {
    // A decision can empty the page that it was made on. A second pass then reads the last one.
    loop {
        let list = quality::list(app, &owned.survey, owned.set(), &query, &form.ticked).await?;
        let pages = list.matching.div_ceil(query.per_page);
        let last = NonZero::new(pages).unwrap_or(NonZero::<usize>::MIN);
        if query.page <= last {
            return Ok(Responses { query, list, form, errors, done: None });
        }
        query.page = last;
    }
}

async fn render(app: &App, owned: &Owned<Session>, page: Responses) -> Result<Html> {
    let heading = heading(app, &owned.survey, owned.set()).await?;
    Ok(Html(pages::responses(owned.asker.viewer(), heading, page)))
}

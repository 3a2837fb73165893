//! The list of surveys, and the buttons on a survey's page.

use axum::{extract::State, response::Redirect};
use rankwise_app::{pages, wire::Conflict};

use super::Html;
use crate::{
    app::App,
    definition,
    error::{Error, Result},
    fieldwork,
    http::{
        auth::{Owned, Session},
        extract::Posted,
    },
};

pub async fn list(State(app): State<App>, session: Session) -> Result<Html> {
    let mut summaries = Vec::new();
    for survey in app.db.surveys_of(&session.account.id).await? {
        summaries.push(app.db.survey_summary(&survey).await?);
    }
    Ok(Html(pages::survey_list(session.viewer(), summaries)))
}

pub async fn open(State(app): State<App>, owned: Owned<Session>, _: Posted) -> Result<Redirect> {
    app.db.open_survey(&owned.survey.id).await?;
    Ok(to_survey(&owned.survey.id))
}

pub async fn close(State(app): State<App>, owned: Owned<Session>, _: Posted) -> Result<Redirect> {
    fieldwork::close(&app, &owned.survey).await?;
    Ok(to_survey(&owned.survey.id))
}

pub async fn duplicate(
    State(app): State<App>,
    owned: Owned<Session>,
    _: Posted,
) -> Result<Redirect> {
    Ok(to_survey(&definition::duplicate(&app.db, &owned.survey, &owned.asker.account.id).await?.id))
}

pub async fn delete(State(app): State<App>, owned: Owned<Session>, _: Posted) -> Result<Redirect> {
    let deleted = app.db.delete_draft(&owned.survey.id).await?;
    deleted.then(|| Redirect::to("/")).ok_or(Error::Conflict(Conflict::AlreadyOpened))
}

pub fn to_survey(id: &str) -> Redirect {
    Redirect::to(&format!("/surveys/{id}"))
}

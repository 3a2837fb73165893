//! The list of surveys, and the buttons on a survey's page.

use axum::{extract::State, response::Redirect};
use rankwise_app::pages;

use crate::{
    http::{access::Access, auth::Session, extract::Posted, html::Html},
    services::{fieldwork, surveys::definition},
    state::App,
    support::error::Result,
};

pub async fn list(State(app): State<App>, session: Session) -> Result<Html> {
    let mut summaries = Vec::new();
    for survey in app.db.surveys_of(&session.account.id).await? {
        summaries.push(app.db.survey_summary(&survey).await?);
    }
    Ok(Html(pages::survey_list(session.viewer(), summaries)))
}

pub async fn open(State(app): State<App>, access: Access<Session>, _: Posted) -> Result<Redirect> {
    app.db.open_survey(&access.survey.id).await?;
    Ok(to_survey(&access.survey.id))
}

pub async fn close(State(app): State<App>, access: Access<Session>, _: Posted) -> Result<Redirect> {
    fieldwork::close(&app, &access.survey).await?;
    Ok(to_survey(&access.survey.id))
}

pub async fn duplicate(
    State(app): State<App>,
    access: Access<Session>,
    _: Posted,
) -> Result<Redirect> {
    Ok(to_survey(
        &definition::duplicate(&app.db, &access.survey, &access.asker.account.id).await?.id,
    ))
}

pub fn to_survey(id: &str) -> Redirect {
    Redirect::to(&format!("/surveys/{id}"))
}

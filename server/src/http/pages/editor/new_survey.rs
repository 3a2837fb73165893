//! The one form that makes a draft.

use axum::{
    extract::State,
    http::StatusCode,
    response::{IntoResponse, Response},
};
use rankwise_app::pages::{self, SetForm};
use rankwise_wire::FieldError;

use super::set_form;
use crate::{
    http::{auth::Session, extract::Posted, html::Html, pages::surveys::to_survey},
    rules::strategies,
    services::surveys::definition::{NewSet, NewSurvey},
    state::App,
    support::error::Result,
};

pub async fn blank(session: Session) -> Html {
    page(&session, set_form::filled(&NewSet::default()), Vec::new())
}

pub async fn create(
    State(app): State<App>,
    session: Session,
    Posted(form): Posted<SetForm>,
) -> Result<Response> {
    let set = set_form::request(&form, &NewSet::default())?;
    let request = NewSurvey { title: form.title.clone(), set, ..NewSurvey::default() };
    match request.create(&app.db, &session.account.id).await {
        Ok(survey) => Ok(to_survey(&survey.id).into_response()),
        Err(error) => {
            let page = page(&session, form, error.into_fields()?);
            Ok((StatusCode::UNPROCESSABLE_ENTITY, page).into_response())
        }
    }
}

fn page(session: &Session, form: SetForm, errors: Vec<FieldError>) -> Html {
    Html(pages::new_survey(session.viewer(), form, strategies::choices(), errors))
}

//! Showing and saving a form that holds one part of a survey, and leaves the rest alone.

use axum::{
    http::StatusCode,
    response::{IntoResponse, Redirect, Response},
    routing::{MethodRouter, get},
};
use rankwise_app::{
    pages::{Editing, Page},
    wire::FieldError,
};
use serde::{Serialize, de::DeserializeOwned};

use super::desk::{Desk, Place};
use crate::{
    app::App,
    definition::NewSurvey,
    error::{Error, Result},
    http::{extract::Posted, pages::Html},
    ids,
    storage::Survey,
};

const STALE: &str = "This was changed elsewhere after you opened the page. \
                     Look at it in a new tab, or save again to overwrite that change.";

pub trait Part: DeserializeOwned + Serialize + Send + Sync + 'static {
    /// Where the form is sent, after the survey's own address.
    const PAGE: &str;
    /// False if saving only adds, so that it cannot undo another's change.
    const OVERWRITES: bool = true;

    fn read(survey: &NewSurvey, desk: &Desk) -> Result<Self>;

    fn write(&self, survey: &mut NewSurvey, desk: &Desk) -> Result<()>;

    fn page(self, editing: Editing, desk: &Desk) -> impl Future<Output = Result<Page>> + Send;

    fn onward(_saved: &Survey, desk: &Desk) -> Result<Redirect> {
        desk.saved(Self::PAGE, desk.place.set)
    }
}

pub fn route<P: Part>() -> MethodRouter<App> {
    get(show::<P>).post(save::<P>)
}

pub async fn show<P: Part>(desk: Desk) -> Result<Html> {
    let editing = editing::<P>(&desk, Vec::new()).await?;
    let form = P::read(&desk.stored, &desk)?;
    form.page(editing, &desk).await.map(Html)
}

pub async fn save<P: Part>(desk: Desk, Posted(form): Posted<P>) -> Result<Response> {
    let change = |survey: &mut NewSurvey| match &desk.place.basis {
        Some(basis) if P::OVERWRITES && *basis != fingerprint::<P>(survey, &desk)? => {
            Err(Error::invalid("", STALE))
        }
        _ => form.write(survey, &desk),
    };
    let error = match desk.edit(change).await {
        Ok(survey) => return Ok(P::onward(&survey, &desk)?.into_response()),
        Err(error) => error,
    };
    let status = match error {
        Error::WouldDistort(_) => StatusCode::CONFLICT,
        _ => StatusCode::UNPROCESSABLE_ENTITY,
    };
    let errors = error.into_fields()?.into_iter().map(as_on_its_page).collect();
    let editing = editing::<P>(&desk, errors).await?;
    Ok((status, Html(form.page(editing, &desk).await?)).into_response())
}

pub async fn editing<P: Part>(desk: &Desk, errors: Vec<FieldError>) -> Result<Editing> {
    let basis = Some(fingerprint::<P>(&desk.stored, desk)?);
    let action = desk.address(P::PAGE, &Place { basis, saved: None, ..desk.place.clone() })?;
    desk.editing(action, errors).await
}

fn fingerprint<P: Part>(survey: &NewSurvey, desk: &Desk) -> Result<String> {
    Ok(ids::hash(&serde_json::to_string(&P::read(survey, desk)?)?)[..16].to_owned())
}

/// A page is about one set or question, so `sets[1].name` is `name` there, and needs no "Set 2:".
pub fn as_on_its_page(FieldError { field, message }: FieldError) -> FieldError {
    let unlabelled = message.split_once(": ").filter(|_| field.contains('['));
    let name = field.rsplit('.').next().unwrap_or_default();
    FieldError::new(name, unlabelled.map_or(message.as_str(), |(_, rest)| rest))
}

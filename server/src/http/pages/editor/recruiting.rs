//! The way in, single-use links, and the sites that may embed a survey.

use axum::{
    http::StatusCode,
    response::{IntoResponse, Response},
};
use rankwise_app::{
    pages::{self, Editing, EmbeddingForm, EntryForm, Page, WayIn},
    script::Recruiting,
};
use serde::Deserialize;

use super::{
    desk::Desk,
    part::{self, Part},
};
use crate::{
    definition::NewSurvey,
    error::Result,
    fieldwork,
    http::{extract::Posted, pages::Html},
    typed,
};

#[derive(Deserialize)]
pub struct LinkOrder {
    count: String,
}

pub async fn make_links(desk: Desk, Posted(order): Posted<LinkOrder>) -> Result<Response> {
    let count = typed::whole(&order.count).unwrap_or_default();
    let Err(error) = fieldwork::make_links(&desk.app, desk.survey(), count).await else {
        return Ok(desk.saved(EntryForm::PAGE, desk.place.set)?.into_response());
    };
    let editing = part::editing::<EntryForm>(&desk, error.into_fields()?).await?;
    let page = way_in(EntryForm::read(&desk.stored, &desk)?, order.count, editing, &desk).await?;
    Ok((StatusCode::UNPROCESSABLE_ENTITY, Html(page)).into_response())
}

async fn way_in(form: EntryForm, count: String, editing: Editing, desk: &Desk) -> Result<Page> {
    let invitation = desk.invitation(form.entry).await?;
    let in_use = desk.stored.script.recruiting.entry;
    Ok(pages::recruiting(editing, WayIn { form, invitation, in_use, count }))
}

impl Part for EntryForm {
    const PAGE: &str = "/recruiting";

    /// Another way in starts blank: one panel's code or address is wrong for the next.
    fn read(survey: &NewSurvey, desk: &Desk) -> Result<Self> {
        let Recruiting { entry, completion_code, declined_code, return_url, .. } =
            survey.script.recruiting.clone();
        Ok(match desk.place.entry {
            Some(other) if other != entry => Self { entry: other, ..Self::default() },
            _ => Self { entry, completion_code, declined_code, return_url },
        })
    }

    fn write(&self, survey: &mut NewSurvey, _: &Desk) -> Result<()> {
        let recruiting = &mut survey.script.recruiting;
        recruiting.entry = self.entry;
        recruiting.completion_code.clone_from(&self.completion_code);
        recruiting.declined_code.clone_from(&self.declined_code);
        recruiting.return_url.clone_from(&self.return_url);
        Ok(())
    }

    async fn page(self, editing: Editing, desk: &Desk) -> Result<Page> {
        way_in(self, String::new(), editing, desk).await
    }
}

impl Part for EmbeddingForm {
    const PAGE: &str = "/embedding";

    fn read(survey: &NewSurvey, _: &Desk) -> Result<Self> {
        Ok(Self { embed_origins: survey.script.recruiting.embed_origins.join("\n") })
    }

    fn write(&self, survey: &mut NewSurvey, _: &Desk) -> Result<()> {
        survey.script.recruiting.embed_origins = typed::lines(&self.embed_origins).collect();
        Ok(())
    }

    async fn page(self, editing: Editing, desk: &Desk) -> Result<Page> {
        let invitation = desk.invitation(desk.stored.script.recruiting.entry).await?;
        Ok(pages::embedding(editing, self, invitation))
    }
}

//! The way in, single-use links, and the sites that may embed a survey.

use axum::{
    http::StatusCode,
    response::{IntoResponse, Response},
};
use rankwise_app::pages::{self, Editing, EmbeddingForm, EntryForm, Page, WayIn};
use rankwise_wire::script::Recruiting;
use serde::Deserialize;

use super::{
    context::EditorContext,
    part::{self, Part},
};
use crate::{
    http::{extract::Posted, html::Html},
    services::{fieldwork, surveys::definition::NewSurvey},
    support::{error::Result, form_numbers},
};

#[derive(Deserialize)]
pub struct LinkOrder {
    count: String,
}

pub async fn make_links(
    editor: EditorContext,
    Posted(order): Posted<LinkOrder>,
) -> Result<Response> {
    let count = form_numbers::whole(&order.count).unwrap_or_default();
    let Err(error) = fieldwork::make_links(&editor.app, editor.survey(), count).await else {
        return Ok(editor.saved(EntryForm::PAGE, editor.place.set)?.into_response());
    };
    let editing = part::editing::<EntryForm>(&editor, error.into_fields()?).await?;
    let page =
        way_in(EntryForm::read(&editor.stored, &editor)?, order.count, editing, &editor).await?;
    Ok((StatusCode::UNPROCESSABLE_ENTITY, Html(page)).into_response())
}

async fn way_in(
    form: EntryForm,
    count: String,
    editing: Editing,
    editor: &EditorContext,
) -> Result<Page> {
    let invitation = editor.invitation(form.entry).await?;
    let in_use = editor.stored.script.recruiting.entry;
    Ok(pages::recruiting(editing, WayIn { form, invitation, in_use, count }))
}

impl Part for EntryForm {
    const PAGE: &str = "/recruiting";

    /// Another way in starts blank: one panel's code or address is wrong for the next.
    fn read(survey: &NewSurvey, editor: &EditorContext) -> Result<Self> {
        let Recruiting { entry, completion_code, declined_code, return_url, .. } =
            survey.script.recruiting.clone();
        Ok(match editor.place.entry {
            Some(other) if other != entry => Self { entry: other, ..Self::default() },
            _ => Self { entry, completion_code, declined_code, return_url },
        })
    }

    fn write(&self, survey: &mut NewSurvey, _: &EditorContext) -> Result<()> {
        let recruiting = &mut survey.script.recruiting;
        recruiting.entry = self.entry;
        recruiting.completion_code.clone_from(&self.completion_code);
        recruiting.declined_code.clone_from(&self.declined_code);
        recruiting.return_url.clone_from(&self.return_url);
        Ok(())
    }

    async fn page(self, editing: Editing, editor: &EditorContext) -> Result<Page> {
        way_in(self, String::new(), editing, editor).await
    }
}

impl Part for EmbeddingForm {
    const PAGE: &str = "/embedding";

    fn read(survey: &NewSurvey, _: &EditorContext) -> Result<Self> {
        Ok(Self { embed_origins: survey.script.recruiting.embed_origins.join("\n") })
    }

    fn write(&self, survey: &mut NewSurvey, _: &EditorContext) -> Result<()> {
        survey.script.recruiting.embed_origins = form_numbers::lines(&self.embed_origins).collect();
        Ok(())
    }

    async fn page(self, editing: Editing, editor: &EditorContext) -> Result<Page> {
        let invitation = editor.invitation(editor.stored.script.recruiting.entry).await?;
        Ok(pages::embedding(editing, self, invitation))
    }
}

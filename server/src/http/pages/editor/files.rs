//! Importing a survey or its items, and choosing a head start.

use axum::{
    extract::State,
    http::StatusCode,
    response::{IntoResponse, Response},
};
use rankwise_app::pages::{self, Editing, HeadStartForm, Page};
use rankwise_wire::FieldError;

use super::{
    context::EditorContext,
    part::{Part, as_on_its_page},
    sets::set_in,
};
use crate::{
    http::{auth::Session, html::Html, pages::surveys::to_survey, upload::Uploaded},
    records::head_start::HeadStart,
    services::surveys::definition::{self, NewSurvey},
    state::App,
    support::error::Result,
};

pub async fn survey_form(session: Session) -> Html {
    Html(pages::import_survey(session.viewer(), String::new(), Vec::new()))
}

pub async fn import_survey(
    State(app): State<App>,
    session: Session,
    uploaded: Uploaded,
) -> Result<Response> {
    let title = uploaded.field("title").to_owned();
    let import = async {
        let (name, bytes) = uploaded.file?;
        definition::import_survey(&app, &name, &title, bytes)
            .await?
            .create(&app.db, &session.account.id)
            .await
    };
    Ok(match import.await {
        Ok(survey) => to_survey(&survey.id).into_response(),
        Err(error) => refused(pages::import_survey(session.viewer(), title, error.into_fields()?)),
    })
}

pub async fn items_form(editor: EditorContext) -> Result<Html> {
    items_page(&editor, Vec::new()).await.map(Html)
}

pub async fn import_items(editor: EditorContext, uploaded: Uploaded) -> Result<Response> {
    let replaces = !uploaded.field("replace").is_empty();
    let import = async {
        editor.require_same_set()?;
        let items = definition::import_items(&editor.app, uploaded.file?.1).await?;
        editor.edit(|survey| definition::merge_items(survey, editor.set(), &items, replaces)).await
    };
    Ok(match import.await {
        Ok(_) => editor.saved("/edit", editor.place.set)?.into_response(),
        Err(error) => refused(
            items_page(&editor, error.into_fields()?.into_iter().map(as_on_its_page).collect())
                .await?,
        ),
    })
}

async fn items_page(editor: &EditorContext, errors: Vec<FieldError>) -> Result<Page> {
    let action = editor.action("/items/import", None)?;
    Ok(pages::import_items(editor.editing(action, errors).await?))
}

fn refused(page: Page) -> Response {
    (StatusCode::UNPROCESSABLE_ENTITY, Html(page)).into_response()
}

impl Part for HeadStartForm {
    const PAGE: &str = "/head-start";
    const IS_OF_A_SET: bool = true;

    fn read(survey: &NewSurvey, editor: &EditorContext) -> Result<Self> {
        Ok(Self { head_start: set_in(survey, editor)?.head_start.clone().unwrap_or_default() })
    }

    fn write(&self, survey: &mut NewSurvey, editor: &EditorContext) -> Result<()> {
        survey.set_mut(editor.set())?.head_start =
            Some(self.head_start.clone()).filter(|id| !id.is_empty());
        Ok(())
    }

    async fn page(self, editing: Editing, editor: &EditorContext) -> Result<Page> {
        let db = &editor.app.db;
        let datasets = db.head_starts_for(&editor.account().id, editor.set()).await?;
        let in_use = HeadStart::of(db, editor.set(), &db.items(editor.set()).await?).await?;
        Ok(pages::head_start(editing, self, datasets, in_use.map(|it| it.in_words())))
    }
}

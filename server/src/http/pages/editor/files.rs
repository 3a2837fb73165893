//! Importing a survey or its items, and choosing a head start.

use axum::{
    extract::State,
    http::StatusCode,
    response::{IntoResponse, Response},
};
use rankwise_app::{
    pages::{self, Editing, HeadStartForm, Page},
    wire::FieldError,
};

use super::{
    desk::{Desk, Place},
    part::{Part, as_on_its_page},
    sets::set_in,
};
use crate::{
    app::App,
    datasets::HeadStart,
    definition::{self, NewSurvey},
    error::Result,
    http::{
        auth::Session,
        pages::{Html, surveys::to_survey},
        upload::Uploaded,
    },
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

pub async fn items_form(desk: Desk) -> Result<Html> {
    items_page(&desk, Vec::new()).await.map(Html)
}

pub async fn import_items(desk: Desk, uploaded: Uploaded) -> Result<Response> {
    let replaces = !uploaded.field("replace").is_empty();
    let import = async {
        let items = definition::import_items(&desk.app, uploaded.file?.1).await?;
        desk.edit(|survey| definition::merge_items(survey, desk.set(), &items, replaces)).await
    };
    Ok(match import.await {
        Ok(_) => desk.saved("/edit", desk.place.set)?.into_response(),
        Err(error) => refused(
            items_page(&desk, error.into_fields()?.into_iter().map(as_on_its_page).collect())
                .await?,
        ),
    })
}

async fn items_page(desk: &Desk, errors: Vec<FieldError>) -> Result<Page> {
    let action =
        desk.address("/items/import", &Place { set: desk.place.set, ..Place::default() })?;
    Ok(pages::import_items(desk.editing(action, errors).await?))
}

fn refused(page: Page) -> Response {
    (StatusCode::UNPROCESSABLE_ENTITY, Html(page)).into_response()
}

impl Part for HeadStartForm {
    const PAGE: &str = "/head-start";

    fn read(survey: &NewSurvey, desk: &Desk) -> Result<Self> {
        Ok(Self { head_start: set_in(survey, desk)?.head_start.clone().unwrap_or_default() })
    }

    fn write(&self, survey: &mut NewSurvey, desk: &Desk) -> Result<()> {
        survey.set_numbered(desk.set().number)?.head_start =
            Some(self.head_start.clone()).filter(|id| !id.is_empty());
        Ok(())
    }

    async fn page(self, editing: Editing, desk: &Desk) -> Result<Page> {
        let db = &desk.app.db;
        let datasets = db.head_starts_for(&desk.account().id).await?;
        let in_use = HeadStart::of(db, desk.set(), &db.items(desk.set()).await?).await?;
        Ok(pages::head_start(editing, self, datasets, in_use.map(|it| it.in_words())))
    }
}

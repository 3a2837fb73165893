//! The survey form, for new surveys and drafts.

use axum::{
    extract::State,
    http::StatusCode,
    response::{IntoResponse, Response},
};
use rankwise_app::{
    language::Language,
    pages::{self, SurveyEditor, SurveyForm},
    script::Script,
    wire::{FieldError, Item},
};
use rankwise_engine::Strategy;

use super::{Html, surveys::to_survey};
use crate::{
    app::App,
    definition::{self, NewItem, NewSet, NewSurvey},
    error::{Error, Result},
    http::{
        auth::{Owned, Session},
        extract::Posted,
    },
    storage::{ItemSet, Survey},
    strategies,
};

pub async fn blank(session: Session) -> Html {
    let form = SurveyForm {
        question: Language::default().say("default-question"),
        tasks_per_participant: "1".into(),
        strategy: strategies::DEFAULT.name().into(),
        ..SurveyForm::default()
    };
    page(&session, None, form, Vec::new())
}

pub async fn create(
    State(app): State<App>,
    session: Session,
    Posted(form): Posted<SurveyForm>,
) -> Result<Response> {
    match request(&form).check(&app.db).await {
        Ok(definition) => {
            let survey =
                app.db.insert_survey(Some(&session.account.id), &definition, false).await?;
            Ok(to_survey(&survey.id).into_response())
        }
        Err(error) => refuse(&session, None, form, error),
    }
}

pub async fn edit(State(app): State<App>, owned: Owned<Session>) -> Result<Html> {
    let form = filled(&owned.survey, owned.set().clone(), app.db.items(owned.set()).await?);
    Ok(page(&owned.asker, Some(owned.survey.id), form, Vec::new()))
}

pub async fn update(
    State(app): State<App>,
    owned: Owned<Session>,
    Posted(form): Posted<SurveyForm>,
) -> Result<Response> {
    let apply = |survey: &mut NewSurvey| {
        let NewSurvey { title, set, script, .. } = request(&form);
        (survey.title, survey.script.welcome) = (title, script.welcome);
        *survey.set_numbered(owned.set().number)? = set;
        Ok(())
    };
    match definition::edit(&app.db, &owned.survey.id, apply).await {
        Ok(survey) => Ok(to_survey(&survey.id).into_response()),
        Err(error) => refuse(&owned.asker, Some(owned.survey.id), form, error),
    }
}

fn page(
    session: &Session,
    survey: Option<String>,
    form: SurveyForm,
    errors: Vec<FieldError>,
) -> Html {
    Html(pages::survey_form(
        session.viewer(),
        SurveyEditor { survey, form, errors, strategies: strategies::choices() },
    ))
}

fn refuse(
    session: &Session,
    survey: Option<String>,
    form: SurveyForm,
    error: Error,
) -> Result<Response> {
    let status = match error {
        Error::WouldDistort(_) => StatusCode::CONFLICT,
        _ => StatusCode::UNPROCESSABLE_ENTITY,
    };
    Ok((status, page(session, survey, form, error.into_fields()?)).into_response())
}

fn request(form: &SurveyForm) -> NewSurvey {
    let items: Vec<NewItem> = if form.has_pictures() {
        let pictures = form.picture_id.iter().zip(&form.picture_name);
        pictures
            .map(|(id, name)| NewItem {
                name: name.clone(),
                picture: Some(id.clone()),
                ..NewItem::default()
            })
            .collect()
    } else {
        let lines = form.phrases.split(['\n', '\r']).filter(|line| !line.trim().is_empty());
        lines.map(|line| NewItem { name: line.to_owned(), ..NewItem::default() }).collect()
    };
    // What is not a number becomes one that is out of range, and gets the message with the range.
    let number = |text: &str| {
        Some(text.trim()).filter(|text| !text.is_empty()).map(|text| text.parse().unwrap_or(-1))
    };
    let set = NewSet {
        subset_size: number(&form.subset_size),
        items,
        strategy: Some(form.strategy.clone()).filter(|name| !name.is_empty()),
        top: number(&form.top).filter(|_| form.strategy == Strategy::TopK.name()),
        tasks_per_participant: number(&form.tasks_per_participant),
        question: Some(form.question.clone()),
        best_label: Some(form.best_label.clone()),
        worst_label: Some(form.worst_label.clone()),
        ..NewSet::default()
    };
    let script = Script { welcome: form.welcome.clone(), ..Script::default() };
    NewSurvey { title: form.title.clone(), set, script, ..NewSurvey::default() }
}

fn filled(survey: &Survey, set: ItemSet, items: Vec<Item>) -> SurveyForm {
    let mut form = SurveyForm {
        title: survey.title.clone(),
        question: set.question,
        subset_size: set.subset_size.to_string(),
        tasks_per_participant: set.tasks_per_participant.to_string(),
        strategy: set.strategy.name().into(),
        top: set.top.to_string(),
        welcome: survey.script.welcome.clone(),
        best_label: set.best_label,
        worst_label: set.worst_label,
        ..SurveyForm::default()
    };
    for Item { name, picture, .. } in items {
        let name = name.replace(['\n', '\r'], " ");
        match picture {
            Some(id) => {
                form.kind = "pictures".into();
                form.picture_id.push(id);
                form.picture_name.push(name);
            }
            None => form.phrases += &format!("{name}\n"),
        }
    }
    form
}

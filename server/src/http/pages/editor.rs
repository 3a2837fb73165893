//! The survey form, for new surveys and drafts.

use axum::{
    extract::State,
    http::StatusCode,
    response::{IntoResponse, Response},
};
use rankwise_app::{
    pages::{self, Status, SurveyEditor, SurveyForm},
    wire::{Conflict, FieldError},
};
use rankwise_engine::Strategy;

use super::{Html, surveys::to_survey};
use crate::{
    app::App,
    definition::{DEFAULT_QUESTION, DEFAULT_SUBSET_SIZE, NewItem, NewSurvey},
    error::{Error, Result},
    http::{
        auth::{Owned, Session},
        extract::Posted,
        problem::explain,
    },
    storage::{Item, Survey},
    strategies,
};

pub async fn blank(session: Session) -> Html {
    let form = SurveyForm {
        question: DEFAULT_QUESTION.into(),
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

pub async fn edit(State(app): State<App>, Owned { asker, survey }: Owned<Session>) -> Result<Html> {
    if survey.status() != Status::Draft {
        return Err(Error::Conflict(Conflict::AlreadyOpened));
    }
    let items = app.db.items(&survey.set).await?;
    Ok(page(&asker, Some(survey.id.clone()), filled(survey, items), Vec::new()))
}

pub async fn update(
    State(app): State<App>,
    Owned { asker, survey }: Owned<Session>,
    Posted(form): Posted<SurveyForm>,
) -> Result<Response> {
    match request(&form).check(&app.db).await {
        Ok(definition) if app.db.update_draft(&survey.id, &definition).await? => {
            Ok(to_survey(&survey.id).into_response())
        }
        Ok(_) => {
            let errors = vec![FieldError::new("title", explain(Conflict::AlreadyOpened))];
            Ok((StatusCode::CONFLICT, page(&asker, Some(survey.id), form, errors)).into_response())
        }
        Err(error) => refuse(&asker, Some(survey.id), form, error),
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
    Ok((StatusCode::UNPROCESSABLE_ENTITY, page(session, survey, form, error.into_fields()?))
        .into_response())
}

fn request(form: &SurveyForm) -> NewSurvey {
    let items: Vec<NewItem> = if form.has_pictures() {
        let pictures = form.picture_id.iter().zip(&form.picture_name);
        pictures
            .map(|(id, name)| NewItem { name: name.clone(), picture: Some(id.clone()) })
            .collect()
    } else {
        let lines = form.phrases.split(['\n', '\r']).filter(|line| !line.trim().is_empty());
        lines.map(|line| NewItem { name: line.to_owned(), picture: None }).collect()
    };
    // What is not a number becomes one that is out of range, and gets the message with the range.
    let number = |text: &str| {
        Some(text.trim()).filter(|text| !text.is_empty()).map(|text| text.parse().unwrap_or(-1))
    };
    NewSurvey {
        title: form.title.clone(),
        subset_size: number(&form.subset_size)
            .unwrap_or(items.len().clamp(2, DEFAULT_SUBSET_SIZE) as i64),
        items,
        strategy: Some(form.strategy.clone()).filter(|name| !name.is_empty()),
        top: number(&form.top).filter(|_| form.strategy == Strategy::TopK.name()),
        tasks_per_participant: number(&form.tasks_per_participant),
        question: Some(form.question.clone()),
        welcome: Some(form.welcome.clone()),
        best_label: Some(form.best_label.clone()),
        worst_label: Some(form.worst_label.clone()),
        stop: None,
    }
}

fn filled(survey: Survey, items: Vec<Item>) -> SurveyForm {
    let mut form = SurveyForm {
        title: survey.title,
        question: survey.set.question,
        subset_size: survey.set.subset_size.to_string(),
        tasks_per_participant: survey.set.tasks_per_participant.to_string(),
        strategy: survey.set.strategy.name().into(),
        top: survey.set.top.to_string(),
        welcome: survey.welcome,
        best_label: survey.set.best_label,
        worst_label: survey.set.worst_label,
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

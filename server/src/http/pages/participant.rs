use axum::{
    extract::{Path, State},
    http::StatusCode,
    response::{IntoResponse, Response},
};
use rankwise_app::{islands::Script, pages};

use super::Html;
use crate::{
    app::App,
    error::{Error, Result},
    fieldwork,
    http::{
        auth::{Owned, Session},
        problem::explain,
    },
    storage::Survey,
};

/// More would tell a researcher nothing new.
const PREVIEW_TASKS: usize = 10;

pub async fn show(State(app): State<App>, Path(id): Path<String>) -> Result<Response> {
    let Some(survey) = app.db.survey(&id).await? else {
        let page = pages::notice(
            "No survey here",
            "Check that you have the whole link, or ask whoever sent it.",
            None,
        );
        return Ok((StatusCode::NOT_FOUND, Html(page)).into_response());
    };
    let page = match fieldwork::require_open(&survey) {
        // Newcomers are turned away, but a reload still resumes.
        Err(Error::Conflict(reason)) if survey.lets_people_finish() => pages::participate(Script {
            refusal: Some(explain(reason).into()),
            ..script(&app, survey).await?
        }),
        Err(Error::Conflict(reason)) => pages::notice(&survey.title, explain(reason), None),
        _ => pages::participate(script(&app, survey).await?),
    };
    Ok(Html(page).into_response())
}

pub async fn preview(State(app): State<App>, Owned { survey, .. }: Owned<Session>) -> Result<Html> {
    let (mut tasks, mut seen) = (Vec::new(), Vec::new());
    for number in 1..=survey.set.tasks_per_participant.min(PREVIEW_TASKS) {
        let selection = app.live.choose_at_random(&survey.set, &seen).await?;
        tasks.push(fieldwork::present(&app, String::new(), number, &selection).await?);
        seen.extend(selection.start_order);
    }
    Ok(Html(pages::preview(script(&app, survey).await?, tasks)))
}

async fn script(app: &App, survey: Survey) -> Result<Script> {
    Ok(Script {
        pictures: app.db.first_picture(&survey.set).await?.is_some(),
        refusal: None,
        survey: survey.id,
        title: survey.title,
        welcome: survey.welcome,
        question: survey.set.question,
        best_label: survey.set.best_label,
        worst_label: survey.set.worst_label,
        subset_size: survey.set.subset_size as u32,
        tasks: survey.set.tasks_per_participant as u32,
    })
}

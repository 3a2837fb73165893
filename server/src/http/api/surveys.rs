use anyhow::Context;
use axum::{Json, extract::State, http::StatusCode};
use rankwise_app::{
    pages::{Closer, Status},
    wire::Item,
};
use serde::Serialize;
use utoipa::ToSchema;

use crate::{
    app::App,
    clock,
    definition::NewSurvey,
    error::{Error, Result},
    fieldwork,
    http::{
        auth::{Owned, Researcher},
        extract::{IgnoredBody, JsonBody, Origin},
    },
    stopping::Stop,
    storage,
};

#[derive(Serialize, ToSchema)]
pub struct Survey {
    id: String,
    /// The participant page.
    link: String,
    title: String,
    status: Status,
    /// Null unless it is closed.
    closed_by: Option<Closer>,
    stop: Stop,
    /// How many answers count.
    answers: usize,
    /// Whether this is the demo, with simulated participants.
    simulated: bool,
    #[schema(format = DateTime)]
    created_at: String,
    question: String,
    welcome: String,
    best_label: String,
    worst_label: String,
    subset_size: usize,
    tasks_per_participant: usize,
    strategy: &'static str,
    top: usize,
    items: Vec<Item>,
}

#[derive(Serialize, ToSchema)]
pub struct SurveyList {
    /// Newest first.
    surveys: Vec<Survey>,
}

/// Create a survey, as a draft
#[utoipa::path(post, path = "/api/v1/surveys", tag = "surveys", security(("researcher" = [])),
    request_body = NewSurvey, responses((status = CREATED, description = "The draft", body = Survey)))]
pub async fn create(
    State(app): State<App>,
    Researcher(account): Researcher,
    origin: Origin,
    JsonBody(request): JsonBody<NewSurvey>,
) -> Result<(StatusCode, Json<Survey>)> {
    let survey =
        app.db.insert_survey(Some(&account.id), &request.check(&app.db).await?, false).await?;
    Ok((StatusCode::CREATED, Json(describe(&app, survey, &origin).await?)))
}

/// List your surveys
#[utoipa::path(get, path = "/api/v1/surveys", tag = "surveys", security(("researcher" = [])),
    responses((status = OK, description = "All of them", body = SurveyList)))]
pub async fn list(
    State(app): State<App>,
    Researcher(account): Researcher,
    origin: Origin,
) -> Result<Json<SurveyList>> {
    let mut surveys = Vec::new();
    for survey in app.db.surveys_of(&account.id).await? {
        surveys.push(describe(&app, survey, &origin).await?);
    }
    Ok(Json(SurveyList { surveys }))
}

/// Read a survey
#[utoipa::path(get, path = "/api/v1/surveys/{id}", tag = "surveys", security(("researcher" = [])),
    params(("id" = String, Path)), responses((status = OK, description = "The survey", body = Survey)))]
pub async fn show(
    State(app): State<App>,
    owned: Owned<Researcher>,
    origin: Origin,
) -> Result<Json<Survey>> {
    describe(&app, owned.survey, &origin).await.map(Json)
}

/// Open a survey, or reopen it
#[utoipa::path(post, path = "/api/v1/surveys/{id}/open", tag = "surveys", security(("researcher" = [])),
    params(("id" = String, Path)), responses((status = OK, description = "It is open", body = Survey)))]
pub async fn open(
    State(app): State<App>,
    owned: Owned<Researcher>,
    origin: Origin,
    _: IgnoredBody,
) -> Result<Json<Survey>> {
    app.db.open_survey(&owned.survey.id).await?;
    reread(&app, &owned.survey.id, &origin).await
}

/// Close a survey
#[utoipa::path(post, path = "/api/v1/surveys/{id}/close", tag = "surveys", security(("researcher" = [])),
    params(("id" = String, Path)), responses((status = OK, description = "It is closed", body = Survey)))]
pub async fn close(
    State(app): State<App>,
    owned: Owned<Researcher>,
    origin: Origin,
    _: IgnoredBody,
) -> Result<Json<Survey>> {
    fieldwork::close(&app, &owned.survey).await?;
    reread(&app, &owned.survey.id, &origin).await
}

/// Set when a survey closes by itself
///
/// Replaces all three rules. People who have joined by then have 30 minutes to finish.
#[utoipa::path(put, path = "/api/v1/surveys/{id}/stop", tag = "surveys", security(("researcher" = [])),
    params(("id" = String, Path)), request_body = Stop,
    responses((status = OK, description = "They are set", body = Survey)))]
pub async fn set_stop(
    State(app): State<App>,
    owned: Owned<Researcher>,
    origin: Origin,
    JsonBody(stop): JsonBody<Stop>,
) -> Result<Json<Survey>> {
    let rules = stop.check(owned.survey.set.answers).map_err(Error::Invalid)?;
    app.db.set_stop_rules(&owned.survey.id, rules).await?;
    reread(&app, &owned.survey.id, &origin).await
}

async fn reread(app: &App, id: &str, origin: &Origin) -> Result<Json<Survey>> {
    describe(app, app.db.survey(id).await?.context("the survey is gone")?, origin).await.map(Json)
}

async fn describe(app: &App, survey: storage::Survey, origin: &Origin) -> Result<Survey> {
    Ok(Survey {
        items: app.db.items(&survey.set).await?.into_iter().map(Item::from).collect(),
        link: origin.participant_link(&survey.id),
        status: survey.status(),
        closed_by: survey.closing().map(|(closer, _)| closer),
        stop: survey.stop.into(),
        answers: survey.set.answers,
        id: survey.id,
        title: survey.title,
        simulated: survey.demo,
        created_at: clock::format(survey.created_at),
        question: survey.set.question,
        welcome: survey.welcome,
        best_label: survey.set.best_label,
        worst_label: survey.set.worst_label,
        subset_size: survey.set.subset_size,
        tasks_per_participant: survey.set.tasks_per_participant,
        strategy: survey.set.strategy.name(),
        top: survey.set.top,
    })
}

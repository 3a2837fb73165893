use axum::{
    Json,
    body::Body,
    extract::State,
    http::header,
    response::{IntoResponse, Response},
};
use futures_util::TryStreamExt;

use crate::{
    app::App,
    error::Result,
    export::{self, Scope},
    http::auth::{Owned, Researcher},
    report::Report,
    storage::Survey,
};

/// The live estimates
///
/// As `rankwise fit` gives them, with every answer that was acknowledged before the request.
#[utoipa::path(get, path = "/api/v1/surveys/{id}/estimates", tag = "results", security(("researcher" = [])),
    params(("id" = String, Path)), responses((status = OK, description = "The fit", body = Report)))]
pub async fn estimates(State(app): State<App>, owned: Owned<Researcher>) -> Result<Json<Report>> {
    let mut report = app.live.snapshot(&owned.survey).await?.report().await?.clone();
    report.warnings.extend(
        owned.survey.demo.then(|| "This is the demo, whose participants are simulated.".into()),
    );
    Ok(Json(report))
}

/// Download the estimates
#[utoipa::path(get, path = "/api/v1/surveys/{id}/export/estimates.csv", tag = "results", security(("researcher" = [])),
    params(("id" = String, Path)),
    responses((status = OK, description = "One row for each item", body = String, content_type = "text/csv")))]
pub async fn estimates_csv(State(app): State<App>, owned: Owned<Researcher>) -> Result<Response> {
    let snapshot = app.live.snapshot(&owned.survey).await?;
    let csv = export::estimates_csv(snapshot.report().await?, owned.survey.demo)?;
    Ok(download(&owned.survey, "estimates", csv.into()))
}

/// Download the rankings that the estimates use
#[utoipa::path(get, path = "/api/v1/surveys/{id}/export/rankings.csv", tag = "results", security(("researcher" = [])),
    params(("id" = String, Path)),
    responses((status = OK, description = "The long CSV", body = String, content_type = "text/csv")))]
pub async fn rankings_csv(State(app): State<App>, owned: Owned<Researcher>) -> Result<Response> {
    Ok(download(&owned.survey, "rankings", long_csv(&app, &owned.survey, Scope::Counted).await?))
}

/// Download every ranking, with the reason for any that is left out
#[utoipa::path(get, path = "/api/v1/surveys/{id}/export/all-rankings.csv", tag = "results", security(("researcher" = [])),
    params(("id" = String, Path)),
    responses((status = OK, description = "The long CSV with `excluded_reason`", body = String, content_type = "text/csv")))]
pub async fn all_rankings_csv(
    State(app): State<App>,
    owned: Owned<Researcher>,
) -> Result<Response> {
    Ok(download(&owned.survey, "all-rankings", long_csv(&app, &owned.survey, Scope::All).await?))
}

async fn long_csv(app: &App, survey: &Survey, scope: Scope) -> Result<Body> {
    let pieces = export::rankings_csv(app.db.clone(), survey.set.clone(), scope).await?;
    Ok(Body::from_stream(
        pieces.inspect_err(|error| tracing::error!("a download broke off: {error:#}")),
    ))
}

fn download(survey: &Survey, contents: &str, body: Body) -> Response {
    // Only plain letters and digits of the title go into the header.
    let title = survey.title.to_lowercase();
    let words =
        title.split(|c: char| !c.is_ascii_alphanumeric()).filter(|word| !word.is_empty()).take(6);
    let name = words
        .chain(survey.demo.then_some("simulated"))
        .chain([contents])
        .collect::<Vec<_>>()
        .join("-");
    let disposition = format!("attachment; filename=\"{name}.csv\"");
    (
        [
            (header::CONTENT_TYPE, "text/csv; charset=utf-8"),
            (header::CONTENT_DISPOSITION, &disposition),
        ],
        body,
    )
        .into_response()
}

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
    export::{self, LinkRows, ParticipantRows, RankingRows, Rows, Scope},
    http::{
        auth::{Owned, Researcher, SetChoice},
        extract::Origin,
    },
    report::Report,
    storage::Survey,
};

/// The live estimates of one item set
///
/// As `rankwise fit` gives them, with every answer that was acknowledged before the request.
#[utoipa::path(get, path = "/api/v1/surveys/{id}/estimates", tag = "results", security(("researcher" = [])),
    params(("id" = String, Path), SetChoice), responses((status = OK, description = "The fit", body = Report)))]
pub async fn estimates(State(app): State<App>, owned: Owned<Researcher>) -> Result<Json<Report>> {
    let mut report = app.live.snapshot(owned.set()).await?.report().await?.clone();
    if owned.survey.demo {
        report.warnings.push("This is the demo, whose participants are simulated.".into());
    }
    if let [first, _, ..] = owned.sets() {
        let advice = "Choose another with `?set=2` and so on.";
        report.warnings.push(format!("These are the estimates of “{}”. {advice}", first.name));
    }
    Ok(Json(report))
}

/// Download the estimates
#[utoipa::path(get, path = "/api/v1/surveys/{id}/export/estimates.csv", tag = "results", security(("researcher" = [])),
    params(("id" = String, Path), SetChoice),
    responses((status = OK, description = "One row for each item", body = String, content_type = "text/csv")))]
pub async fn estimates_csv(State(app): State<App>, owned: Owned<Researcher>) -> Result<Response> {
    let csv = export::estimates_csv(&app, &owned.survey, owned.sets()).await?;
    Ok(download(&owned.survey, "estimates", csv.into()))
}

/// Download the rankings that the estimates use
#[utoipa::path(get, path = "/api/v1/surveys/{id}/export/rankings.csv", tag = "results", security(("researcher" = [])),
    params(("id" = String, Path), SetChoice),
    responses((status = OK, description = "The long CSV", body = String, content_type = "text/csv")))]
pub async fn rankings_csv(State(app): State<App>, owned: Owned<Researcher>) -> Response {
    let rows = RankingRows::new(app.db.clone(), &owned.survey, owned.sets(), Scope::Counted);
    download(&owned.survey, "rankings", streamed(rows))
}

/// Download every ranking, with the reason for any that is left out
#[utoipa::path(get, path = "/api/v1/surveys/{id}/export/all-rankings.csv", tag = "results", security(("researcher" = [])),
    params(("id" = String, Path), SetChoice),
    responses((status = OK, description = "The long CSV with `excluded_reason`", body = String, content_type = "text/csv")))]
pub async fn all_rankings_csv(State(app): State<App>, owned: Owned<Researcher>) -> Response {
    let rows = RankingRows::new(app.db.clone(), &owned.survey, owned.sets(), Scope::All);
    download(&owned.survey, "all-rankings", streamed(rows))
}

/// Download the participants, with their panel ids, consent and replies
#[utoipa::path(get, path = "/api/v1/surveys/{id}/export/participants.csv", tag = "results", security(("researcher" = [])),
    params(("id" = String, Path)),
    responses((status = OK, description = "One row for each", body = String, content_type = "text/csv")))]
pub async fn participants_csv(State(app): State<App>, owned: Owned<Researcher>) -> Response {
    let rows = ParticipantRows::new(app.db.clone(), owned.survey.clone());
    download(&owned.survey, "participants", streamed(rows))
}

/// Download the single-use links, with how far each has been used
#[utoipa::path(get, path = "/api/v1/surveys/{id}/export/links.csv", tag = "results", security(("researcher" = [])),
    params(("id" = String, Path)),
    responses((status = OK, description = "One row for each", body = String, content_type = "text/csv")))]
pub async fn links_csv(
    State(app): State<App>,
    owned: Owned<Researcher>,
    origin: Origin,
) -> Response {
    let id = &owned.survey.id;
    let rows = LinkRows::new(app.db.clone(), id.clone(), origin.participant_link(id));
    download(&owned.survey, "links", streamed(rows))
}

fn streamed(rows: impl Rows) -> Body {
    let log = |error: &anyhow::Error| tracing::error!("a download broke off: {error:#}");
    Body::from_stream(export::pieces(rows).inspect_err(log))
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

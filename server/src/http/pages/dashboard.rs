//! A survey's page, and the events that keep it current.

use anyhow::Context;
use axum::{
    extract::State,
    http::header,
    response::{IntoResponse, Response},
};
use rankwise_app::pages::{self, Closer, Dashboard, Estimate, ItemResult, Results, SurveyHeading};

use super::{
    Html,
    events::{Region, follow},
};
use crate::{
    app::App,
    error::{Error, Result},
    http::{
        auth::{Owned, Session},
        extract::Origin,
    },
    report::ItemReport,
    storage::Survey,
    strategies,
};

pub async fn show(State(app): State<App>, owned: Owned<Session>, origin: Origin) -> Result<Html> {
    Ok(Html(pages::dashboard(owned.asker.viewer(), dashboard(&app, &owned.survey, &origin).await?)))
}

pub async fn events(State(app): State<App>, owned: Owned<Session>) -> Response {
    follow(app, ResultsRegion { survey: owned.survey.id, state: None })
}

pub async fn demo(State(app): State<App>, origin: Origin) -> Result<Html> {
    Ok(Html(pages::demo_dashboard(dashboard(&app, &demo_survey(&app).await?, &origin).await?)))
}

pub async fn demo_events(State(app): State<App>) -> Result<Response> {
    let survey = demo_survey(&app).await?.id;
    Ok(follow(app, ResultsRegion { survey, state: None }))
}

pub async fn qr_code(owned: Owned<Session>, origin: Origin) -> Result<Response> {
    let svg = pages::qr_svg(&origin.participant_link(&owned.survey.id))
        .context("the link is too long for a QR code")?;
    Ok(([(header::CONTENT_TYPE, "image/svg+xml")], svg).into_response())
}

pub async fn heading(app: &App, survey: &Survey) -> anyhow::Result<SurveyHeading> {
    Ok(SurveyHeading {
        summary: app.db.survey_summary(survey.clone()).await?,
        question: survey.set.question.clone(),
        subset_size: survey.set.subset_size,
        tasks_per_participant: survey.set.tasks_per_participant,
        strategy: strategies::describe(survey.set.strategy).label,
    })
}

async fn demo_survey(app: &App) -> Result<Survey> {
    app.db.demo_survey().await?.ok_or(Error::NotFound("demo"))
}

async fn dashboard(app: &App, survey: &Survey, origin: &Origin) -> Result<Dashboard> {
    Ok(Dashboard {
        heading: heading(app, survey).await?,
        link: origin.participant_link(&survey.id),
        link_is_local: origin.is_local(),
        results: results(app, survey).await?,
    })
}

async fn results(app: &App, survey: &Survey) -> anyhow::Result<Results> {
    let snapshot = app.live.snapshot(survey).await?;
    let (report, history) = (snapshot.report().await?, snapshot.history().await?);
    let item = |item: &ItemReport| ItemResult {
        name: item.name.clone(),
        picture: snapshot.items[item.index].picture.clone(),
        shown: item.shown as usize,
        estimate: estimate(item),
        past_ranks: history.iter().map(|moment| moment.ranks[item.index]).collect(),
    };
    let mut answered_at = snapshot.activity.answered_at.clone();
    answered_at.sort_unstable();
    let best_few = strategies::top_of_interest(&survey.set).is_some();
    Ok(Results {
        items: report.items.iter().map(item).collect(),
        answered_at,
        participants: snapshot.activity.participants,
        excluded: snapshot.activity.excluded,
        settled_pairs: report.settled_pairs,
        top: report.top,
        best_few,
        precision: if best_few { report.top_precision } else { report.order_precision },
        history: history.iter().map(|moment| (moment.answers, moment.agreement)).collect(),
        closed_by: survey.closing().map(|(closer, _)| closer),
        warnings: report.warnings.clone(),
    })
}

fn estimate(item: &ItemReport) -> Option<Estimate> {
    Some(Estimate {
        rank: item.rank?,
        rank_low: item.rank_low?,
        rank_high: item.rank_high?,
        top_chance: item.top_chance?,
        log_worth: item.log_worth?,
        low: item.low?,
        high: item.high?,
    })
}

struct ResultsRegion {
    survey: String,
    /// The revision and the closing, as last rendered.
    state: Option<(i64, Option<(Closer, i64)>)>,
}

impl Region for ResultsRegion {
    async fn render(&mut self, app: &App) -> anyhow::Result<Option<String>> {
        let Some(survey) = app.db.survey(&self.survey).await? else { return Ok(None) };
        let state = (survey.set.revision, survey.closing());
        if self.state.replace(state) == Some(state) {
            return Ok(None);
        }
        Ok(Some(pages::results_html(&results(app, &survey).await?)))
    }
}

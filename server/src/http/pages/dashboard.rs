//! A survey's page, and the events that keep it current.

use std::time::{Duration, Instant};

use anyhow::Context;
use axum::{
    extract::State,
    http::header,
    response::{
        IntoResponse, Response, Sse,
        sse::{Event, KeepAlive},
    },
};
use futures_util::{StreamExt, TryStreamExt, stream};
use rankwise_app::pages::{self, Dashboard, Estimate, ItemResult, Results};
use tokio::time::sleep;

use super::Html;
use crate::{
    app::App,
    error::{Error, Result},
    http::{
        auth::{Owned, Session},
        extract::Origin,
    },
    live::Snapshot,
    report::ItemReport,
    storage::Survey,
    strategies,
};

/// The least time between two looks at the database, which also sees other servers' answers.
const POLL: Duration = Duration::from_millis(700);
/// Browsers reconnect by themselves, and then have to be signed in still.
const STREAM_LIFETIME: Duration = Duration::from_secs(300);

pub async fn show(State(app): State<App>, owned: Owned<Session>, origin: Origin) -> Result<Html> {
    Ok(Html(pages::dashboard(owned.asker.viewer(), dashboard(&app, owned.survey, &origin).await?)))
}

pub async fn events(State(app): State<App>, owned: Owned<Session>) -> Response {
    stream_results(app, owned.survey)
}

pub async fn demo(State(app): State<App>, origin: Origin) -> Result<Html> {
    Ok(Html(pages::demo_dashboard(dashboard(&app, demo_survey(&app).await?, &origin).await?)))
}

pub async fn demo_events(State(app): State<App>) -> Result<Response> {
    let survey = demo_survey(&app).await?;
    Ok(stream_results(app, survey))
}

pub async fn qr_code(owned: Owned<Session>, origin: Origin) -> Result<Response> {
    let svg = pages::qr_svg(&origin.participant_link(&owned.survey.id))
        .context("the link is too long for a QR code")?;
    Ok(([(header::CONTENT_TYPE, "image/svg+xml")], svg).into_response())
}

async fn demo_survey(app: &App) -> Result<Survey> {
    app.db.demo_survey().await?.ok_or(Error::NotFound("demo"))
}

async fn dashboard(app: &App, survey: Survey, origin: &Origin) -> Result<Dashboard> {
    Ok(Dashboard {
        results: results(&*app.live.snapshot(&survey).await?).await?,
        link: origin.participant_link(&survey.id),
        link_is_local: origin.is_local(),
        status: survey.status(),
        id: survey.id,
        title: survey.title,
        question: survey.set.question,
        simulated: survey.demo,
        subset_size: survey.set.subset_size,
        tasks_per_participant: survey.set.tasks_per_participant,
        strategy: strategies::describe(survey.set.strategy).label,
    })
}

async fn results(snapshot: &Snapshot) -> anyhow::Result<Results> {
    let report = snapshot.report().await?;
    let item = |item: &ItemReport| ItemResult {
        name: item.name.clone(),
        picture: snapshot.items[item.index].picture.clone(),
        shown: item.shown as usize,
        estimate: estimate(item),
    };
    let mut answered_at = snapshot.activity.answered_at.clone();
    answered_at.sort_unstable();
    Ok(Results {
        items: report.items.iter().map(item).collect(),
        answered_at,
        participants: snapshot.activity.participants,
        excluded: snapshot.activity.excluded,
        settled_pairs: report.settled_pairs,
        warnings: report.warnings.clone(),
    })
}

fn estimate(item: &ItemReport) -> Option<Estimate> {
    Some(Estimate {
        rank: item.rank?,
        rank_low: item.rank_low?,
        rank_high: item.rank_high?,
        log_worth: item.log_worth?,
        low: item.low?,
        high: item.high?,
    })
}

/// Sends the results as HTML at once, and again whenever the survey has moved on.
fn stream_results(app: App, survey: Survey) -> Response {
    let stopping = app.stopping.clone().cancelled_owned();
    let watch = Watch { app, survey: survey.id, revision: None, rest: Duration::ZERO };
    let events = stream::try_unfold(watch, Watch::next)
        .inspect_err(|error| tracing::error!("a dashboard stream broke off: {error:#}"))
        .take_until(stopping)
        .take_until(sleep(STREAM_LIFETIME));
    // nginx would otherwise hold events back to fill its buffer.
    ([("x-accel-buffering", "no")], Sse::new(events).keep_alive(KeepAlive::default()))
        .into_response()
}

struct Watch {
    app: App,
    survey: String,
    /// As last sent.
    revision: Option<i64>,
    rest: Duration,
}

impl Watch {
    async fn next(mut self) -> anyhow::Result<Option<(Event, Self)>> {
        loop {
            sleep(self.rest).await;
            self.rest = POLL;
            let Some(survey) = self.app.db.survey(&self.survey).await? else { return Ok(None) };
            if self.revision.replace(survey.set.revision) != Some(survey.set.revision) {
                let started = Instant::now();
                let html =
                    pages::results_html(&results(&*self.app.live.snapshot(&survey).await?).await?);
                // A large survey's dashboard takes no more than a fifth of a core.
                self.rest = POLL.max(4 * started.elapsed());
                return Ok(Some((Event::default().retry(POLL).data(html), self)));
            }
        }
    }
}

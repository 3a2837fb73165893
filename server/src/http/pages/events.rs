//! Server-sent events that carry fresh HTML to a `LiveRegion`.

use std::time::{Duration, Instant};

use anyhow::Result;
use axum::response::{
    IntoResponse, Response, Sse,
    sse::{Event, KeepAlive},
};
use futures_util::{StreamExt, TryStreamExt, stream};
use tokio::time::sleep;

use crate::{
    http::{auth::Session, base_path},
    state::App,
    storage::{CredentialKind, Survey},
};

/// The least time between two looks at the database, which also sees other servers' work.
const POLL: Duration = Duration::from_millis(700);
/// Browsers reconnect by themselves.
const LIFETIME: Duration = Duration::from_secs(300);

/// A part of a page that follows the database.
pub trait Region: Send + 'static {
    /// The HTML, or `None` if it is known to be as it was.
    fn render(&mut self, app: &App) -> impl Future<Output = Result<Option<String>>> + Send;
}

/// What a stream was allowed by: a session's secret, and a role in a survey.
pub struct StreamGrant(String, Option<String>);

impl StreamGrant {
    pub fn of(session: &Session, survey: Option<&Survey>) -> Option<Self> {
        Some(Self(session.secret.clone(), survey.map(|survey| survey.id.clone())))
    }

    async fn holds(&self, app: &App) -> Result<bool> {
        Ok(match (app.db.account_by_secret(CredentialKind::Session, &self.0).await?, &self.1) {
            (Some(account), Some(survey)) => app.db.role(survey, &account.id).await?.is_some(),
            (account, _) => account.is_some(),
        })
    }
}

/// Sends the region at once, and again whenever it has changed, for as long as any `grant` holds.
pub fn follow(app: App, grant: Option<StreamGrant>, region: impl Region) -> Response {
    let stopping = app.stopping.clone().cancelled_owned();
    let watch = Watch { app, grant, region, sent: String::new(), rest: Duration::ZERO };
    let events = stream::try_unfold(watch, Watch::next)
        .inspect_err(|error| tracing::error!("an event stream broke off: {error:#}"))
        .take_until(stopping)
        .take_until(sleep(LIFETIME));
    // nginx would otherwise hold events back to fill its buffer.
    ([("x-accel-buffering", "no")], Sse::new(events).keep_alive(KeepAlive::default()))
        .into_response()
}

struct Watch<R> {
    app: App,
    grant: Option<StreamGrant>,
    region: R,
    sent: String,
    rest: Duration,
}

impl<R: Region> Watch<R> {
    async fn next(mut self) -> Result<Option<(Event, Self)>> {
        loop {
            sleep(self.rest).await;
            let started = Instant::now();
            let html = self.region.render(&self.app).await?;
            // A large survey's dashboard takes no more than a fifth of a core.
            self.rest = POLL.max(4 * started.elapsed());
            if let Some(html) = html.filter(|html| *html != self.sent) {
                if let Some(grant) = &self.grant
                    && !grant.holds(&self.app).await?
                {
                    return Ok(None);
                }
                self.sent = html;
                let html = base_path::in_html(self.app.config.base_path(), &self.sent);
                return Ok(Some((Event::default().retry(POLL).data(html), self)));
            }
        }
    }
}

//! Server-sent events that carry fresh HTML to a `LiveRegion`.

use std::time::{Duration, Instant};

use anyhow::Result;
use axum::response::{
    IntoResponse, Response, Sse,
    sse::{Event, KeepAlive},
};
use futures_util::{StreamExt, TryStreamExt, stream};
use tokio::time::sleep;

use crate::app::App;

/// The least time between two looks at the database, which also sees other servers' work.
const POLL: Duration = Duration::from_millis(700);
/// Browsers reconnect by themselves, and then have to be signed in still.
const LIFETIME: Duration = Duration::from_secs(300);

/// A part of a page that follows the database.
pub trait Region: Send + 'static {
    /// The HTML, or `None` if it is known to be as it was.
    fn render(&mut self, app: &App) -> impl Future<Output = Result<Option<String>>> + Send;
}

/// Sends the region at once, and again whenever it has changed.
pub fn follow(app: App, region: impl Region) -> Response {
    let stopping = app.stopping.clone().cancelled_owned();
    let watch = Watch { app, region, sent: String::new(), rest: Duration::ZERO };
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
                self.sent = html;
                return Ok(Some((Event::default().retry(POLL).data(&self.sent), self)));
            }
        }
    }
}

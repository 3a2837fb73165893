//! What all requests share.

use std::{net::IpAddr, ops::Deref, sync::Arc};

use tokio::sync::{Mutex, Semaphore};
use tokio_util::sync::CancellationToken;

use crate::{
    datasets::Datasets, lists::Codings, live::LiveModels, quality::Ledgers, storage::Database,
    throttle::Throttles,
};

#[derive(Clone, Default)]
pub struct Settings {
    /// Scheme and host, with no slash at the end. Without it, links follow the request's host.
    pub public_url: Option<String>,
    pub demo: bool,
    pub unlimited_rate: bool,
    /// Those whose `X-Forwarded-For` is believed.
    pub proxies: Vec<IpAddr>,
}

impl Settings {
    pub fn is_https(&self) -> bool {
        self.public_url.as_ref().is_some_and(|url| url.starts_with("https:"))
    }
}

#[derive(Clone)]
pub struct App(Arc<Shared>);

pub struct Shared {
    pub settings: Settings,
    pub db: Database,
    pub live: LiveModels,
    pub ledgers: Ledgers,
    pub datasets: Datasets,
    pub codings: Codings,
    pub throttles: Throttles,
    pub analysis_work: Lane,
    pub file_work: Lane,
    pub password_work: Lane,
    pub picture_work: Lane,
    pub simulation_work: Lane,
    /// Held while a public page is made, so that strangers can keep one core busy at most.
    pub public_turn: Mutex<()>,
    /// Ends event streams and jobs, which would otherwise hold up a shutdown for ever.
    pub stopping: CancellationToken,
}

impl App {
    pub fn new(db: Database, settings: Settings) -> Self {
        Self(Arc::new(Shared {
            throttles: Throttles::new(!settings.unlimited_rate),
            settings,
            live: LiveModels::new(db.clone()),
            ledgers: Ledgers::default(),
            datasets: Datasets::default(),
            codings: Codings::default(),
            db,
            analysis_work: Lane::default(),
            file_work: Lane::default(),
            password_work: Lane::default(),
            picture_work: Lane::default(),
            simulation_work: Lane::default(),
            public_turn: Mutex::default(),
            stopping: CancellationToken::new(),
        }))
    }
}

impl Deref for App {
    type Target = Shared;

    fn deref(&self) -> &Shared {
        &self.0
    }
}

/// Runs work that is heavy on processor and memory off the async threads, one piece at a time,
/// so that it cannot crowd out participants.
#[derive(Clone)]
pub struct Lane(Arc<Semaphore>);

impl Default for Lane {
    fn default() -> Self {
        Self(Arc::new(Semaphore::new(1)))
    }
}

impl Lane {
    pub async fn run<T: Send + 'static>(
        &self,
        work: impl FnOnce() -> T + Send + 'static,
    ) -> anyhow::Result<T> {
        let permit = self.0.clone().acquire_owned().await?;
        let held = move || {
            let _permit = permit;
            work()
        };
        Ok(tokio::task::spawn_blocking(held).await?)
    }
}

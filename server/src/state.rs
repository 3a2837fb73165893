//! What all requests share.

use std::{ops::Deref, sync::Arc};

use ipnet::IpNet;
use rankwise_report::View;
use rankwise_wire::FieldError;
use tokio::sync::Mutex;
use tokio_util::sync::CancellationToken;

use crate::{
    cache::{answers::AnswerIndexes, codings::Codings, datasets::Datasets, live::LiveModels},
    storage::Database,
    support::{memo::Memos, throttle::Throttles, work_queue::WorkQueue},
};

#[derive(Clone, Default)]
pub struct ServerConfig {
    /// Scheme, host and any path, with no slash at the end. Without it, links follow the request's host.
    pub public_url: Option<String>,
    pub demo: bool,
    pub unlimited_rate: bool,
    /// Those whose `X-Forwarded-For` is believed.
    pub proxies: Vec<IpNet>,
}

impl ServerConfig {
    /// The scheme and the host of the public URL.
    pub fn origin(&self) -> Option<&str> {
        let url = self.public_url.as_deref()?;
        Some(url.match_indices('/').nth(2).map_or(url, |(at, _)| &url[..at]))
    }

    /// Empty, or such as `/survey`.
    pub fn base_path(&self) -> &str {
        let parts = self.public_url.as_deref().zip(self.origin());
        parts.map_or("", |(url, origin)| &url[origin.len()..])
    }

    pub fn is_https(&self) -> bool {
        self.public_url.as_ref().is_some_and(|url| url.starts_with("https:"))
    }
}

#[derive(Clone)]
pub struct App(Arc<Shared>);

pub struct Shared {
    pub config: ServerConfig,
    pub db: Database,
    pub live: LiveModels,
    pub answer_indexes: AnswerIndexes,
    pub datasets: Datasets,
    pub codings: Codings,
    /// The results through a lens that are being worked out.
    pub views: Memos<String, Result<View, FieldError>>,
    pub throttles: Throttles,
    pub analysis_work: WorkQueue,
    pub file_work: WorkQueue,
    pub password_work: WorkQueue,
    pub picture_work: WorkQueue,
    pub simulation_work: WorkQueue,
    /// Held while a public page is made, so that strangers can keep one core busy at most.
    pub public_turn: Mutex<()>,
    /// Ends event streams and jobs, which would otherwise hold up a shutdown for ever.
    pub stopping: CancellationToken,
}

impl App {
    pub fn new(db: Database, config: ServerConfig) -> Self {
        Self(Arc::new(Shared {
            throttles: Throttles::new(!config.unlimited_rate),
            config,
            live: LiveModels::new(db.clone()),
            answer_indexes: AnswerIndexes::default(),
            datasets: Datasets::default(),
            codings: Codings::default(),
            views: Memos::default(),
            db,
            analysis_work: WorkQueue::default(),
            file_work: WorkQueue::default(),
            password_work: WorkQueue::default(),
            picture_work: WorkQueue::default(),
            simulation_work: WorkQueue::default(),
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

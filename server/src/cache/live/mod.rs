//! Live models: one owner task for each item set in use, which follows the database, refits and
//! chooses subsets. A model is only a cache. It learns nothing that is not in the database, and
//! is rebuilt from there after a restart, a failure or a spell of idleness.

mod correction;
mod history;
mod indices;
mod model;
mod owner;
mod snapshot;

use std::{
    collections::HashMap,
    sync::{Arc, Mutex, MutexGuard, PoisonError},
    time::Duration,
};

use anyhow::{Context, Result};
use rankwise_engine::Strategy;
use tokio::{
    sync::{mpsc::UnboundedSender, oneshot},
    time::timeout,
};

#[cfg(test)]
pub use self::correction::Correction;
pub use self::{indices::Indices, model::Seen, snapshot::Snapshot};
use self::{model::LiveModel, owner::Request};
use crate::{
    storage::{Database, ItemSet, Selection, Survey},
    support::telemetry,
};

/// How long a participant waits for the model to choose.
const PATIENCE: Duration = Duration::from_secs(3);

pub struct LiveModels {
    db: Database,
    /// By item set.
    owners: Mutex<HashMap<String, UnboundedSender<Request>>>,
}

impl LiveModels {
    pub fn new(db: Database) -> Self {
        Self { db, owners: Mutex::default() }
    }

    /// Chooses the items of a new task, given what its participant has seen.
    /// Also returns the set's revision as far as the model knew it.
    pub async fn choose(&self, set: &ItemSet, task: &str, seen: Seen) -> Result<(Selection, i64)> {
        let (reply, answer) = oneshot::channel();
        self.send(set, Request::Choose { task: task.to_owned(), seen: seen.clone(), reply });
        if let Ok(Ok(choice)) = timeout(PATIENCE, answer).await {
            return Ok(choice);
        }
        // The owner has failed or is swamped. A random subset is better than none.
        let set = ItemSet { strategy: Strategy::Random, head_start: None, ..set.clone() };
        telemetry::count_fallback();
        Ok((LiveModel::empty(&self.db, &set).await?.choose(String::new(), &seen), 0))
    }

    /// Holds every answer that was acknowledged before the call.
    pub async fn snapshot(&self, set: &ItemSet) -> Result<Arc<Snapshot>> {
        let (reply, answer) = oneshot::channel();
        self.send(set, Request::Snapshot(reply));
        Ok(answer.await.context("the live model failed")??)
    }

    /// Has the model take in new answers now, and not when someone is waiting for it.
    pub fn refresh(&self, set: &str) {
        self.notify(set, Request::Refresh);
    }

    pub fn refresh_all(&self, survey: &Survey) {
        survey.sets.iter().for_each(|set| self.refresh(&set.id));
    }

    /// Takes back a task that was chosen but could not be stored.
    pub fn take_back(&self, set: &str, task: String) {
        self.notify(set, Request::TakeBack(task));
    }

    fn notify(&self, set: &str, request: Request) {
        if let Some(owner) = self.owners().get(set) {
            _ = owner.send(request);
        }
    }

    /// Starts an owner if there is none.
    fn send(&self, set: &ItemSet, request: Request) {
        let mut owners = self.owners();
        let unsent = match owners.get(&set.id) {
            Some(owner) => owner.send(request).err().map(|error| error.0),
            None => Some(request),
        };
        if let Some(request) = unsent {
            owners.retain(|_, owner| !owner.is_closed());
            let owner = owner::spawn(self.db.clone(), set.clone());
            _ = owner.send(request);
            owners.insert(set.id.clone(), owner);
        }
    }

    fn owners(&self) -> MutexGuard<'_, HashMap<String, UnboundedSender<Request>>> {
        self.owners.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

#[cfg(test)]
impl LiveModels {
    /// Stands in for the set's owner, which then answers nothing until the result is dropped.
    pub fn stall(&self, set: &ItemSet) -> impl Sized + use<> {
        let (sender, requests) = tokio::sync::mpsc::unbounded_channel();
        self.owners().insert(set.id.clone(), sender);
        requests
    }
}

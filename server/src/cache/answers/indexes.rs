//! The indexes of the item sets that were looked at last. Like a live model, an index is only a
//! cache: each use starts by reading what the database has gained since the last.

use std::{
    collections::VecDeque,
    sync::{Arc, Mutex, PoisonError},
};

use anyhow::Result;
use rankwise_wire::{Item, ResponseSummary};
use tokio::sync::Mutex as AsyncMutex;

use super::index::AnswerIndex;
use crate::{
    cache::live::Indices,
    storage::{Database, ItemSet},
    support::work_queue::WorkQueue,
};

/// Typing the shortest list takes as long as looking at so many items.
const TYPING_AS_ITEMS: usize = 8;
const KEPT: usize = 8;
/// Answers read from the database at a time.
const PAGE: usize = 5000;

#[derive(Default)]
pub struct AnswerIndexes {
    /// With their sets' ids, the last used first.
    recent: Mutex<VecDeque<(String, Arc<AsyncMutex<AnswerIndex>>)>>,
    work: WorkQueue,
}

impl AnswerIndexes {
    /// Runs `read` off the async threads, on an index with every answer and decision that was
    /// acknowledged before the call. Also returns the items that its rankings refer to.
    pub async fn read<T: Send + 'static>(
        &self,
        db: &Database,
        set: &ItemSet,
        read: impl FnOnce(&AnswerIndex) -> T + Send + 'static,
    ) -> Result<(T, ResponseSummary, Vec<Item>)> {
        let mut index = self.of(set).lock_owned().await;
        index.follow_erasures(set.erasures);
        let is_typed = set.task.is_open_ended();
        let items = loop {
            let records = db.responses_since(set, index.revision, PAGE).await?;
            // Read after the answers, so that these cannot hold an item which it lacks.
            let items = db.items(set).await?;
            let (indices, is_last) =
                ((!is_typed).then(|| Indices::new(&items)), records.len() < PAGE);
            let add = move || {
                records
                    .into_iter()
                    .try_for_each(|it| index.add(it, indices.as_ref()))
                    .map(|()| index)
            };
            index = self.work.run(add).await??;
            if is_last {
                break items;
            }
        };
        let excluded = db.exclusions_since(set, index.edition).await?;
        let (edition, size) =
            (set.edition, if is_typed { TYPING_AS_ITEMS } else { set.subset_size });
        let finish = move || {
            index.follow_decisions(&excluded, edition);
            let summary = index.assess(items.len(), size)?;
            Ok((read(&index), summary, items))
        };
        self.work.run(finish).await?
    }

    fn of(&self, set: &ItemSet) -> Arc<AsyncMutex<AnswerIndex>> {
        let mut recent = self.recent.lock().unwrap_or_else(PoisonError::into_inner);
        let place = recent.iter().position(|(id, _)| *id == set.id);
        let (_, index) = place.and_then(|place| recent.remove(place)).unwrap_or_default();
        recent.push_front((set.id.clone(), index.clone()));
        recent.truncate(KEPT);
        index
    }
}

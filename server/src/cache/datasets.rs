//! The data sets that were used last, with their fits.

use std::{
    collections::VecDeque,
    sync::{Arc, Mutex, MutexGuard, PoisonError},
};

use anyhow::Context;
use rankwise_formats::{Dataset, Lists};
use rankwise_wire::DatasetSummary;

use super::live::Snapshot;
use crate::{
    storage::Database,
    support::{
        memo::{Memos, Watcher},
        work_queue::WorkQueue,
    },
};

/// Data sets that stay in memory with their fits.
const KEPT: usize = 4;

pub struct LoadedDataset {
    pub summary: DatasetSummary,
    pub content: Content,
}

pub enum Content {
    Rankings(Arc<Dataset>, Arc<Snapshot>),
    Lists(Arc<Lists>),
}

impl LoadedDataset {
    fn of(summary: DatasetSummary, stored: &[u8]) -> anyhow::Result<Self> {
        let content = if summary.is_open_ended() {
            Content::Lists(Arc::new(Lists::from_stored(stored)?))
        } else {
            let data = Arc::new(Dataset::from_stored(stored)?);
            Content::Rankings(data.clone(), Arc::new(Snapshot::of_file(&data)))
        };
        Ok(Self { summary, content })
    }

    pub fn rankings(&self) -> anyhow::Result<(&Arc<Dataset>, &Arc<Snapshot>)> {
        match &self.content {
            Content::Rankings(data, snapshot) => Ok((data, snapshot)),
            Content::Lists(_) => anyhow::bail!("lists have no rankings until they are coded"),
        }
    }
}

/// The latest first. A data set never changes, so nothing here can go stale.
#[derive(Default)]
pub struct Datasets {
    kept: Mutex<VecDeque<Arc<LoadedDataset>>>,
    loading: Memos<String, Arc<LoadedDataset>>,
}

impl Datasets {
    pub async fn open(
        &self,
        db: &Database,
        summary: DatasetSummary,
    ) -> anyhow::Result<Arc<LoadedDataset>> {
        if let Some(loaded) = self.kept().iter().find(|it| it.summary.id == summary.id) {
            return Ok(loaded.clone());
        }
        let memo = self.loading.of(summary.id.clone());
        let queue = WorkQueue::for_small();
        let prepare = async {
            let stored = db.dataset_content(&summary.id).await?.context("the data set is gone")?;
            Ok(move |_: Watcher| Ok(Arc::new(LoadedDataset::of(summary, &stored)?)))
        };
        let loaded = memo.get(queue, prepare).await?.clone();
        let mut kept = self.kept();
        kept.retain(|other| other.summary.id != loaded.summary.id);
        kept.push_front(loaded.clone());
        kept.truncate(KEPT);
        Ok(loaded)
    }

    pub fn forget(&self, id: &str) {
        self.kept().retain(|loaded| loaded.summary.id != id);
    }

    fn kept(&self) -> MutexGuard<'_, VecDeque<Arc<LoadedDataset>>> {
        self.kept.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

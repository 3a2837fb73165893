//! The data sets that were used last, with their fits.

use std::{
    collections::VecDeque,
    sync::{Arc, Mutex, MutexGuard, PoisonError},
};

use rankwise_formats::{Dataset, Lists};
use rankwise_wire::DatasetSummary;

use super::live::Snapshot;
use crate::{records::datasets::load, storage::Database};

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
    pub fn rankings(&self) -> anyhow::Result<(&Arc<Dataset>, &Arc<Snapshot>)> {
        match &self.content {
            Content::Rankings(data, snapshot) => Ok((data, snapshot)),
            Content::Lists(_) => anyhow::bail!("lists have no rankings until they are coded"),
        }
    }
}

/// The latest first. A data set never changes, so nothing here can go stale.
#[derive(Default)]
pub struct Datasets(Mutex<VecDeque<Arc<LoadedDataset>>>);

impl Datasets {
    pub async fn open(
        &self,
        db: &Database,
        summary: DatasetSummary,
    ) -> anyhow::Result<Arc<LoadedDataset>> {
        if let Some(loaded) = self.kept().iter().find(|it| it.summary.id == summary.id) {
            return Ok(loaded.clone());
        }
        let content = if summary.is_open_ended() {
            Content::Lists(Arc::new(load(db, &summary.id, Lists::from_stored).await?))
        } else {
            let data = Arc::new(load(db, &summary.id, Dataset::from_stored).await?);
            Content::Rankings(data.clone(), Arc::new(Snapshot::of_file(&data)))
        };
        let loaded = Arc::new(LoadedDataset { summary, content });
        let mut kept = self.kept();
        kept.push_front(loaded.clone());
        kept.truncate(KEPT);
        Ok(loaded)
    }

    pub fn forget(&self, id: &str) {
        self.kept().retain(|loaded| loaded.summary.id != id);
    }

    fn kept(&self) -> MutexGuard<'_, VecDeque<Arc<LoadedDataset>>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

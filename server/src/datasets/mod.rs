//! Rankings that were collected elsewhere.

mod head_start;
mod reading;

use std::{
    collections::VecDeque,
    sync::{Arc, Mutex, MutexGuard, PoisonError},
};

use anyhow::Context;
use rankwise_app::{pages::DatasetSummary, text::grouped, wire::Event};
use rankwise_formats::Dataset;
use tokio::task::spawn_blocking;

pub use self::{
    head_start::HeadStart,
    reading::{options, outcome, read, reading},
};
use crate::{
    app::App,
    definition::{MAX_LINE, NewItem, NewSet, NewSurvey},
    error::{Error, Result},
    live::Snapshot,
    storage::{Account, Database, Deed, Survey},
};

/// Data sets that stay in memory with their fits.
const KEPT: usize = 4;

pub struct Opened {
    pub summary: DatasetSummary,
    pub data: Arc<Dataset>,
    pub snapshot: Arc<Snapshot>,
}

/// The latest first. A data set never changes, so nothing here can go stale.
#[derive(Default)]
pub struct Datasets(Mutex<VecDeque<Arc<Opened>>>);

impl Datasets {
    pub async fn open(
        &self,
        db: &Database,
        summary: DatasetSummary,
    ) -> anyhow::Result<Arc<Opened>> {
        if let Some(opened) = self.kept().iter().find(|it| it.summary.id == summary.id) {
            return Ok(opened.clone());
        }
        let data = Arc::new(load(db, &summary.id).await?);
        let opened =
            Arc::new(Opened { summary, snapshot: Arc::new(Snapshot::of_file(&data)), data });
        let mut kept = self.kept();
        kept.push_front(opened.clone());
        kept.truncate(KEPT);
        Ok(opened)
    }

    fn kept(&self) -> MutexGuard<'_, VecDeque<Arc<Opened>>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

async fn load(db: &Database, id: &str) -> anyhow::Result<Dataset> {
    let content = db.dataset_content(id).await?.context("the data set is gone")?;
    Ok(spawn_blocking(move || Dataset::from_stored(&content)).await??)
}

pub async fn keep(app: &App, id: &str, owner: &str, title: &str, data: Dataset) -> Result<()> {
    let title =
        title.split_whitespace().collect::<Vec<_>>().join(" ").replace(char::is_control, "");
    if title.is_empty() || title.chars().count() > MAX_LINE {
        return Err(Error::invalid(
            "title",
            format!("Give a title of up to {} characters.", grouped(MAX_LINE)),
        ));
    }
    let (content, data) = spawn_blocking(move || (data.to_stored(), data)).await?;
    Ok(app.db.insert_dataset(id, owner, &title, &data, content).await?)
}

pub async fn delete(
    app: &App,
    DatasetSummary { id, title, .. }: &DatasetSummary,
    by: &Account,
) -> Result<()> {
    let deed = Deed::on(Some(by), Event::Deleted, title).with("the data set");
    if !app.db.delete_dataset(id, deed).await? {
        return Err(Error::invalid(
            "dataset",
            "This data set gives a survey a head start, so it has to stay.",
        ));
    }
    app.datasets.kept().retain(|opened| opened.summary.id != *id);
    Ok(())
}

/// A draft with the data set's items, and its rankings as a head start.
pub async fn start_survey(
    app: &App,
    owner: &str,
    Opened { summary, data, .. }: &Opened,
) -> Result<Survey> {
    let item = |name: &String| NewItem { name: name.clone(), ..NewItem::default() };
    let set = NewSet {
        items: data.items.iter().map(item).collect(),
        head_start: Some(summary.id.clone()),
        ..NewSet::default()
    };
    NewSurvey { title: summary.title.clone(), set, ..NewSurvey::default() }
        .create(&app.db, owner)
        .await
}

/// The name without its folders and its ending.
pub fn title_of_file(file_name: &str) -> String {
    let name = file_name.rsplit(['/', '\\']).next().unwrap_or_default();
    let stem = name.rsplit_once('.').map_or(name, |(stem, _)| stem).replace('_', " ");
    let title: String = stem.trim().chars().take(MAX_LINE).collect();
    if title.is_empty() { "Untitled".into() } else { title }
}

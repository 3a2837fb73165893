//! Rankings that were collected elsewhere.

mod head_start;
mod reading;

use std::{
    collections::VecDeque,
    sync::{Arc, Mutex, MutexGuard, PoisonError},
};

use anyhow::Context;
use rankwise_app::{pages::DatasetSummary, text::grouped, wire::Event};
use rankwise_formats::{Dataset, Lists, ReadError, read_lists};
use tokio::task::spawn_blocking;

pub use self::{
    head_start::HeadStart,
    reading::{options, outcome, read, reading_of},
};
use crate::{
    app::App,
    clock,
    definition::{MAX_LINE, NewItem, NewSet, NewSurvey},
    error::{Error, Result},
    lists,
    live::Snapshot,
    storage::{Account, Database, Deed, Survey},
    subject::Subject,
};

/// Data sets that stay in memory with their fits.
const KEPT: usize = 4;
const LISTS: &str = "Open-ended lists";

pub struct Opened {
    pub summary: DatasetSummary,
    pub content: Content,
}

pub enum Content {
    Rankings(Arc<Dataset>, Arc<Snapshot>),
    Lists(Arc<Lists>),
}

impl Opened {
    pub fn rankings(&self) -> anyhow::Result<(&Arc<Dataset>, &Arc<Snapshot>)> {
        match &self.content {
            Content::Rankings(data, snapshot) => Ok((data, snapshot)),
            Content::Lists(_) => anyhow::bail!("lists have no rankings until they are coded"),
        }
    }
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
        let content = if summary.is_open_ended() {
            Content::Lists(Arc::new(load(db, &summary.id, Lists::from_stored).await?))
        } else {
            let data = Arc::new(load(db, &summary.id, Dataset::from_stored).await?);
            Content::Rankings(data.clone(), Arc::new(Snapshot::of_file(&data)))
        };
        let opened = Arc::new(Opened { summary, content });
        let mut kept = self.kept();
        kept.push_front(opened.clone());
        kept.truncate(KEPT);
        Ok(opened)
    }

    fn kept(&self) -> MutexGuard<'_, VecDeque<Arc<Opened>>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

async fn load<T: Send + 'static>(
    db: &Database,
    id: &str,
    read: fn(&[u8]) -> Result<T, ReadError>,
) -> anyhow::Result<T> {
    let content = db.dataset_content(id).await?.context("the data set is gone")?;
    Ok(spawn_blocking(move || read(&content)).await??)
}

pub async fn keep(app: &App, id: &str, owner: &str, title: &str, data: Dataset) -> Result<()> {
    let summary = DatasetSummary {
        format: data.format.title().into(),
        items: data.items.len(),
        rankings: data.rankings.total_weight(),
        ..titled(id, title)?
    };
    let content = spawn_blocking(move || data.to_stored()).await?;
    Ok(app.db.insert_dataset(owner, &summary, content).await?)
}

/// Reads a file of open-ended lists, and keeps them.
pub async fn keep_lists(
    app: &App,
    id: &str,
    owner: &str,
    title: &str,
    file: Vec<u8>,
) -> Result<()> {
    let summary = titled(id, title)?;
    let read = move || {
        read_lists(&file).map(|it| (it.lists.iter().map(|list| list.weight).sum(), it.to_stored()))
    };
    let (rankings, content) =
        app.file_work.run(read).await?.map_err(|it| Error::invalid("file", it.to_string()))?;
    Ok(app
        .db
        .insert_dataset(
            owner,
            &DatasetSummary { format: LISTS.into(), rankings, ..summary },
            content,
        )
        .await?)
}

/// With nothing in it yet.
fn titled(id: &str, title: &str) -> Result<DatasetSummary> {
    let title =
        title.split_whitespace().collect::<Vec<_>>().join(" ").replace(char::is_control, "");
    if title.is_empty() || title.chars().count() > MAX_LINE {
        return Err(Error::invalid(
            "title",
            format!("Give a title of up to {} characters.", grouped(MAX_LINE)),
        ));
    }
    Ok(DatasetSummary {
        id: id.into(),
        title,
        format: String::new(),
        items: 0,
        rankings: 0.0,
        created_at: clock::now(),
    })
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
pub async fn start_survey(app: &App, owner: &str, opened: &Arc<Opened>) -> Result<Survey> {
    let Opened { summary, content: Content::Rankings(data, _) } = &**opened else {
        return lists::follow_up(app, &Subject::Dataset(opened.clone()), owner).await;
    };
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

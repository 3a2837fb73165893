//! Rankings that were collected elsewhere.

mod naming;
mod reading;

use std::sync::Arc;

use rankwise_app::pages::{Naming, Outcome, ReadingForm};
use rankwise_formats::{Dataset, read_lists};
use rankwise_wire::{DatasetSummary, Event, NewItem, text::grouped};
use serde::Deserialize;
use tokio::task::spawn_blocking;

use self::reading::LISTS;
pub use self::reading::{read, reading_of};
use super::{
    results::{ResultsSource, lists},
    surveys::definition::{MAX_LINE, NewSet, NewSurvey},
};
use crate::{
    cache::datasets::{Content, LoadedDataset},
    state::App,
    storage::{Account, NewAuditEntry, Survey},
    support::{
        clock,
        error::{Error, Result},
    },
};

/// What to show of an upload.
pub enum Step {
    Outcome(Outcome),
    Naming(Box<(ReadingForm, Naming)>),
}

/// Whether people have asked to name the columns, and whether they have begun.
#[derive(Clone, Copy, PartialEq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum NamingStage {
    Start,
    Chosen,
}

/// A table that cannot be read as it stands leads to the naming of its columns.
pub async fn step(
    app: &App,
    bytes: Vec<u8>,
    form: ReadingForm,
    stage: Option<NamingStage>,
) -> Result<Step> {
    let work = move || {
        let naming = || naming::naming(&bytes, &form, stage != Some(NamingStage::Chosen));
        if let Some((form, naming)) = stage.map(|_| naming()).transpose()?.flatten() {
            return Ok(Step::Naming(Box::new((form, naming))));
        }
        Ok(match reading::outcome_of(&bytes, &form)? {
            Outcome::Unrecognised(message) => match naming()? {
                Some((form, naming)) => {
                    Step::Naming(Box::new((form, Naming { refusal: Some(message), ..naming })))
                }
                None => Step::Outcome(Outcome::Refused(message)),
            },
            outcome => Step::Outcome(outcome),
        })
    };
    app.file_work.run(work).await?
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
    let entry = NewAuditEntry::on(Some(by), Event::Deleted, title).with("the data set");
    if !app.db.delete_dataset(id, entry).await? {
        return Err(Error::invalid(
            "dataset",
            "This data set gives a survey a head start, so it has to stay.",
        ));
    }
    app.datasets.forget(id);
    Ok(())
}

/// A draft with the data set's items, and its rankings as a head start.
pub async fn start_survey(app: &App, owner: &str, loaded: &Arc<LoadedDataset>) -> Result<Survey> {
    let LoadedDataset { summary, content: Content::Rankings(data, _) } = &**loaded else {
        return lists::follow_up(app, &ResultsSource::Dataset(loaded.clone()), owner).await;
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

//! Open-ended lists, of a survey or a data set: what people typed, and the categories that a
//! researcher has made of it. The texts are never changed.

mod follow_up;
mod recoding;
mod similarity;

use std::sync::Arc;

use anyhow::Result;

pub use self::{
    follow_up::follow_up,
    recoding::{coding, recode},
};
use super::ResultsSource;
use crate::{
    cache::{coded::Coded, datasets::Content},
    records::lists::as_lists,
    state::App,
    support::{error::Error, work_queue::WorkQueue},
};

/// `None` unless the source is open-ended.
pub async fn coded(app: &App, source: &ResultsSource) -> Result<Option<Arc<Coded>>> {
    if !source.is_open_ended() {
        return Ok(None);
    }
    let (db, key) = (&app.db, source.key().to_owned());
    let version = source.version(app).await?;
    if let Some(coded) = app.codings.get(&version) {
        return Ok(Some(coded));
    }
    let raw = match source {
        ResultsSource::Survey(survey, sets) => Arc::new(as_lists(db, survey, &sets[0]).await?),
        ResultsSource::Dataset(loaded) => match &loaded.content {
            Content::Lists(lists) => lists.clone(),
            Content::Rankings(..) => return Ok(None),
        },
    };
    let steps = db.coding_steps(&key).await?;
    let version = (key.clone(), steps.last().map(|it| it.0.clone()), version.2);
    let coded = Arc::new(WorkQueue::for_small().run(move || Coded::new(&key, raw, &steps)).await??);
    app.codings.keep(version, coded.clone());
    Ok(Some(coded))
}

pub async fn require_coded(app: &App, source: &ResultsSource) -> Result<Arc<Coded>, Error> {
    let refuse = || {
        Error::invalid(
            "lists",
            "These are rankings of given items. Only open-ended lists are coded.",
        )
    };
    coded(app, source).await?.ok_or_else(refuse)
}

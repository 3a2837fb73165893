//! Open-ended lists, of a survey or a data set: what people typed, and the categories that a
//! researcher has made of it. The texts are never changed.

mod coded;
mod follow_up;
mod recoding;
mod results;
mod similarity;

use std::{
    collections::VecDeque,
    sync::{Arc, Mutex, MutexGuard, PoisonError},
};

use anyhow::Result;
use tokio::task::spawn_blocking;

pub use self::{
    coded::Coded,
    follow_up::follow_up,
    recoding::{coding, recode},
    results::{length_model, lengths, results},
};
use crate::{app::App, datasets::Content, error::Error, export, subject::Subject};

const KEPT: usize = 4;

/// A subject's key, its last step of coding, and how far its answers have come.
type Version = (String, Option<String>, [i64; 3]);

/// The coded lists that were used last, the latest first.
#[derive(Default)]
pub struct Codings(Mutex<VecDeque<(Version, Arc<Coded>)>>);

impl Codings {
    fn kept(&self) -> MutexGuard<'_, VecDeque<(Version, Arc<Coded>)>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// `None` unless the subject is open-ended.
pub async fn coded(app: &App, subject: &Subject) -> Result<Option<Arc<Coded>>> {
    if !subject.is_open_ended() {
        return Ok(None);
    }
    let (db, key) = (&app.db, subject.key().to_owned());
    let answers = match subject.survey().zip(subject.set()) {
        Some((survey, set)) => {
            [set.revision, set.edition, db.count_additions(&survey.id, &key).await?]
        }
        None => [0; 3],
    };
    let version = (key.clone(), db.last_coding_step(&key).await?, answers);
    if let Some((_, coded)) = app.codings.kept().iter().find(|it| it.0 == version) {
        return Ok(Some(coded.clone()));
    }
    let raw = match subject {
        Subject::Survey(survey, sets) => Arc::new(export::as_lists(db, survey, &sets[0]).await?),
        Subject::Dataset(opened) => match &opened.content {
            Content::Lists(lists) => lists.clone(),
            Content::Rankings(..) => return Ok(None),
        },
    };
    let steps = db.coding_steps(&key).await?;
    let version = (key.clone(), steps.last().map(|it| it.0.clone()), answers);
    let coded = Arc::new(spawn_blocking(move || Coded::new(&key, raw, &steps)).await??);
    let mut kept = app.codings.kept();
    kept.retain(|it| it.0.0 != version.0);
    kept.push_front((version, coded.clone()));
    kept.truncate(KEPT);
    Ok(Some(coded))
}

pub async fn require_coded(app: &App, subject: &Subject) -> Result<Arc<Coded>, Error> {
    let refuse = || {
        Error::invalid(
            "lists",
            "These are rankings of given items. Only open-ended lists are coded.",
        )
    };
    coded(app, subject).await?.ok_or_else(refuse)
}

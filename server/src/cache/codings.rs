//! The coded lists that were used last.

use std::{
    collections::VecDeque,
    sync::{Arc, Mutex, MutexGuard, PoisonError},
};

use super::coded::Coded;

const KEPT: usize = 4;

/// A source's key, its last step of coding, and how far its answers have come.
pub type Version = (String, Option<String>, [i64; 3]);

/// The latest first.
#[derive(Default)]
pub struct Codings(Mutex<VecDeque<(Version, Arc<Coded>)>>);

impl Codings {
    pub fn get(&self, version: &Version) -> Option<Arc<Coded>> {
        self.kept().iter().find(|it| it.0 == *version).map(|it| it.1.clone())
    }

    /// In place of any earlier version.
    pub fn keep(&self, version: Version, coded: Arc<Coded>) {
        let mut kept = self.kept();
        kept.retain(|it| it.0.0 != version.0);
        kept.push_front((version, coded));
        kept.truncate(KEPT);
    }

    fn kept(&self) -> MutexGuard<'_, VecDeque<(Version, Arc<Coded>)>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

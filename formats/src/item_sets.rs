//! Keeping the item sets of one file apart. Each has a model of its own, even where names repeat.

use crate::error::excerpt;
use crate::{ReadError, name_key};

/// Sets to name in a message.
const SETS_NAMED: usize = 20;

/// Picks out the rows of one set: the wanted one, or else the only one.
pub(crate) struct ItemSets<'a> {
    wanted: Option<&'a str>,
    wanted_key: Option<String>,
    /// Spellings in order of first appearance, up to one more than are named.
    found: Vec<String>,
    /// The spelling whose rows are read. Another may be another set, so it is never merged in.
    chosen: Option<String>,
    /// A second spelling that would do as well.
    rival: Option<String>,
}

impl<'a> ItemSets<'a> {
    pub fn new(wanted: Option<&'a str>) -> Self {
        Self {
            wanted,
            wanted_key: wanted.map(name_key),
            found: Vec::new(),
            chosen: None,
            rival: None,
        }
    }

    /// Notes a row's set, and says whether to read the row.
    pub fn admits(&mut self, name: &str) -> bool {
        if self.chosen.as_deref() == Some(name) {
            return true;
        }
        if self.found.iter().any(|found| found == name) {
            return false;
        }
        if self.found.len() <= SETS_NAMED {
            self.found.push(name.to_owned());
        }
        if self.wanted_key.as_ref().is_some_and(|key| *key != name_key(name)) {
            return false;
        }
        let is_first = self.chosen.is_none();
        if is_first { &mut self.chosen } else { &mut self.rival }
            .get_or_insert_with(|| name.to_owned());
        is_first
    }

    /// Whether the rows admitted were those of exactly one set.
    pub fn check(&self) -> Result<(), ReadError> {
        match (self.wanted, &self.chosen, &self.rival) {
            (None, _, Some(_)) => Err(ReadError::SeveralItemSets { sets: self.list() }),
            (Some(_), Some(first), Some(second)) => {
                Err(ReadError::SimilarItemSets { first: excerpt(first), second: excerpt(second) })
            }
            (Some(wanted), None, _) if !self.found.is_empty() => {
                Err(ReadError::UnknownItemSet { wanted: excerpt(wanted), sets: self.list() })
            }
            _ => Ok(()),
        }
    }

    fn list(&self) -> String {
        let named = self.found.iter().take(SETS_NAMED).map(|name| format!("\"{}\"", excerpt(name)));
        let more = if self.found.len() > SETS_NAMED { ", and more" } else { "" };
        named.collect::<Vec<_>>().join(", ") + more
    }
}

//! The items of a file, with the spellings of one item merged.

use std::collections::HashMap;

use rankwise_engine::{ItemId, MAX_ITEMS};

use crate::Place;
use crate::error::{Fault, Result};
use crate::limits::MAX_NAME_CHARS;
use crate::name_key;
use crate::quote::excerpt;

/// Spellings to remember, and merges to spell out, for one file.
const SPELLINGS_KEPT: usize = 10 * MAX_ITEMS;
const MERGES_NAMED: usize = 5;

/// The items of a file, under the first spelling of each.
#[derive(Default)]
pub(crate) struct ItemNames {
    pub names: Vec<String>,
    by_spelling: HashMap<String, ItemId>,
    by_key: HashMap<String, ItemId>,
    merges: Vec<String>,
}

impl ItemNames {
    pub fn id(&mut self, name: &str, place: Place) -> Result<ItemId> {
        if let Some(&id) = self.by_spelling.get(name) {
            return Ok(id);
        }
        if name.chars().count() > MAX_NAME_CHARS {
            return Err(Fault::LongName(place).into());
        }
        let next = ItemId::new(self.names.len());
        let id = *self.by_key.entry(name_key(name)).or_insert(next);
        if id == next {
            if self.names.len() == MAX_ITEMS {
                return Err(Fault::TooManyItems(place).into());
            }
            self.names.push(name.replace('\u{a0}', " "));
        } else if self.merges.len() <= MERGES_NAMED {
            let first = self.quote(id);
            self.merges.push(format!("\"{}\" at {place:#} as \"{first}\"", excerpt(name)));
        }
        if self.by_spelling.len() < SPELLINGS_KEPT {
            self.by_spelling.insert(name.to_owned(), id);
        }
        Ok(id)
    }

    pub fn knows(&self, name: &str) -> bool {
        self.by_key.contains_key(&name_key(name))
    }

    pub fn quote(&self, item: ItemId) -> String {
        excerpt(&self.names[item.index()])
    }

    pub fn warnings(&self) -> impl Iterator<Item = String> {
        self.merge_warning().into_iter().chain(self.punctuation_warning())
    }

    /// A stray full stop is probably a slip, but not surely enough to merge two items.
    fn punctuation_warning(&self) -> Option<String> {
        self.names.iter().find_map(|name| {
            let twin = self.by_key.get(&name_key(name.strip_suffix(['.', ',', ';'])?))?;
            Some(format!(
                "\"{}\" and \"{}\" were read as two items. Spell them alike if they are one.",
                excerpt(name),
                self.quote(*twin)
            ))
        })
    }

    fn merge_warning(&self) -> Option<String> {
        let named = self.merges[..self.merges.len().min(MERGES_NAMED)].join(", ");
        let more = if self.merges.len() > MERGES_NAMED { ", and more" } else { "" };
        (!named.is_empty()).then(|| {
            format!(
                "Names that differ only in case, spacing or Unicode form were read as one item: \
                 {named}{more}. Rename them if they are different items."
            )
        })
    }
}

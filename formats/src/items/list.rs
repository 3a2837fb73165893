//! The items that a file holds.

use crate::quote::excerpt;
use crate::{Archive, Place};

#[derive(Clone, Debug, PartialEq)]
pub struct ItemRow {
    pub source: ItemSource,
    pub name: String,
    pub description: String,
    pub alt: String,
    /// The name of a file in [`ItemList::archive`].
    pub picture: Option<String>,
    /// The other cells that are filled, under their columns' names.
    pub properties: Vec<(String, String)>,
}

/// Where an item was found, to start a message about it.
#[derive(Clone, Debug, PartialEq)]
pub enum ItemSource {
    Table(Place),
    File(String),
}

impl std::fmt::Display for ItemSource {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Self::Table(place) => place.fmt(f),
            Self::File(name) => f.write_str(&excerpt(name)),
        }
    }
}

#[derive(Default)]
pub struct ItemList<'a> {
    pub items: Vec<ItemRow>,
    pub archive: Option<Archive<'a>>,
    /// Each names its row and the remedy. With any of them, nothing should be imported.
    pub problems: Vec<String>,
    pub warnings: Vec<String>,
}

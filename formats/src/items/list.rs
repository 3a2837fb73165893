//! The items that a file holds.

use crate::quote::excerpt;
use crate::{Archive, Place};

/// One item, as a file describes it.
#[derive(Clone, Debug, PartialEq)]
pub struct ItemRow {
    /// Where it was found.
    pub source: ItemSource,
    /// Its name in the table, or the one made from its picture's file.
    pub name: String,
    /// Empty if the file gives none.
    pub description: String,
    /// Its picture in words, for those who cannot see it. Empty if the file gives none.
    pub alt: String,
    /// The name of a file in [`ItemList::archive`].
    pub picture: Option<String>,
    /// The other cells that are filled, under their columns' names.
    pub properties: Vec<(String, String)>,
}

/// Where an item was found, to start a message about it.
#[derive(Clone, Debug, PartialEq)]
pub enum ItemSource {
    /// A line of a list, or a row of a table.
    Table(Place),
    /// A picture in an archive without a table, by its path.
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

/// What [`read_items`](crate::read_items) found.
#[derive(Default)]
pub struct ItemList<'a> {
    /// In the order of the table, or else of the pictures' names.
    pub items: Vec<ItemRow>,
    /// The file itself, if it is a zip, to read the pictures from.
    pub archive: Option<Archive<'a>>,
    /// Each names its row and the remedy. With any of them, nothing should be imported.
    pub problems: Vec<String>,
    /// What was assumed or passed over, in plain sentences.
    pub warnings: Vec<String>,
}

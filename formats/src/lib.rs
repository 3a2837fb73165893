//! Ranking files in and out.
//!
//! `table` turns bytes into rows of text, however they were saved. A reader such as
//! [`read_long_csv`] gives the rows their meaning.

mod error;
mod item_sets;
mod limits;
mod long_csv;
mod names;
mod table;

pub use error::ReadError;
pub use limits::{MAX_BYTES, MAX_NAME_CHARS, MAX_ROWS};
pub use long_csv::{ReadOptions, read_long_csv, read_long_csv_with};
pub use names::name_key;
pub use table::{Cell, TableWriter};

use rankwise_engine::Rankings;

/// The rankings in a file.
#[derive(Clone, Debug, PartialEq)]
pub struct Dataset {
    /// Names in order of first appearance, indexed by `ItemId`.
    pub items: Vec<String>,
    pub rankings: Rankings,
    /// What was skipped, merged or assumed, in plain sentences.
    pub warnings: Vec<String>,
}

//! Ranking files in and out.
//!
//! [`read()`] recognises a file by its content and gives a [`Dataset`]. Where a file could mean two
//! things it refuses, with a [`Doubt`] that one of the [`ReadOptions`] settles. [`write()`] turns
//! a data set into another [`Layout`], [`read_items`] reads a list of items, and [`read_lists`]
//! what people have named in their own words. A program that holds its answers already gives them
//! to a [`DatasetBuilder`] or a [`ListsBuilder`].
//!
//! ```
//! use rankwise_formats::{Format, Layout, ReadOptions, read, write};
//!
//! let file = "Timestamp,Drinks [Tea],Drinks [Coffee]\nMonday,2nd,1st\n";
//! let dataset = read(file.as_bytes(), &ReadOptions::default())?;
//! assert_eq!(dataset.format, Format::GoogleForms);
//!
//! let mut long = Vec::new();
//! write(&dataset, Layout::Long, &mut long)?;
//! assert_eq!(long, b"ranking,item,rank,Timestamp\n1,Coffee,1,Monday\n1,Tea,2,Monday\n");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

#![deny(missing_docs)]

mod build;
mod clashes;
mod collector;
mod covariate;
mod dataset;
mod doubt;
mod download;
mod error;
mod file;
mod form;
mod grouping;
mod items;
mod limits;
mod lists;
mod matrix;
mod names;
mod options;
mod padding;
mod place;
mod quote;
mod read;
mod stored;
mod table;
mod write;

pub use build::{BuildError, DatasetBuilder, ListsBuilder};
pub use covariate::Covariate;
pub use dataset::{Dataset, Dropped, Format};
pub use doubt::{Choice, Doubt};
pub use error::ReadError;
pub use file::{Archive, ArchiveWriter, decode_text};
pub use items::{ItemList, ItemRow, ItemSource, read_items};
pub use limits::{MAX_BYTES, MAX_NAME_CHARS, MAX_ROWS};
pub use lists::{List, Lists, read_lists};
pub use matrix::{ItemMatrix, read_matrix};
pub use names::name_key;
pub use options::{Cells, ReadOptions, Unlisted};
pub use place::Place;
pub use read::read;
pub use table::{Cell, MAX_SHEET_ROWS, RowWriter, TableWriter, WorkbookWriter};
pub use write::{Layout, write, write_long_rows};

//! Ranking files in and out.
//!
//! A [`Reader`] recognises a file by its content and gives a [`Dataset`]. Where a file could mean two
//! things it refuses, with a [`Doubt`] that one of its options settles. [`write()`] turns
//! a data set into another [`Layout`], [`read_items`] reads a list of items, and [`read_lists`]
//! what people have named in their own words. A program that holds its answers already gives them
//! to a [`DatasetBuilder`] or a [`ListsBuilder`].
//!
//! ```
//! use rankwise_formats::{Format, Layout, Reader, write};
//!
//! let file = "Timestamp,Drinks [Tea],Drinks [Coffee]\nMonday,2nd,1st\n";
//! let dataset = Reader::new().read(file.as_bytes())?;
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
mod codes;
mod collector;
mod covariate;
mod dataset;
mod doubt;
mod download;
mod encoding;
mod error;
mod file;
mod form;
mod grouping;
mod guess;
mod items;
mod limits;
mod lists;
mod mapping;
mod matrix;
mod names;
mod options;
mod outcomes;
mod padding;
mod place;
mod quote;
mod read;
mod reader;
mod roles;
mod spelling;
mod stored;
mod table;
mod vocabulary;
mod write;

pub use build::{BuildError, DatasetBuilder, ListsBuilder};
pub use codes::Codes;
pub use covariate::Covariate;
pub use dataset::{Dataset, Dropped, Format};
pub use doubt::{Choice, Doubt};
pub use encoding::Encoding;
pub use error::ReadError;
pub use file::{Archive, ArchiveWriter, decode_text};
pub use items::{ItemList, ItemRow, ItemSource, read_items};
pub use limits::{MAX_BYTES, MAX_NAME_CHARS, MAX_ROWS};
pub use lists::{List, Lists, read_lists};
pub use matrix::{ItemMatrix, read_matrix};
pub use options::{Cells, ReadOptions, Unlisted};
pub use place::Place;
pub use read::Preview;
pub use reader::{Reader, read};
pub use roles::{Columns, Role};
pub use spelling::name_key;
pub use table::{Cell, MAX_SHEET_ROWS, RowWriter, TableWriter, WorkbookWriter};
pub use write::{Layout, write, write_long_rows};

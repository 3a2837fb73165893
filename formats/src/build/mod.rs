//! Making data from values that a program holds, with no file between.

mod column;
mod dataset;
mod error;
mod lists;

pub use dataset::DatasetBuilder;
pub use error::BuildError;
pub use lists::ListsBuilder;

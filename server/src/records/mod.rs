//! Stored answers as the rows of a table, as a `Dataset` or as `Lists`.

pub mod cells;
pub mod columns;
pub mod datasets;
pub mod head_start;
pub mod items;
pub mod links;
pub mod lists;
pub mod participants;
pub mod rankings;
pub mod replies;
pub mod rows;

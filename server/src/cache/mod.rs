//! What is kept in memory, and can be made again from the database.

pub mod answers;
pub mod coded;
pub mod codings;
pub mod datasets;
pub mod live;

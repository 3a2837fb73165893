//! Making, changing, sharing, stopping and erasing surveys.

pub mod definition;
pub mod erasure;
pub mod sharing;
pub mod stopping;

//! What people do, whether through the API, a page or a command. Functions take `&App`.

pub mod accounts;
pub mod datasets;
pub mod demo;
pub mod downloads;
pub mod fieldwork;
pub mod jobs;
pub mod quality;
pub mod results;
pub mod surveys;

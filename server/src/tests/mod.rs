//! Requests through the real router, to a real database.

mod access;
mod accounts;
mod amending;
mod answers;
mod downloads;
mod entry;
mod item_sets;
mod jobs;
mod live;
mod script;
mod service;
mod stopping;
mod surveys;
mod util;

//! Requests through the real router, to a real database.

mod access;
mod accounts;
mod amending;
mod analyses;
mod answers;
mod datasets;
mod downloads;
mod drop_out;
mod editor;
mod entry;
mod exclusions;
mod exports;
mod imports;
mod item_sets;
mod jobs;
mod lenses;
mod live;
mod quality;
mod responses_page;
mod script;
mod service;
mod stopping;
mod surveys;
mod ties;
mod util;

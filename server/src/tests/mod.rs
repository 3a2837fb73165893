//! Requests through the real router, to a real database.

mod access;
mod accounts;
mod answers;
mod downloads;
mod jobs;
mod live;
mod service;
mod stopping;
mod surveys;
mod util;

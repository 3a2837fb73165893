//! Requests through the real router, to a real database.

mod access;
mod accounts;
mod answers;
mod downloads;
mod live;
mod service;
mod surveys;
mod util;

//! Today's commands and API hold all of the release's. `tests/fixtures/release-1` is what the release
//! printed and served, and is never edited.

mod api;
mod commands;

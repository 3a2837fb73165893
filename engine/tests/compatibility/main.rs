//! The public interface of release 0.1.0. Never edit this test: whatever stops it from compiling or
//! passing would also break somebody's program.

#![expect(clippy::type_complexity, reason = "signatures are spelt out in full")]

#[macro_use]
mod macros;

mod analysis;
mod data;
mod fit;
mod models;
mod studies;

//! The built program, run as a user runs it.

mod fit;
mod harness;
mod serve;
mod simulate;
mod strategies;

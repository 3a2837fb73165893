//! The built program, run as a user runs it.

mod access;
mod durability;
mod files;
mod fit;
mod harness;
mod models;
mod replication;
mod serve;
mod simulate;
mod strategies;

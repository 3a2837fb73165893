//! The built program, run as a user runs it.

mod access;
mod cluster;
mod compatibility;
mod durability;
mod faults;
mod files;
mod fit;
mod harness;
mod models;
mod observing;
mod replication;
mod sampling;
mod serve;
mod several_servers;
mod simulate;
mod strategies;

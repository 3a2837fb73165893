//! Everything that people see: pages rendered on the server, and the islands that come alive in
//! the browser. This crate is handed plain data; it knows neither the database nor the statistics.

#![recursion_limit = "256"]

#[cfg(feature = "ssr")]
mod charts;
// The islands use only a few of them.
#[cfg_attr(not(feature = "ssr"), allow(dead_code))]
mod icons;
pub mod islands;
#[cfg(feature = "ssr")]
pub mod language;
#[cfg(feature = "ssr")]
mod markdown;
#[cfg(feature = "ssr")]
pub mod pages;

pub use rankwise_wire as wire;
#[cfg(feature = "ssr")]
pub use rankwise_wire::{script, text};

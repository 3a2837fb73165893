//! Everything that people see: pages rendered on the server, and the islands that come alive in
//! the browser. This crate is handed plain data; it knows neither the database nor the statistics.

#![recursion_limit = "256"]

#[cfg(feature = "ssr")]
mod charts;
mod icons;
pub mod islands;
#[cfg(feature = "ssr")]
pub mod pages;
#[cfg(feature = "ssr")]
pub mod text;
pub mod wire;

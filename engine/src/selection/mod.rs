//! Choosing the subset that the next person ranks.
//!
//! Inside this module an item is its index, and a subset is a list of indices.

mod chains;
mod choices;
mod d_optimal;
mod design;
mod e_optimal;
mod estimates;
mod expected_posterior;
mod history;
mod item_pool;
mod meetings;
mod outstanding;
mod pair_weights;
mod rounds;
mod search;
mod strategy;
mod study;
#[cfg(test)]
mod tests;
mod variance_reduction;
mod wald;

pub use design::{Assignment, Design, DesignError, Slot};
pub use history::History;
pub use strategy::{Strategy, UnknownStrategy};
pub use study::Study;

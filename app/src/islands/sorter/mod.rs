//! The ranking widget. It takes over the plain form's list of cards, so that they can be put in
//! order by dragging, by tapping, by their buttons or from the keyboard.

mod arrangement;
mod cards;
mod drag;
mod geometry;
mod input;
mod motion;

pub use self::cards::{Draft, Sorter};

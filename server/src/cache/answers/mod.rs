//! Each item set's answers with their agreement and flags, for sorting and filtering.

mod index;
mod indexes;
mod speed;

pub use self::{
    index::{AnswerIndex, Entry, Given},
    indexes::AnswerIndexes,
};

//! The quality of a survey's answers: what speaks against one, which of them count, and where
//! people leave. The API and the pages both come here. `docs/quality.md` has the rules.

mod decisions;
mod drop_out;
mod listing;

pub use self::{
    decisions::{DecisionRequest, decide},
    drop_out::drop_out,
    listing::list,
};

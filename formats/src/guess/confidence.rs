//! A guess, and how far to trust it.

use crate::mapping::Mapping;

pub(crate) struct Guess {
    pub mapping: Mapping,
    pub confidence: Confidence,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Confidence {
    /// It finds the items, but not who won.
    Partial,
    /// Worth suggesting, but not worth acting on.
    Plausible,
    /// The cells show it, though the headings do not.
    Probable,
    Clear,
}

//! Judging whether a question is a ranking.

/// How much a question's answers look like rankings.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Likeness {
    Unlike,
    /// More like ratings or ticks, so it is read only if the user names it.
    OnRequest,
    Possible,
    Probable,
    Clear,
}

//! What came of storing something that a participant sent.

pub enum Saved {
    /// It is on disk, from this request or an earlier one.
    Durably,
    /// Something else is there already.
    Contradicted,
    SurveyClosed,
}

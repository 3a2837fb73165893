//! How standard errors were found.

/// The method by which the standard errors were found. It is no error type.
#[derive(Clone, Copy, Debug, PartialEq)]
#[doc(alias("StandardErrorMethod"))]
pub enum Errors {
    /// From the information alone.
    Independent,
    /// From the scores of this many independent people or rankings.
    Sandwich {
        /// Counted by weight.
        units: usize,
        /// Whether some units join several rankings by one person.
        by_person: bool,
    },
    /// Likewise, but the units were too few for more than one factor on all variances.
    DesignEffect {
        /// Counted by weight.
        units: usize,
        /// Whether some units join several rankings by one person.
        by_person: bool,
        /// The mean design effect, which is at least 1.
        factor: f64,
    },
}

//! The rules for choosing a subset, by name.

use std::fmt;
use std::str::FromStr;

/// A rule for choosing the next subset. All but the first two are from section 4.4 of
/// Vanichbuncha (2017).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Strategy {
    /// Settle the pairs whose order is in doubt.
    WholeOrder,
    /// Settle which items are the best [`top`](crate::Design::top).
    TopK,
    /// Uniform subsets.
    Random,
    /// Maximise the determinant of the information.
    DOptimal,
    /// Maximise the information about the contrast that is least known.
    EOptimal,
    /// Show the two items that are hardest to tell apart.
    Wald,
    /// In rounds: items that took the same place meet next.
    Method1,
    /// `Method1` for 40 rounds, then `Random`.
    Method2,
    /// In rounds: the top half of one ranking meets the bottom half of another.
    Method3,
}

impl Strategy {
    /// In the order in which they are offered.
    pub const ALL: [Self; 9] = [
        Self::WholeOrder,
        Self::TopK,
        Self::Random,
        Self::DOptimal,
        Self::EOptimal,
        Self::Wald,
        Self::Method1,
        Self::Method2,
        Self::Method3,
    ];

    /// For programs and for storage, such as `top-k`. [`str::parse`] reads it back.
    pub fn name(self) -> &'static str {
        match self {
            Self::WholeOrder => "whole-order",
            Self::TopK => "top-k",
            Self::Random => "random",
            Self::DOptimal => "d-optimal",
            Self::EOptimal => "e-optimal",
            Self::Wald => "wald",
            Self::Method1 => "method-1",
            Self::Method2 => "method-2",
            Self::Method3 => "method-3",
        }
    }

    /// Methods I to III build each round from the complete rankings of the one before, so they
    /// need every item shown to be ranked, and a list of items that does not change.
    pub fn works_in_rounds(self) -> bool {
        matches!(self, Self::Method1 | Self::Method2 | Self::Method3)
    }
}

impl fmt::Display for Strategy {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

/// A name that no [`Strategy`] has. `Display` lists those that there are.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("There is no strategy \"{0}\". Choose one of {names}.", names = Strategy::ALL.map(Strategy::name).join(", "))]
pub struct UnknownStrategy(String);

impl FromStr for Strategy {
    type Err = UnknownStrategy;

    fn from_str(name: &str) -> Result<Self, Self::Err> {
        let known = Self::ALL.into_iter().find(|strategy| strategy.name() == name);
        known.ok_or_else(|| UnknownStrategy(name.to_owned()))
    }
}

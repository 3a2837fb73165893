//! The ways to treat tied items.

use std::str::FromStr;

use super::names::named;
use crate::Ties;

/// What to make of tied items. The models of pairs give each half a win instead.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum TieRule {
    /// See [`Ties::Efron`].
    #[default]
    Efron,
    /// See [`Ties::Breslow`].
    Breslow,
    /// Ties are outcomes of their own, with a parameter for each size.
    Davidson,
    /// Each tie is broken by lot.
    Random,
}

impl TieRule {
    /// The default first.
    pub const ALL: &[Self] = &[Self::Efron, Self::Breslow, Self::Davidson, Self::Random];

    /// In lower case, such as `efron`. [`str::parse`] reads it back.
    pub fn name(self) -> &'static str {
        match self {
            Self::Efron => "efron",
            Self::Breslow => "breslow",
            Self::Davidson => "davidson",
            Self::Random => "random",
        }
    }

    pub(super) fn approximation(self) -> Ties {
        if self == Self::Breslow { Ties::Breslow } else { Ties::Efron }
    }
}

impl FromStr for TieRule {
    type Err = String;

    fn from_str(name: &str) -> Result<Self, String> {
        named(Self::ALL, Self::name, name)
    }
}

//! The ways to treat tied items.

use std::str::FromStr;

use super::names::named;
use crate::Ties;

/// What to make of tied items. The models of pairs give each half a win instead.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum TieRule {
    #[default]
    Efron,
    Breslow,
    /// Ties are outcomes of their own, with a parameter for each size.
    Davidson,
    /// Each tie is broken by lot.
    Random,
}

impl TieRule {
    pub const ALL: &[Self] = &[Self::Efron, Self::Breslow, Self::Davidson, Self::Random];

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

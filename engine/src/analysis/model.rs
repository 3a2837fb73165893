//! The list of models.

use std::str::FromStr;

use super::names::named;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Model {
    #[default]
    PlackettLuce,
    Benter,
    Reverse,
    Extended,
    BenterExtended,
    BradleyTerry,
    Thurstone,
    Mallows,
    GeneralizedMallows,
    MallowsBradleyTerry,
    Stagewise,
    Triplet,
    /// Plackett-Luce for lists, whose rankings have to hold every item that is not named, unranked.
    SelectionPreference,
}

impl Model {
    pub const ALL: &[Self] = &[
        Self::PlackettLuce,
        Self::Benter,
        Self::Reverse,
        Self::Extended,
        Self::BenterExtended,
        Self::BradleyTerry,
        Self::Thurstone,
        Self::Mallows,
        Self::GeneralizedMallows,
        Self::MallowsBradleyTerry,
        Self::Stagewise,
        Self::Triplet,
        Self::SelectionPreference,
    ];

    /// Its name for programs, its title, and what it is for.
    fn words(self) -> [&'static str; 3] {
        match self {
            Self::PlackettLuce => [
                "plackett-luce",
                "Plackett-Luce",
                "People pick the best, then the best of the rest, and so on.",
            ],
            Self::Benter => {
                ["benter", "Benter", "The same, but people may take less care over later places."]
            }
            Self::Reverse => ["reverse", "Reverse", "People throw out the worst first."],
            Self::Extended => [
                "extended",
                "Extended",
                "People fill the places in some other order, such as best, worst, then the middle.",
            ],
            Self::BenterExtended => [
                "benter-extended",
                "Extended Benter",
                "People fill the places in some other order, with less care as they go.",
            ],
            Self::BradleyTerry => [
                "bradley-terry",
                "Bradley-Terry",
                "Each ranking is broken into pairs, on a logistic scale.",
            ],
            Self::Thurstone => {
                ["thurstone", "Thurstone", "Each ranking is broken into pairs, on a normal scale."]
            }
            Self::Mallows => [
                "mallows",
                "Mallows",
                "There is one true order, and people stray from it by swaps.",
            ],
            Self::GeneralizedMallows => [
                "generalized-mallows",
                "Generalized Mallows",
                "There is one true order, and people stray from it more at some places than others.",
            ],
            Self::MallowsBradleyTerry => [
                "mallows-bradley-terry",
                "Mallows-Bradley-Terry",
                "People compare all pairs, until their answers make an order.",
            ],
            Self::Stagewise => [
                "stagewise",
                "Stagewise",
                "Each place has its own worths, so an item can be both loved and hated.",
            ],
            Self::Triplet => {
                ["triplet", "Triplet", "People order three items by two linked comparisons."]
            }
            Self::SelectionPreference => [
                "selection-preference",
                "Selection-preference",
                "People name a few from all the items, and what they leave out counts as lower.",
            ],
        }
    }

    pub fn name(self) -> &'static str {
        self.words()[0]
    }

    pub fn title(self) -> &'static str {
        self.words()[1]
    }

    pub fn about(self) -> &'static str {
        self.words()[2]
    }

    pub fn is_plackett_luce(self) -> bool {
        matches!(self, Self::PlackettLuce | Self::SelectionPreference)
    }

    /// Whether it breaks rankings into pairs.
    pub fn is_of_pairs(self) -> bool {
        matches!(self, Self::BradleyTerry | Self::Thurstone)
    }

    /// Whether a coefficient θ multiplies the odds of winning a comparison by `exp θ`.
    pub fn is_logistic(self) -> bool {
        self.is_plackett_luce() || matches!(self, Self::Benter | Self::Reverse | Self::BradleyTerry)
    }

    /// Whether it gives each item a log-worth, on which covariates can act.
    pub fn has_worths(self) -> bool {
        !self.is_mallows() && self != Self::Stagewise
    }

    /// Whether a high log-worth means being placed early, and not being placed high.
    pub fn is_extended(self) -> bool {
        matches!(self, Self::Extended | Self::BenterExtended)
    }

    pub fn takes_groups(self) -> bool {
        (self.is_logistic() && !self.is_of_pairs()) || self.has_order()
    }

    pub fn takes_bootstrap(self) -> bool {
        !self.has_order() && self != Self::Stagewise
    }

    /// Whether it has a centre and no log-worths.
    pub fn is_mallows(self) -> bool {
        matches!(self, Self::Mallows | Self::GeneralizedMallows)
    }

    /// Whether one of its parameters is an order.
    fn has_order(self) -> bool {
        self.is_extended() || self.is_mallows()
    }

    pub(super) fn takes_ties(self) -> bool {
        self.is_logistic() || self.is_of_pairs()
    }
}

impl FromStr for Model {
    type Err = String;

    fn from_str(name: &str) -> Result<Self, String> {
        named(Self::ALL, Self::name, name)
    }
}

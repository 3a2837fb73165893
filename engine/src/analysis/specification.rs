//! What the caller of an analysis can choose.

use std::fmt;
use std::ops::RangeInclusive;
use std::str::FromStr;

use super::{Model, Triplet};
use crate::{ItemId, Prior, Ties};

#[derive(Clone, Debug, Default)]
pub struct Specification {
    pub model: Model,
    /// On the log-worths. With any but [`Prior::None`], the coefficients get a weak one too.
    pub prior: Prior,
    pub ties: TieRule,
    /// For the models of pairs: which pairs of a ranking count.
    pub breaking: Breaking,
    /// A pair won with m items left below has the weight `m^−power`.
    pub breaking_power: f64,
    /// For [`Model::Triplet`].
    pub triplet: Triplet,
    /// The numbers of groups of rankers to choose from, by BIC.
    pub groups: Option<RangeInclusive<usize>>,
    /// Makes the groups Bayesian, under flat priors in place of `prior`.
    pub sampling: Option<Sampling>,
    pub covariates: Vec<Covariate>,
    /// Whether to keep only the covariates that forward selection picks.
    pub select: bool,
    /// The item whose coefficients for rankers' properties are 0. Without one, they sum to 0.
    pub reference: Option<ItemId>,
    /// Whether to refit without each term, for a likelihood-ratio test.
    pub likelihood_ratios: bool,
    /// How many data sets to simulate for the tests of fit, or 0 for none.
    pub bootstrap: usize,
    pub seed: u64,
}

/// Of the Gibbs sampler. Each chain first runs for half as many draws again, which are dropped.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Sampling {
    pub chains: usize,
    pub draws: usize,
}

impl Default for Sampling {
    fn default() -> Self {
        Self { chains: 4, draws: 2000 }
    }
}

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

pub(super) fn named<T: Copy>(
    all: &[T],
    name_of: fn(T) -> &'static str,
    name: &str,
) -> Result<T, String> {
    let names = || all.iter().map(|&it| name_of(it)).collect::<Vec<_>>().join(", ");
    all.iter()
        .copied()
        .find(|&it| name_of(it) == name)
        .ok_or_else(|| format!("give one of {}", names()))
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Breaking {
    #[default]
    Full,
    /// Only neighbours. Its estimates are biased however many rankings there are.
    Adjacent,
    /// The pairs whose winner is in the first so many places.
    Top(usize),
}

impl FromStr for Breaking {
    type Err = String;

    fn from_str(name: &str) -> Result<Self, String> {
        match (name, name.strip_prefix("top-").and_then(|places| places.parse().ok())) {
            ("full", _) => Ok(Self::Full),
            ("adjacent", _) => Ok(Self::Adjacent),
            (_, Some(places @ 1..)) => Ok(Self::Top(places)),
            _ => Err("give full, adjacent, or top-H with a number for H, such as top-3".into()),
        }
    }
}

impl fmt::Display for Breaking {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Full => f.write_str("full"),
            Self::Adjacent => f.write_str("adjacent"),
            Self::Top(places) => write!(f, "top-{places}"),
        }
    }
}

#[derive(Clone, Debug)]
pub struct Covariate {
    pub name: String,
    pub role: Role,
    /// One for each item of each ranking in turn, in the order of
    /// [`Ranking::items`](crate::Ranking::items). A ranking with a `None` is left out.
    pub values: Values,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// Differs by ranking and item, as familiarity does. It has one coefficient.
    Varying,
    /// A property of the ranker. It has a coefficient for each item.
    OfRanker,
    /// A property of the item. Such properties replace the items' own log-worths.
    OfItem,
}

#[derive(Clone, Debug)]
pub enum Values {
    Numbers(Vec<Option<f64>>),
    /// Indices into `levels`. The first level in use is the baseline for the others.
    Categories {
        levels: Vec<String>,
        codes: Vec<Option<usize>>,
    },
}

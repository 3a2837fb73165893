//! What else is known of the rankers and the items.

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

impl Values {
    pub(super) fn is_blank(&self, showing: usize) -> bool {
        match self {
            Self::Numbers(numbers) => !numbers[showing].is_some_and(f64::is_finite),
            Self::Categories { codes, .. } => codes[showing].is_none(),
        }
    }
}

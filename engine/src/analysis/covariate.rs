//! What else is known of the rankers and the items.

/// Something that may bear on where an item is ranked.
#[derive(Clone, Debug)]
pub struct Covariate {
    /// Coefficients, tests and errors call it by this.
    pub name: String,
    /// What its values belong to.
    pub role: Role,
    /// One for each item of each ranking in turn, in the order of
    /// [`Ranking::items`](crate::Ranking::items). A ranking with a `None` is left out.
    pub values: Values,
}

/// What a covariate describes, which decides how it enters the model.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// Differs by ranking and item, as familiarity does. It has one coefficient.
    Varying,
    /// A property of the ranker. It has a coefficient for each item.
    OfRanker,
    /// A property of the item. Such properties replace the items' own log-worths.
    OfItem,
}

/// The cells of a covariate. `None` is a blank.
#[derive(Clone, Debug)]
pub enum Values {
    /// One that is not finite counts as a blank.
    Numbers(Vec<Option<f64>>),
    /// Each level in use gets an indicator, except the first, which is the baseline.
    Categories {
        /// The names of the categories. At most 100 may be in use.
        levels: Vec<String>,
        /// Indices into `levels`.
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

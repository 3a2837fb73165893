//! The values that a law is put together from, whether they were just fitted or were saved.

use crate::analysis::{CoefficientKind, Triplet};
use crate::{Distance, ItemId, Stagewise};

/// Values for the parameters of any model. [`Model::law`](crate::Model::law) takes those that its
/// model has, and ignores the rest.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct LawParameters {
    /// Indexed by [`ItemId`].
    pub log_worths: Vec<f64>,
    /// The model's own parameters, in the order of [`Analysis::coefficients`](crate::Analysis).
    pub coefficients: Vec<(CoefficientKind, f64)>,
    /// The order that rankings gather round, best first.
    pub centre: Option<Vec<ItemId>>,
    /// The place that each stage fills, from 0.
    pub reference_order: Option<Vec<usize>>,
    /// If it has no ψ, the one among the coefficients serves.
    pub triplet: Option<Triplet>,
    /// The triplets' power α, unless it is 1.
    pub alpha: Option<f64>,
    /// Of Mallows's model. Without one, it is Kendall's.
    pub distance: Option<Distance>,
    /// A C-matrix, after the items of its rows.
    pub stagewise: Option<(Vec<ItemId>, Stagewise)>,
}

impl LawParameters {
    pub(in crate::analysis) fn all(&self, kind: CoefficientKind) -> Vec<f64> {
        self.coefficients.iter().filter(|it| it.0 == kind).map(|it| it.1).collect()
    }
}

/// A model needs a field of [`LawParameters`] that is `None`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("The model needs a value for `{0}`.")]
pub struct MissingParameter(pub(in crate::analysis) &'static str);

impl MissingParameter {
    /// The field's name, such as `centre`.
    pub fn field(self) -> &'static str {
        self.0
    }
}

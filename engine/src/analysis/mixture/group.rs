//! One group of a mixture.

use crate::Fit;
use crate::analysis::{Coefficient, Law};

/// People whom one model describes.
#[derive(Clone, Debug)]
pub struct RankerGroup {
    /// Its share of the people.
    pub weight: f64,
    /// The 95% interval of `weight`.
    pub interval: (f64, f64),
    /// If the model has log-worths. Their errors allow for the doubt about who is in the group.
    pub fit: Option<Fit>,
    /// The group's own fitted model.
    pub law: Law,
    /// The model's own parameters, such as Benter's powers.
    pub coefficients: Vec<Coefficient>,
    /// After sampling: the 2.5% and 97.5% quantiles of each log-worth, by [`ItemId`](crate::ItemId).
    pub credible: Vec<Option<(f64, f64)>>,
    /// After sampling, when the rest are posterior means: the weight and law at the posterior's mode.
    pub mode: Option<(f64, Law)>,
}

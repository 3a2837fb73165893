//! The estimate of any parameter that is not a log-worth.

/// The estimate of a covariate's effect, or of a parameter of the model's own.
#[derive(Clone, Debug, PartialEq)]
pub struct Coefficient {
    /// Such as `price`, `region=EU`, `age:Tea` or `alpha2`.
    pub name: String,
    /// How to read the estimate.
    pub kind: CoefficientKind,
    /// For a covariate, in log-worth for each of the covariate's own units.
    pub estimate: f64,
    /// The standard error. `None`, like the rest, for one that rests against a bound.
    pub se: Option<f64>,
    /// The 95% interval, within any bounds.
    pub interval: Option<(f64, f64)>,
    /// For 0, where that means no effect.
    pub p_value: Option<f64>,
}

/// What a [`Coefficient`] measures.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum CoefficientKind {
    /// The gain in log-worth for each unit of a covariate.
    Slope,
    /// The same for a covariate that holds only 0 and 1.
    Indicator,
    /// One item's gain for each unit of a property of the ranker.
    ByItem,
    /// Benter's power for one stage.
    Dampening,
    /// The logarithm of Davidson's weight for ties of one size.
    Tie,
    /// Mallows's θ: how closely people keep to the centre.
    Concentration,
    /// The copula's ψ, which is 1 where two comparisons are independent.
    Association,
    /// The β of a model of three items.
    Power,
    /// A parameter of a model's own that is of none of these kinds.
    Other,
}

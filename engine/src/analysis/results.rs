//! All that an analysis finds.

use super::likelihood::bic;
use super::{Bootstrap, Coefficient, Law, Mixture, SelectionStep, TermTest};
use crate::{Errors, Fit, StopReason};

#[derive(Clone, Debug)]
pub struct Analysis {
    /// The log-worths, if the model has any. With groups, they are of everyone taken as one.
    pub fit: Option<Fit>,
    /// The fitted model. `None` with covariates or Davidson's ties.
    pub law: Option<Law>,
    /// If groups were asked for.
    pub mixture: Option<Mixture>,
    /// At the estimates, without the prior.
    pub log_likelihood: f64,
    pub parameters: usize,
    pub stop: StopReason,
    /// How the coefficients' errors were found, where there is no `fit` to say.
    pub errors: Option<Errors>,
    /// Of the rankings that were used.
    pub total_weight: f64,
    pub times_shown: Vec<f64>,
    /// How many gave them, if that is known.
    pub people: Option<usize>,
    pub coefficients: Vec<Coefficient>,
    pub tests: Vec<TermTest>,
    /// Empty unless covariates were selected.
    pub selection: Vec<SelectionStep>,
    pub bootstrap: Option<Bootstrap>,
    /// What the likelihood is of. Those of two analyses compare only if this and the data agree.
    pub basis: String,
    /// Plain sentences.
    pub warnings: Vec<String>,
}

impl Analysis {
    pub fn aic(&self) -> f64 {
        2.0 * (self.parameters as f64 - self.log_likelihood)
    }

    pub fn bic(&self) -> f64 {
        bic(self.log_likelihood, self.parameters, self.total_weight)
    }
}

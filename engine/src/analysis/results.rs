//! All that an analysis finds.

use super::likelihood::bic;
use super::{Bootstrap, Coefficient, HeldOut, Law, Mixture, SelectionStep, TermTest};
use crate::{Errors, Fit, StopReason};

/// The result of [`analyse`](crate::analyse).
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
    /// Those that the rankings can tell apart. An order of m things counts as m − 1.
    pub parameters: usize,
    /// Unless the fit converged, there is a warning too.
    pub stop: StopReason,
    /// How the coefficients' errors were found, where there is no `fit` to say.
    pub errors: Option<Errors>,
    /// Of the rankings that were used.
    pub total_weight: f64,
    /// By weight, indexed by [`ItemId`](crate::ItemId).
    pub times_shown: Vec<f64>,
    /// How many gave them, if that is known.
    pub people: Option<usize>,
    /// Those of the covariates, then the model's own. Empty with several groups.
    pub coefficients: Vec<Coefficient>,
    /// One for each covariate, after one for the items where that is valid.
    pub tests: Vec<TermTest>,
    /// Empty unless covariates were selected.
    pub selection: Vec<SelectionStep>,
    /// If it was asked for.
    pub bootstrap: Option<Bootstrap>,
    /// What the likelihood is of. Those of two analyses compare only if this and the data agree.
    pub basis: String,
    /// Plain sentences.
    pub warnings: Vec<String>,
}

impl Analysis {
    /// `2 × parameters − 2 × log_likelihood`. Lower is better.
    pub fn aic(&self) -> f64 {
        2.0 * (self.parameters as f64 - self.log_likelihood)
    }

    /// `parameters × ln total_weight − 2 × log_likelihood`. Lower is better.
    pub fn bic(&self) -> f64 {
        bic(self.log_likelihood, self.parameters, self.total_weight)
    }
}

/// The result of [`Analyser::analyse`](crate::Analyser::analyse).
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct FullAnalysis {
    /// The estimates and their tests.
    pub analysis: Analysis,
    /// For each of the mixture's candidates, if there were several and the people could be split.
    pub held_out: Vec<Option<HeldOut>>,
    /// For each group, the share of pairs that its people put in its typical order. Chance gives ½.
    pub strengths: Vec<f64>,
    /// Whether some two groups order the items differently, and not just more or less firmly. Where the
    /// number of groups was chosen, they also have to foresee people better than Thurstone's model does.
    pub has_camps: bool,
    /// For a model that searches for an order: whether one stands out from the next and from chance.
    pub is_order_clear: bool,
    /// By χ², for the simpler model that this one holds being enough, as Benter's holds Plackett-Luce.
    pub simpler_p_value: Option<f64>,
    /// The Kendall distance and IOS in each of the bootstrap's data sets.
    pub simulated: Vec<[f64; 2]>,
}

impl From<Analysis> for FullAnalysis {
    fn from(analysis: Analysis) -> Self {
        let (held_out, strengths, simulated) = Default::default();
        Self {
            analysis,
            held_out,
            strengths,
            has_camps: false,
            is_order_clear: false,
            simpler_p_value: None,
            simulated,
        }
    }
}

//! Every model of rankings behind one function, with covariates and tests.
//!
//! A model is a [`Family`](families::Family): the probability of one ranking, given a utility for
//! each of its items. The [`Frame`](frame::Frame) makes utilities out of worths and covariates,
//! and [`Problem`](problem::Problem) carries the derivatives back to the parameters. So a new model
//! needs one file under `families`, a row in `model/table.rs`, and perhaps a new kind of [`Law`].

mod analyser;
mod bootstrap;
mod bounded_newton;
mod coefficient;
mod columns;
mod comparison;
mod covariate;
mod error;
mod estimates;
mod families;
mod forward_selection;
mod frame;
mod held_out;
mod hypotheses;
mod identification;
mod law;
mod likelihood;
mod list_length;
mod mixture;
mod model;
mod names;
mod people;
mod problem;
mod progress;
mod ranker_patterns;
mod results;
mod run;
mod search;
mod specification;
mod suitability;
mod task;
#[cfg(test)]
mod tests;
mod tie_rule;

pub use analyser::Analyser;
pub use bootstrap::{Bootstrap, BootstrapTest};
pub use coefficient::{Coefficient, CoefficientKind};
pub use comparison::{Comparison, Contender, FullComparison, ModelComparer, compare_models};
pub use covariate::{Covariate, Role, Values};
pub use error::AnalysisError;
pub use families::pairs::Breaking;
pub use families::triplet::{Marginal, Triplet, TripletForm};
pub use forward_selection::SelectionStep;
pub use held_out::HeldOut;
pub use hypotheses::TermTest;
pub use law::{Law, LawParameters, MissingParameter};
pub use list_length::ListLength;
pub use mixture::{
    Candidate, Convergence, Criteria, GroupMeans, MAX_GROUPS, Mixture, RankerGroup, group_means,
};
pub use model::Model;
use progress::CancelCheck;
pub use progress::Watcher;
pub use results::{Analysis, FullAnalysis};
pub use run::analyse;
pub use specification::{Sampling, Specification};
pub use tie_rule::TieRule;

//! Statistics of rankings: the Plackett-Luce model, its uncertainty, and the choice of the
//! subset that the next person ranks.
//!
//! The crate has no I/O, clock or global random source. [`fit`] fits the plain model to a set of
//! [`Rankings`], and [`analyse`] any [`Model`], with covariates and tests. A [`Study`] hands out
//! subsets and learns from the answers.
//!
//! ```
//! use rankwise_engine::{FitOptions, ItemId, Ranking, Rankings, SummaryOptions, fit};
//!
//! let [tea, coffee] = [0, 1].map(ItemId::new);
//! let mut rankings = Rankings::new(2);
//! rankings.push(&Ranking::new(vec![tea, coffee])?, 30.0)?;
//! rankings.push(&Ranking::new(vec![coffee, tea])?, 10.0)?;
//!
//! let summary = fit(&rankings, &FitOptions::default())?.summary(&SummaryOptions::default())?;
//! assert_eq!(summary.items[tea.index()].unwrap().rank, 1);
//! assert_eq!(summary.settled_pairs, 1);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod analysis;
mod data;
mod fit;
mod model;
mod numeric;
mod selection;
mod simulation;

pub use analysis::{
    Analysis, AnalysisError, Bootstrap, BootstrapTest, Breaking, Coefficient, CoefficientKind,
    Covariate, Model, Role, SelectionStep, Specification, TermTest, TieRule, Values, Watcher,
    analyse,
};
pub use data::{
    Concordance, Description, Group, ItemDescription, ItemId, MAX_WEIGHT, Meeting, Ranking,
    RankingError, Rankings, Separation, StartOrderTest, describe, kendall_tau, start_order_test,
};
pub use fit::{
    Errors, Fit, FitError, FitOptions, FitWarning, Goal, GroupTest, ItemEstimate, MAX_ITEMS,
    Precision, Prior, Response, Summary, SummaryOptions, WarmStart, agreement, compare_groups, fit,
    history, is_settled,
};
pub use model::{Ties, expected_information, log_probability, sample_ranking};
pub use numeric::StopReason;
pub use selection::{Assignment, Design, DesignError, Slot, Strategy, Study, UnknownStrategy};
pub use simulation::{
    Behaviour, Mean, Measures, Outcome, Population, Progress, Scenario, SimulationError, Truth,
    simulate,
};

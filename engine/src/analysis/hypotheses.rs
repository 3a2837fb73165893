//! Wald and likelihood-ratio tests that a term has no effect.

use statrs::distribution::{ContinuousCDF, FisherSnedecor};

use super::bounded_newton::maximise;
use super::estimates::Estimates;
use super::frame::Frame;
use super::likelihood::Likelihood;
use super::problem::Problem;
use super::{AnalysisError, CancelCheck, Role, people};
use crate::Errors;
use crate::fit::share_of_correlations;
use crate::numeric::{Cholesky, Matrix, Vector, chi_squared_p_value};

const ITEMS: &str = "items";

/// Tests that a covariate has no effect, or that all items are equal.
#[derive(Clone, Debug, PartialEq)]
pub struct TermTest {
    /// A covariate's name, or `items` for the test that all items are equal.
    pub term: String,
    /// The number of parameters that the hypothesis fixes.
    pub degrees_of_freedom: usize,
    /// A χ² statistic and its p-value.
    pub wald: (f64, f64),
    /// Likewise. `None` unless it was asked for and the rankings are independent.
    pub likelihood_ratio: Option<(f64, f64)>,
}

impl TermTest {
    /// That of the likelihood ratio, which is the better test, or else Wald's.
    pub fn p_value(&self) -> f64 {
        self.likelihood_ratio.unwrap_or(self.wald).1
    }
}

pub(super) fn test_terms(
    estimates: &Estimates,
    with_ratios: bool,
    cancel_check: CancelCheck,
) -> Result<Vec<TermTest>, AnalysisError> {
    let frame = estimates.problem.frame;
    // A prior that expects differences between the items cannot also test for them.
    // Nor does χ² hold for an order that was picked to make them differ.
    let is_fair = estimates.peak.spread.is_none() && estimates.problem.family.ordered().is_none();
    let items = (frame.has_free_worths && is_fair).then_some(None);
    let terms =
        (0..frame.terms.len()).filter(|&term| frame.columns().any(|column| column.term == term));
    items
        .into_iter()
        .chain(terms.filter(|&term| people::can_test(frame, term)).map(Some))
        .map(|term| test(estimates, term, with_ratios, cancel_check))
        .collect()
}

/// Of a covariate, or for `None` of the items.
pub(super) fn test(
    estimates: &Estimates,
    term: Option<usize>,
    with_ratio: bool,
    cancel_check: CancelCheck,
) -> Result<TermTest, AnalysisError> {
    let frame = estimates.problem.frame;
    let contrasts = contrasts(frame, term);
    let df = contrasts.len();
    let statistic = wald(estimates, &contrasts);
    let p_value = match estimates.errors {
        // Hotelling's correction, since the covariance is itself estimated from the units.
        _ if term.is_some_and(|term| !people::can_test(frame, term)) => 1.0,
        Errors::Sandwich { units, by_person } => {
            let share = if by_person {
                share_of_correlations(units as f64, estimates.problem.size())
            } else {
                1.0
            };
            let (units, df) = (units as f64 / (share * share), df as f64);
            FisherSnedecor::new(df, units - df)
                .map_or(1.0, |f| f.sf(statistic * (units - df) / (df * (units - 1.0))))
        }
        _ => chi_squared_p_value(statistic, df),
    };
    // Where all items are equal, a model's own parameters may mean nothing, and χ² does not hold.
    let is_of_items = frame.columns().any(|it| Some(it.term) == term && it.role == Role::OfItem);
    let has_ratio = with_ratio
        && !(is_of_items && frame.has_free_worths)
        && !(frame.discounts_ties && frame.rankings.observations().any(|it| it.is_tied_pair()))
        && estimates.errors == Errors::Independent
        && (term.is_some() || estimates.problem.family.simpler().is_none());
    let ratio = has_ratio.then(|| likelihood_ratio(estimates, term, cancel_check)).transpose()?;
    Ok(TermTest {
        term: term.map_or(ITEMS, |term| &frame.terms[term]).to_owned(),
        degrees_of_freedom: df,
        wald: (statistic, p_value),
        likelihood_ratio: ratio.map(|ratio| (ratio, chi_squared_p_value(ratio, df))),
    })
}

/// Each is a parameter, less another if it is in a block.
fn contrasts(frame: &Frame, term: Option<usize>) -> Vec<(usize, Option<usize>)> {
    let within = |block: std::ops::Range<usize>| {
        block.clone().skip(1).map(move |at| (at, Some(block.start)))
    };
    let Some(term) = term else { return within(frame.block(0)).collect() };
    let blocks = frame
        .ranker_blocks()
        .filter(|(column, _)| column.term == term)
        .flat_map(|(_, block)| within(block));
    let slopes = frame.slopes().zip(&frame.of_showings).filter(|(_, column)| column.term == term);
    blocks.chain(slopes.map(|(at, _)| (at, None))).collect()
}

/// `cᵀ V⁻¹ c`
fn wald(estimates: &Estimates, contrasts: &[(usize, Option<usize>)]) -> f64 {
    let difference = |(at, base): (usize, Option<usize>), of: &dyn Fn(usize) -> f64| {
        of(at) - base.map_or(0.0, of)
    };
    let count = contrasts.len();
    let values =
        Vector::from_fn(count, |i, _| difference(contrasts[i], &|at| estimates.peak.at.point[at]));
    let entry = |i: usize, j: usize| {
        difference(contrasts[i], &|a| difference(contrasts[j], &|b| estimates.covariance[(a, b)]))
    };
    Cholesky::new(Matrix::from_fn(count, count, entry))
        .map_or(0.0, |factor| values.dot(&factor.solve(&values)))
}

/// Under a prior, it compares the heights of the two peaks with the prior's spread held still.
fn likelihood_ratio(
    estimates: &Estimates,
    term: Option<usize>,
    cancel_check: CancelCheck,
) -> Result<f64, AnalysisError> {
    let Estimates { problem, peak, .. } = estimates;
    let mut frame = problem.frame.keeping(|other| Some(other) != term);
    frame.has_free_worths &= term.is_some();
    let reduced = Problem { frame: &frame, ..*problem };
    let start = reduced.expand(reduced.origin());
    let height = if reduced.size() == 0 {
        start.log_likelihood
    } else {
        maximise(reduced, peak.spread, start, cancel_check)?.height
    };
    Ok((2.0 * (peak.height - height)).max(0.0))
}

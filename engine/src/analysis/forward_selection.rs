//! Forward selection of covariates.

use super::estimates::Estimates;
use super::families::Family;
use super::frame::Frame;
use super::{AnalysisError, CancelCheck, Role, hypotheses};
use crate::Prior;

/// The chance of taking any covariate when none has an effect.
const LEVEL: f64 = 0.05;

/// One round of the forward selection of covariates.
#[derive(Clone, Debug, PartialEq)]
pub struct SelectionStep {
    /// The best of the covariates that were left.
    pub term: String,
    /// For its having no effect, beside those already taken.
    pub p_value: f64,
    /// What `p_value` had to be under: 5%, divided by the number that were left.
    pub threshold: f64,
    /// If not, the selection ended here.
    pub added: bool,
}

/// Adds the covariate with the least p-value for as long as that is under the threshold. The items'
/// properties are no candidates, since they stand in for the worths. A candidate that cannot be
/// fitted beside those already taken is passed over.
pub(super) fn select(
    frame: &Frame,
    family: &dyn Family,
    prior: Prior,
    cancel_check: CancelCheck,
) -> Result<(Frame, Vec<SelectionStep>), AnalysisError> {
    let is_of_item = |term: &usize| {
        frame.columns().any(|column| column.term == *term && column.role == Role::OfItem)
    };
    let (mut taken, mut left): (Vec<_>, Vec<_>) = (0..frame.terms.len()).partition(is_of_item);
    let mut steps = Vec::new();
    while !left.is_empty() {
        let mut best: Option<(usize, f64)> = None;
        for &term in &left {
            let trial = frame.keeping(|other| other == term || taken.contains(&other));
            let estimates = Estimates::find(&trial, family, prior, cancel_check);
            match estimates.and_then(|it| hypotheses::test(&it, Some(term), true, cancel_check)) {
                Ok(test) if best.is_none_or(|(_, least)| test.p_value() < least) => {
                    best = Some((term, test.p_value()))
                }
                Ok(_) => {}
                Err(AnalysisError::Collinear(_)) if !taken.is_empty() => {}
                Err(error) => return Err(error),
            }
        }
        let Some((term, p_value)) = best else { break };
        let threshold = LEVEL / left.len() as f64;
        steps.push(SelectionStep {
            term: frame.terms[term].clone(),
            p_value,
            threshold,
            added: p_value < threshold,
        });
        if p_value >= threshold {
            break;
        }
        taken.push(term);
        left.retain(|&other| other != term);
    }
    Ok((frame.keeping(|term| taken.contains(&term)), steps))
}

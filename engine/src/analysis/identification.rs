//! Whether the rankings can tell a model's parameters apart, and if not, which ones.

use super::AnalysisError;
use super::bounded_newton::curvature;
use super::frame::Frame;
use super::likelihood::{Expansion, Likelihood};
use super::problem::Problem;
use crate::numeric::{Matrix, Vector, collinear_columns};

/// Holds the blocks as a prior would, but too weakly to hide a covariate that follows from them.
const RIDGE: f64 = 1e-12;

/// `origin` is the expansion where all items are equal.
pub(super) fn check(
    problem: Problem,
    origin: &Expansion,
    has_prior: bool,
) -> Result<(), AnalysisError> {
    let frame = problem.frame;
    let choices: f64 =
        frame.rankings.observations().map(|seen| seen.weight.max(1.0) * seen.stages() as f64).sum();
    if !has_prior && choices < (problem.size() - frame.blocks()) as f64 {
        return Err(AnalysisError::TooFewAnswers {
            choices: choices as usize,
            parameters: problem.parameters(),
        });
    }
    if !frame.explaining().is_empty() {
        // The prior tells the items' properties from their own worths, but not from each other.
        let classical = Frame { has_free_worths: false, ..frame.clone() };
        let problem = Problem { frame: &classical, ..problem };
        return check(problem, &problem.expand(problem.origin()), has_prior);
    }
    check_rankers(frame)?;
    if frame.columns().next().is_none() {
        return Ok(());
    }

    // Under a prior, only the covariates of ranking and item need the rankings' own support.
    let skipped = if has_prior {
        frame.ranker_blocks().flat_map(|(_, block)| block).collect()
    } else {
        Vec::new()
    };
    let mut information = curvature(problem, origin, &Vector::zeros(problem.size()), &skipped);
    if has_prior && frame.has_free_worths {
        let ridge = RIDGE * information.diagonal().amax();
        frame.block(0).for_each(|item| information[(item, item)] += ridge);
    }
    let linear = information.view_range(..frame.slopes().end, ..frame.slopes().end).into_owned();
    let from = if has_prior { frame.slopes().start } else { 0 };
    match collinear_columns(&linear, from) {
        Some(collinear) => Err(explain(frame, &collinear)),
        None => Ok(()),
    }
}

/// The columns of the rankers' properties are centred, so a constant is no further column.
fn check_rankers(frame: &Frame) -> Result<(), AnalysisError> {
    let columns = &frame.of_rankers;
    let product = |a: usize, b: usize| {
        frame
            .rows()
            .map(|row| {
                row.seen.weight * columns[a].values[row.index] * columns[b].values[row.index]
            })
            .sum()
    };
    match collinear_columns(&Matrix::from_fn(columns.len(), columns.len(), product), 0) {
        Some(collinear) => Err(AnalysisError::Collinear(
            collinear.iter().map(|&it| columns[it].name.clone()).collect(),
        )),
        None => Ok(()),
    }
}

fn explain(frame: &Frame, collinear: &[usize]) -> AnalysisError {
    let slopes = collinear.iter().filter_map(|it| it.checked_sub(frame.slopes().start));
    let mut names: Vec<_> = slopes.map(|slope| frame.of_showings[slope].name.clone()).collect();
    let rankers =
        frame.ranker_blocks().filter(|(_, block)| collinear.iter().any(|it| block.contains(it)));
    let rankers: Vec<_> = rankers.map(|(column, _)| column.name.clone()).collect();
    let has_items = frame.has_free_worths && collinear.iter().any(|it| frame.block(0).contains(it));
    match rankers.last() {
        Some(column) if names.is_empty() => {
            let item = frame.item_names[collinear[0] % frame.item_count()].clone();
            AnalysisError::TooFewRankers { column: column.clone(), item }
        }
        None if has_items && !names.is_empty() => AnalysisError::FixedByItem(names),
        None if names.is_empty() => AnalysisError::Flat(
            collinear.iter().map(|&item| frame.item_names[item].clone()).collect(),
        ),
        _ => {
            names.extend(rankers);
            AnalysisError::Collinear(names)
        }
    }
}

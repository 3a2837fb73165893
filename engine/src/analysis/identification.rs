//! Whether the rankings can tell a model's parameters apart, and if not, which ones.

use super::AnalysisError;
use super::climb::curvature;
use super::frame::Frame;
use super::likelihood::Expansion;
use super::problem::Problem;
use crate::numeric::{Cholesky, Matrix, Vector};

/// A column is taken to follow from those before it if they leave less than this share of it.
const NOVELTY: f64 = 1e-9;
/// A column is involved in that if it has at least this share of the largest part.
const INVOLVED: f64 = 1e-4;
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
    match tangle_from(&linear, from) {
        Some(tangle) => Err(explain(frame, &tangle)),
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
    match first_tangle(&Matrix::from_fn(columns.len(), columns.len(), product)) {
        Some(tangle) => Err(AnalysisError::Collinear(
            tangle.iter().map(|&it| columns[it].name.clone()).collect(),
        )),
        None => Ok(()),
    }
}

fn explain(frame: &Frame, tangle: &[usize]) -> AnalysisError {
    let slopes = tangle.iter().filter_map(|it| it.checked_sub(frame.slopes().start));
    let mut names: Vec<_> = slopes.map(|slope| frame.of_showings[slope].name.clone()).collect();
    let rankers =
        frame.ranker_blocks().filter(|(_, block)| tangle.iter().any(|it| block.contains(it)));
    let rankers: Vec<_> = rankers.map(|(column, _)| column.name.clone()).collect();
    let has_items = frame.has_free_worths && tangle.iter().any(|it| frame.block(0).contains(it));
    match rankers.last() {
        Some(column) if names.is_empty() => {
            let item = frame.item_names[tangle[0] % frame.item_count()].clone();
            AnalysisError::TooFewRankers { column: column.clone(), item }
        }
        None if has_items && !names.is_empty() => AnalysisError::FixedByItem(names),
        None if names.is_empty() => {
            AnalysisError::Flat(tangle.iter().map(|&item| frame.item_names[item].clone()).collect())
        }
        _ => {
            names.extend(rankers);
            AnalysisError::Collinear(names)
        }
    }
}

pub(super) fn first_tangle(information: &Matrix) -> Option<Vec<usize>> {
    tangle_from(information, 0)
}

/// The first column, from `from` on, that follows from those before it, together with those that
/// it follows from. They come in the order of the size of their parts.
fn tangle_from(information: &Matrix, from: usize) -> Option<Vec<usize>> {
    let leading = |size: usize| {
        let factor = Cholesky::new(information.view((0, 0), (size, size)).into_owned())?;
        let is_sound = factor.novelties().skip(from).all(|novelty| novelty > NOVELTY);
        is_sound.then_some(factor)
    };
    if information.is_empty() || leading(information.nrows()).is_some() {
        return None;
    }
    let sizes: Vec<_> = (1..=information.nrows()).collect();
    let last = sizes.partition_point(|&size| leading(size).is_some());
    let column = information.column(last).rows(0, last).into_owned();
    let parts = leading(last)
        .filter(|_| last > 0)
        .map_or(Vector::zeros(last), |factor| factor.solve(&column));
    let size = |at: usize| if at == last { 1.0 } else { parts[at].abs() };
    let largest = (0..=last).map(size).fold(0.0, f64::max);
    let mut tangle: Vec<_> =
        (0..=last).filter(|&at| size(at) > INVOLVED * largest || at == last).collect();
    tangle.sort_by(|&a, &b| size(b).total_cmp(&size(a)));
    Some(tangle)
}

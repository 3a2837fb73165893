//! From a covariate to the numeric columns that a model uses.

use std::ops::Range;

use super::{AnalysisError, Covariate, Role, Values};
use crate::Rankings;

const MAX_LEVELS: usize = 100;

/// Standardised, so that one tolerance and one prior suit all.
#[derive(Clone)]
pub(super) struct Column {
    pub name: String,
    /// Which of the frame's terms it belongs to.
    pub term: usize,
    pub role: Role,
    /// Whether it holds only 0 and 1.
    pub is_indicator: bool,
    /// `(value − centre) / scale`: for each ranking if it is of the ranker, else for each item shown.
    pub values: Vec<f64>,
    pub centre: f64,
    pub scale: f64,
}

/// `kept` holds the places in the covariate's values of each of the rankings.
pub(super) fn columns(
    covariate: &Covariate,
    term: usize,
    kept: &[Range<usize>],
    rankings: &Rankings,
    names: &[String],
) -> Result<Vec<Column>, AnalysisError> {
    let showings = || kept.iter().cloned().flatten();
    let name = &covariate.name;
    let raw: Vec<(String, Vec<f64>)> = match &covariate.values {
        Values::Numbers(numbers) => {
            vec![(name.clone(), showings().flat_map(|at| numbers[at]).collect())]
        }
        Values::Categories { levels, codes } => {
            let mut is_used = vec![false; levels.len()];
            showings().flat_map(|at| codes[at]).for_each(|code| is_used[code] = true);
            let used: Vec<_> = (0..levels.len()).filter(|&level| is_used[level]).collect();
            if used.len() > MAX_LEVELS {
                return Err(AnalysisError::TooManyLevels(name.clone(), used.len()));
            }
            let indicator = |&level: &usize| {
                (
                    format!("{name}={}", levels[level]),
                    showings().map(|at| f64::from(codes[at] == Some(level))).collect(),
                )
            };
            used.iter().skip(1).map(indicator).collect()
        }
    };
    if raw.iter().all(|(_, values)| values.iter().all(|value| *value == values[0])) {
        return Err(AnalysisError::Constant(name.clone()));
    }
    let column = |(own_name, values): (String, Vec<f64>)| {
        let is_indicator = values.iter().all(|&value| value == 0.0 || value == 1.0);
        let (values, centre, scale) = match covariate.role {
            Role::OfRanker => {
                of_rankers(&values, rankings).ok_or(AnalysisError::NotOfRanker(name.clone()))?
            }
            Role::Varying | Role::OfItem => {
                if covariate.role == Role::OfItem
                    && let Some(item) = item_with_several(&values, rankings)
                {
                    return Err(AnalysisError::NotOfItem {
                        column: name.clone(),
                        item: names[item].clone(),
                    });
                }
                within_rankings(values, rankings)
                    .ok_or(AnalysisError::SameWithinRankings(own_name.clone()))?
            }
        };
        Ok(Column {
            name: own_name,
            term,
            role: covariate.role,
            is_indicator,
            values,
            centre,
            scale,
        })
    };
    raw.into_iter().map(column).collect()
}

/// Each ranking's weight and values.
fn by_ranking<'a>(
    mut values: &'a [f64],
    rankings: &'a Rankings,
) -> impl Iterator<Item = (f64, &'a [f64])> {
    rankings
        .observations()
        .map(move |seen| (seen.weight, values.split_off(..seen.items.len()).unwrap_or_default()))
}

/// `None` if a value differs within a ranking.
fn of_rankers(values: &[f64], rankings: &Rankings) -> Option<(Vec<f64>, f64, f64)> {
    let one = |(weight, own): (f64, &[f64])| {
        own.iter().all(|value| *value == own[0]).then_some((weight, own[0]))
    };
    let values: Vec<_> = by_ranking(values, rankings).map(one).collect::<Option<_>>()?;
    let mean = |of: &dyn Fn(f64) -> f64| {
        values.iter().map(|&(weight, value)| weight * of(value)).sum::<f64>()
            / rankings.total_weight()
    };
    let centre = mean(&|value| value);
    let scale = mean(&|value| (value - centre).powi(2)).sqrt();
    Some((values.iter().map(|(_, value)| (value - centre) / scale).collect(), centre, scale))
}

/// Only differences within a ranking count, so they set the scale. `None` if there are none.
fn within_rankings(mut values: Vec<f64>, rankings: &Rankings) -> Option<(Vec<f64>, f64, f64)> {
    let variance = |(weight, own): (f64, &[f64])| {
        let mean = own.iter().map(|value| value - own[0]).sum::<f64>() / own.len() as f64;
        weight * own.iter().map(|value| (value - own[0] - mean).powi(2)).sum::<f64>()
            / own.len() as f64
    };
    let scale =
        (by_ranking(&values, rankings).map(variance).sum::<f64>() / rankings.total_weight()).sqrt();
    let centre = values.iter().sum::<f64>() / values.len() as f64;
    values.iter_mut().for_each(|value| *value = (*value - centre) / scale);
    (scale > 0.0 && scale.is_finite()).then_some((values, centre, scale))
}

fn item_with_several(values: &[f64], rankings: &Rankings) -> Option<usize> {
    let mut first = vec![None; rankings.item_count()];
    let items = rankings.observations().flat_map(|seen| seen.items).map(|item| item.index());
    items
        .zip(values)
        .find(|&(item, value)| first[item].get_or_insert(value) != &value)
        .map(|(item, _)| item)
}

//! How the estimates moved as the rankings came in.

use super::{LogPosterior, Penalty, Shape};
use crate::Rankings;
use crate::numeric::{Limits, Vector, maximise};
use crate::plackett_luce::Batches;

const LIMITS: Limits = Limits { iterations: 50, tolerance: 1e-3 };

/// The log-worths after each of `counts` rankings, under one normal prior with this `spread`.
/// They are indexed by `ItemId`, with `None` for an item that had no data yet.
pub fn history(rankings: &Rankings, spread: f64, counts: &[usize]) -> Vec<Vec<Option<f64>>> {
    let penalty = Penalty { shape: Shape::Normal, scale: spread };
    let mut start = Vector::zeros(rankings.item_count());
    let after = |&count: &usize| {
        let so_far = rankings.first(count);
        let data = Batches::new(&so_far);
        start = maximise(&mut LogPosterior::new(&data, Some(penalty)), start.clone(), LIMITS).point;
        so_far
            .times_shown()
            .iter()
            .zip(&start)
            .map(|(&shown, &value)| (shown > 0.0).then_some(value))
            .collect()
    };
    counts.iter().map(after).collect()
}

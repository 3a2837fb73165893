//! How the order has settled, at a few moments from the first answers to now.

use rankwise_engine::{Rankings, history, kendall_tau};
use rankwise_wire::Report;

const MOMENTS: usize = 12;

pub struct Moment {
    pub answers: usize,
    /// By item; `None` before it had data.
    pub ranks: Vec<Option<usize>>,
    /// The share of pairs that stood in the order that they have now.
    pub agreement: f64,
}

/// The last moment is the report itself. The rankings end with so many `answers`; any before them
/// are a head start.
pub fn moments(rankings: &Rankings, answers: usize, report: &Report) -> Vec<Moment> {
    let Some(spread) = report.prior_spread else { return Vec::new() };
    let earlier = rankings.len() - answers;
    let mut counts: Vec<usize> =
        (1..=MOMENTS).map(|moment| earlier + (moment * answers).div_ceil(MOMENTS)).collect();
    counts.dedup();
    let mut now = vec![None; rankings.item_count()];
    for item in &report.items {
        now[item.index] = item.log_worth;
    }
    let mut estimates = history(rankings, spread, &counts[..counts.len() - 1]);
    estimates.push(now.clone());

    let or_average = |values: &[Option<f64>]| {
        values.iter().map(|value| value.unwrap_or(0.0)).collect::<Vec<_>>()
    };
    let moment = |(count, values): (usize, Vec<Option<f64>>)| Moment {
        answers: count - earlier,
        ranks: values
            .iter()
            .map(|value| value.map(|_| 1 + values.iter().filter(|&other| other > value).count()))
            .collect(),
        agreement: (1.0 + kendall_tau(&or_average(&values), &or_average(&now))) / 2.0,
    };
    counts.into_iter().zip(estimates).map(moment).collect()
}

//! How firmly each group keeps to its order, and whether the orders really differ.

use rand::{SeedableRng, rngs::StdRng};

use super::group::RankerGroup;
use crate::data::ascending;
use crate::fit::dividing_items;
use crate::{Rankings, kendall_tau};

const DRAWS: usize = 1000;
/// Without log-worths to compare, two groups are camps if their typical orders have a Kendall τ
/// under this, and each keeps to its own in this share of pairs.
const APART: (f64, f64) = (0.6, 0.6);

/// The share of pairs that the group would put in its typical order, in tasks such as were given.
pub(super) fn strength(group: &RankerGroup, rankings: &Rankings) -> f64 {
    let tasks = rankings.observations().step_by(rankings.len().div_ceil(DRAWS));
    let tasks: Vec<_> = tasks.map(|seen| seen.items.to_vec()).collect();
    let tasks: Vec<_> = tasks.into_iter().cycle().take(DRAWS).collect();
    let answers = group.law.sample(&tasks, &mut StdRng::seed_from_u64(0)).unwrap_or_default();
    let (places, mut kept, mut pairs) = (ascending(&group.law.typical_order()), 0.5, 1.0);
    for answer in &answers {
        for (above, below) in answer.observation(1.0).ordered_pairs() {
            kept += f64::from(
                places[answer.items()[above].index()] < places[answer.items()[below].index()],
            );
            pairs += 1.0;
        }
    }
    kept / pairs
}

/// `by_worths` says that a higher log-worth is better in every group.
pub(super) fn are_camps(groups: &[RankerGroup], strengths: &[f64], by_worths: bool) -> bool {
    let estimates = |group: &RankerGroup| {
        let fit = group.fit.as_ref().filter(|_| by_worths)?;
        let both = fit.log_worths().into_iter().zip(fit.standard_errors().ok()?);
        Some(both.filter_map(|(log_worth, se)| Some((log_worth?, se?.powi(2)))).collect::<Vec<_>>())
    };
    let estimates: Vec<_> = groups.iter().map(estimates).collect();
    let places = |at: usize| -> Vec<f64> {
        ascending(&groups[at].law.typical_order()).into_iter().map(|it| it as f64).collect()
    };
    let differ = |a: usize, b: usize| match (&estimates[a], &estimates[b]) {
        (Some(first), Some(second)) => !dividing_items(first, second).is_empty(),
        _ => {
            strengths[a].min(strengths[b]) > APART.1
                && kendall_tau(&places(a), &places(b)) < APART.0
        }
    };
    (0..groups.len()).any(|a| (0..a).any(|b| differ(a, b)))
}

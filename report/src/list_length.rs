//! How long lists are.

use rankwise_engine as engine;
use rankwise_wire::ListLength;

/// Counts from length 1 up to `least` or more, given each list's length and weight.
pub fn lengths(lists: impl Iterator<Item = (usize, f64)>, least: usize) -> Vec<f64> {
    let mut counts = vec![0.0; least];
    for (length, weight) in lists {
        counts.resize(counts.len().max(length), 0.0);
        counts[length - 1] += weight;
    }
    counts
}

pub fn length_model(counts: &[f64], items: usize, is_capped: bool) -> Option<ListLength> {
    let engine::ListLength {
        alpha: (alpha, alpha_se),
        beta: (beta, beta_se),
        chances,
        log_likelihood,
    } = engine::ListLength::fit(counts, items, is_capped)?;
    Some(ListLength { alpha, alpha_se, beta, beta_se, chances, log_likelihood })
}

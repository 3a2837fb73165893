//! Incidence, severity and the lengths of lists, for everyone or a subgroup.

use rankwise_app::wire::{CategoryResult, FieldError, ListLength, ListResults, Share};
use rankwise_engine::{self as engine, Listing, risk_map};

use super::Coded;
use crate::analysis;

/// `cap` is the most items that anyone was allowed to name.
pub fn results(
    coded: &Coded,
    condition: Option<&str>,
    cap: Option<usize>,
) -> Result<ListResults, FieldError> {
    let Coded { raw, categories, listings, .. } = coded;
    let longest = listings.iter().map(|it| it.entries().len()).max().unwrap_or(0);
    let meets =
        condition.map(|it| analysis::meeting(&raw.covariates, listings.len(), it)).transpose()?;
    let chosen =
        listings.iter().enumerate().filter(|(at, _)| meets.as_ref().is_none_or(|it| it[*at]));
    let (empty, chosen): (Vec<&Listing>, Vec<_>) =
        chosen.map(|it| it.1).partition(|it| it.entries().is_empty());

    let share = |engine::Share { estimate, low, high }| Share { estimate, low, high };
    let risks = categories.iter().zip(risk_map(chosen.iter().copied(), categories.len(), longest));
    let lengths = lengths(chosen.iter().map(|it| (it.entries().len(), it.weight())), longest);
    Ok(ListResults {
        lists: lengths.iter().sum(),
        empty_lists: empty.iter().map(|it| it.weight()).sum(),
        categories: risks
            .map(|(category, it)| CategoryResult {
                name: category.name.clone(),
                named: it.named,
                incidence: share(it.incidence),
                severity: it.severity.map(share),
            })
            .collect(),
        list_length: length_model(&lengths, categories.len(), cap == Some(longest)),
        lengths,
    })
}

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

//! Saying what a column of numbers is, when it holds no ranks.

use std::collections::HashSet;

use super::Sample;
use crate::quote::excerpt;

const COLUMNS_JUDGED: usize = 40;

/// A sentence about the numeric columns of a table that has no rankings. Empty if it has none.
pub(crate) fn why_no_ranks(sample: &Sample) -> String {
    let numeric: Vec<_> = sample.columns().filter(|&it| sample.is_numeric(it)).collect();
    if numeric.len() < 2 {
        return String::new();
    }
    let named =
        numeric.iter().filter(|&&it| !sample.is_small() && !sample.table.names[it].is_empty());
    let mut said = HashSet::new();
    let findings = named.take(COLUMNS_JUDGED).filter_map(|&column| {
        let nature = nature(sample, column, numeric.len()).filter(|it| said.insert(*it))?;
        Some(format!("\"{}\" {nature}", excerpt(&sample.table.names[column])))
    });
    match &findings.collect::<Vec<_>>()[..] {
        [] => {
            " Its numbers look like ratings or codes: most rows repeat one, skip one, or have no 1."
                .into()
        }
        findings => format!(" Its numbers are not ranks: {}.", findings.join(", ")),
    }
}

fn nature(sample: &Sample, column: usize, peers: usize) -> Option<&'static str> {
    let values = sample.values(column);
    let numbers = || values.iter().filter_map(|it| it.replace(',', ".").parse::<f64>().ok());
    let in_order = || sample.cells(column).filter_map(|it| it.parse::<u64>().ok()).is_sorted();
    Some(match values.len() {
        1 => "never changes",
        _ if numbers().all(|it| it == 0.0 || it == 1.0) => "is a flag",
        _ if !sample.is_whole(column) => "holds measurements",
        _ if sample.is_unique(column) && in_order() => "counts the rows",
        _ if numbers().any(|it| it > 10f64.max(2.0 * peers as f64)) => {
            "holds identifiers or amounts"
        }
        _ => return None,
    })
}

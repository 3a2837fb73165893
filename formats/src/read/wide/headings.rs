//! Headings of a wide table that are not items, or that say what their column is.

use crate::form::{numbered_runs, place_runs};
use crate::table::heading_key;

/// Say what a column is, where its name alone would mislead.
pub(crate) const ITEM_PREFIX: &str = "item.";
pub(crate) const COVARIATE_PREFIX: &str = "covariate.";

const IDENTIFIERS: [&str; 17] = [
    "",
    "x",
    "unnamed:0",
    "row",
    "rownames",
    "index",
    "id",
    "ranking",
    "ranker",
    "respondent",
    "participant",
    "subject",
    "person",
    "judge",
    "assessor",
    "rater",
    "voter",
];
pub(super) const WEIGHTS: [&str; 6] = ["weight", "weights", "n", "freq", "frequency", "count"];

/// Whether items of these names could be taken for something else.
pub(crate) fn names_need_prefix(names: &[String]) -> bool {
    let misleads = |name: &String| {
        let key = heading_key(name);
        is_identifier(&key)
            || WEIGHTS.contains(&key.as_str())
            || ["item", "rank"].contains(&key.as_str())
            || [ITEM_PREFIX, COVARIATE_PREFIX]
                .iter()
                .any(|prefix| unprefixed(name, prefix).is_some())
    };
    names.iter().any(misleads)
        || names.iter().all(|name| name.parse::<f64>().is_ok())
        || !numbered_runs(names).is_empty()
        || !place_runs(names).is_empty()
}

pub(crate) fn is_identifier(key: &str) -> bool {
    IDENTIFIERS.contains(&key)
        || key.strip_suffix("id").is_some_and(|stem| stem.len() > 1 && IDENTIFIERS.contains(&stem))
}

pub(super) fn unprefixed<'a>(name: &'a str, prefix: &str) -> Option<&'a str> {
    name.split_at_checked(prefix.len())
        .filter(|(start, _)| start.eq_ignore_ascii_case(prefix))
        .map(|(_, rest)| rest)
}

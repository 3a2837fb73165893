//! The text of one cell, without what programs and people add by accident.

use std::borrow::Cow;

use unicode_normalization::UnicodeNormalization;

use super::formula_guard::unguard;
use crate::padding::is_padding;

/// How R, Python, SQL, SPSS, Stata, Excel and survey tools write that there is no value.
const MISSING: [&str; 13] = [
    "na",
    "n/a",
    "n.a.",
    "<na>",
    "#n/a",
    "nan",
    "null",
    "#null!",
    "none",
    ".",
    "-",
    "–",
    "not applicable",
];

/// A cell without the spaces around it, quotes that a space hid from the parser, or a guard.
pub(crate) fn clean(cell: &str) -> &str {
    let is_plain = |byte: Option<&u8>| byte.is_none_or(u8::is_ascii_alphanumeric);
    if is_plain(cell.as_bytes().first()) && is_plain(cell.as_bytes().last()) {
        return cell;
    }
    let trimmed = cell.trim_matches(is_padding);
    let unquoted = trimmed.strip_prefix('"').and_then(|rest| rest.strip_suffix('"'));
    unguard(match unquoted {
        Some(inner) if cell.starts_with(' ') => inner.trim_matches(is_padding),
        _ => trimmed,
    })
}

/// Text with full-width digits and the like in their ordinary form.
pub(crate) fn plain(text: &str) -> Cow<'_, str> {
    if text.is_ascii() { text.into() } else { text.nfkc().collect() }
}

/// pandas writes the item 3 as `3.0` in a column that has gaps, and people sign a 1 in many ways.
pub(crate) fn whole_or_text(cell: &str) -> &str {
    match cell {
        "−1" => "-1",
        "+1" => "1",
        _ => cell.strip_suffix(".0").filter(|whole| whole.parse::<i64>().is_ok()).unwrap_or(cell),
    }
}

pub(crate) fn is_missing(text: &str) -> bool {
    MISSING.iter().any(|word| word.eq_ignore_ascii_case(text))
}

/// A column's name without its letter case, and without whatever stands between its words.
pub(crate) fn heading_key(name: &str) -> String {
    let is_kept = |c: &char| !is_padding(*c) && !"_-.".contains(*c);
    plain(name).chars().filter(is_kept).flat_map(char::to_lowercase).collect()
}

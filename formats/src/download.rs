//! Recognising rankwise's own downloads.
//!
//! Other files are read loosely: `Weight.` is the weight, and `NA` a blank. A download has a column
//! for each question and property that a researcher has named, and holds the options as they were
//! offered, so there a name or a word means just what it says.

use crate::Covariate;
use crate::error::{Fault, Result};
use crate::table::{Table, heading_key};

/// The last of our columns, which the survey's follow.
const LAST: &str = "simulated";
/// The keys of columns that every download has. They outlast a conversion to another layout.
const MARKS: [&str; 3] = ["participant", "answeredat", LAST];
/// Our columns of numbers that may have blanks.
const OPTIONAL: [&str; 4] = ["columns", "familiar", "moves", "seconds"];

pub(crate) fn is_download(names: &[impl AsRef<str>]) -> bool {
    MARKS.iter().all(|mark| names.iter().any(|name| heading_key(name.as_ref()) == *mark))
}

/// The column that plays the part of `name`, such as `rank` or `item_set`, in any long table.
pub(crate) fn find_column(table: &Table, name: &str) -> Result<Option<usize>> {
    let key = heading_key(name);
    if !is_download(&table.names) {
        return table.find_only(&key);
    }
    let mut exact = table.columns().filter(|&it| table.names[it].eq_ignore_ascii_case(name));
    // Somebody may have respelt our own headings. A weight stands among the survey's.
    let respelt = || table.find(&key).filter(|&it| Some(it) < table.find(LAST) && key != "weight");
    match (exact.next(), exact.next()) {
        (Some(first), Some(_)) => Err(Fault::RepeatedColumn(table.names[first].clone()).into()),
        (first, _) => Ok(first.or_else(respelt)),
    }
}

/// Takes words such as `NA` as answers, if these are the columns of a download. Not so if it has
/// been through a program that writes `NA` for a blank, as R does.
pub(crate) fn keep_answers(covariates: &mut [Covariate]) {
    let is_rewritten =
        || covariates.iter().any(|it| OPTIONAL.contains(&it.name()) && it.holds_na());
    if is_download(&covariates.iter().map(Covariate::name).collect::<Vec<_>>()) && !is_rewritten() {
        covariates.iter_mut().for_each(Covariate::take_na_as_value);
    }
}

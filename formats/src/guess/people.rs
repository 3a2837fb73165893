//! The column that says who answered.

use super::Sample;
use crate::table::Synonyms;

/// The likeliest first.
const PEOPLE: Synonyms = Synonyms(
    "participant judge worker observer annotator rater respondent subject assessor evaluator \
     ranker voter panelist listener reviewer person user resp subj session",
);
pub(super) const IDENTIFYING: Synonyms = Synonyms("id name number no code");

pub(super) fn participant(sample: &Sample) -> Option<usize> {
    let likeliness = |column: usize| {
        let (first, rest) = sample.words(column).split_first()?;
        let stem = first.strip_suffix("id").filter(|it| PEOPLE.has(it)).unwrap_or(first);
        Some((PEOPLE.position(stem).filter(|_| IDENTIFYING.has_all(rest))?, column))
    };
    sample.columns().filter_map(likeliness).min().map(|(_, column)| column)
}

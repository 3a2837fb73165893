//! Guessing what the columns of a table are, by their headings and by what they hold.

mod best_worst;
mod groups;
mod long;
mod nature;
mod pairs;
mod sample;

pub(crate) use nature::why_no_ranks;
pub(crate) use sample::Sample;

use crate::Role;
use crate::mapping::Mapping;
use crate::table::Synonyms;

/// The likeliest first.
const PEOPLE: Synonyms = Synonyms(
    "participant judge worker observer annotator rater respondent subject assessor evaluator \
     ranker voter panelist listener reviewer person user resp subj session",
);
const IDENTIFYING: Synonyms = Synonyms("id name number no code");
const FREQUENCIES: Synonyms = Synonyms("weight n freq frequency count");

pub(crate) struct Guess {
    pub mapping: Mapping,
    pub confidence: Confidence,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Confidence {
    /// It finds the items, but not who won.
    Partial,
    /// Worth suggesting, but not worth acting on.
    Plausible,
    /// The cells show it, though the headings do not.
    Probable,
    Clear,
}

/// For a table with a row for each task, whose items stand in its cells.
pub(crate) fn of_tasks(sample: &Sample) -> Option<Guess> {
    let guesses = [best_worst::guess(sample), pairs::guess(sample)];
    let best = guesses.into_iter().flatten().rev().max_by_key(|guess| guess.confidence)?;
    Some(with_people(sample, best))
}

/// For a table with a row for each item shown.
pub(crate) fn of_long(sample: &Sample) -> Option<Guess> {
    let guess = long::guess(sample)?;
    // As `id` is, beside `block`.
    let key = guess.mapping.all(Role::Ranking);
    let outer =
        key.first().copied().filter(|&it| key.len() > 1 && IDENTIFYING.has_all(sample.words(it)));
    let person = participant(sample).filter(|it| key.contains(it) || !guess.mapping.uses(*it));
    let mapping = guess.mapping.with(Role::Participant, person.or(outer));
    Some(Guess { mapping, ..guess })
}

fn with_people(sample: &Sample, Guess { mapping, confidence }: Guess) -> Guess {
    let counts_people = |&column: &usize| {
        matches!(sample.words(column), [only] if FREQUENCIES.has(only)) && sample.is_whole(column)
    };
    let has_counts = mapping.one(Role::FirstWins).is_some();
    let weight =
        sample.columns().filter(|&it| !has_counts && !mapping.uses(it)).find(counts_people);
    let participant = participant(sample).filter(|&it| !mapping.uses(it));
    Guess {
        mapping: mapping.with(Role::Participant, participant).with(Role::Weight, weight),
        confidence,
    }
}

fn participant(sample: &Sample) -> Option<usize> {
    let likeliness = |column: usize| {
        let (first, rest) = sample.words(column).split_first()?;
        let stem = first.strip_suffix("id").filter(|it| PEOPLE.has(it)).unwrap_or(first);
        Some((PEOPLE.position(stem).filter(|_| IDENTIFYING.has_all(rest))?, column))
    };
    sample.columns().filter_map(likeliness).min().map(|(_, column)| column)
}

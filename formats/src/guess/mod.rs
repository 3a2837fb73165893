//! Guessing what the columns of a table are, by their headings and by what they hold.

mod best_worst;
mod confidence;
mod groups;
mod long;
mod nature;
mod pairs;
mod people;
mod sample;

pub(crate) use confidence::{Confidence, Guess};
pub(crate) use nature::why_no_ranks;
pub(crate) use sample::Sample;

use crate::Role;
use crate::table::Synonyms;
use people::{IDENTIFYING, participant};

const FREQUENCIES: Synonyms = Synonyms("weight n freq frequency count");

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

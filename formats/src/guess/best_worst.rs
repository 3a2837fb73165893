//! Finding the items that a task showed, and its picks or their ranks.

use super::pairs::ITEMS;
use super::{Confidence, Guess, Sample};
use crate::Role;
use crate::codes::Meaning;
use crate::form::{is_place_word, position_among};
use crate::grouping::group_by_key;
use crate::mapping::Mapping;
use crate::table::Synonyms;
use crate::vocabulary::pick;

const CHOSEN: Synonyms = Synonyms("chosen choice selected selection winner preferred picked pick");
/// Columns with such headings that are tried, and items that one task may show.
const MOST_PICKS: usize = 6;
const MOST_SHOWN: usize = 50;

pub(super) fn guess(sample: &Sample) -> Option<Guess> {
    let series = series(sample);
    best_and_worst(sample, &series).or_else(|| {
        let shown = series.iter().filter(|it| it.len() > 2 && are_items(sample, it));
        shown.into_iter().find_map(|shown| ranks_or_choice(sample, shown, &series))
    })
}

/// Columns whose headings differ only in a number or a letter, such as `Item1` to `Item4`.
fn series(sample: &Sample) -> Vec<Vec<usize>> {
    let keyed = sample.columns().filter_map(|column| {
        let words = sample.words(column);
        let is_counter = |word: &String| word.len() == 1 || word.parse::<u8>().is_ok();
        let at = words.iter().rposition(is_counter)?;
        Some(([&words[..at], &words[at + 1..]].concat(), column))
    });
    let series = group_by_key(keyed).into_iter().map(|(_, columns)| columns);
    series.filter(|columns| (2..=MOST_SHOWN).contains(&columns.len())).collect()
}

fn are_items(sample: &Sample, columns: &[usize]) -> bool {
    let is_named = sample.is_text(columns[0]) || ITEMS.has_any(sample.words(columns[0]));
    is_named && columns[1..].iter().all(|&it| sample.could_hold_items([columns[0], it]))
}

fn best_and_worst(sample: &Sample, series: &[Vec<usize>]) -> Option<Guess> {
    let picking = |meaning| {
        let found = sample.columns().filter(move |&it| pick(sample.words(it)) == Some(meaning));
        // One that never changes may word the question.
        found.filter(|&it| sample.is_small() || sample.values(it).len() > 1).take(MOST_PICKS)
    };
    let pairs =
        picking(Meaning::Best).flat_map(|best| picking(Meaning::Worst).map(move |it| [best, it]));
    let guesses = pairs.filter_map(|picks| {
        let mapping = Mapping::default().with(Role::Best, [picks[0]]).with(Role::Worst, [picks[1]]);
        match shown_with(sample, picks, series) {
            Some(shown) => Some(Guess {
                mapping: mapping.with(Role::Item, shown),
                confidence: Confidence::Clear,
            }),
            // Without the other items, these would be pairs that are further apart than most.
            None => (sample.is_text(picks[0]) && sample.are_peers(picks))
                .then_some(Guess { mapping, confidence: Confidence::Plausible }),
        }
    });
    let guesses: Vec<_> = guesses.collect();
    let items = |guess: &Guess| guess.mapping.all(Role::Item);
    let clear: Vec<_> = guesses.iter().filter(|it| it.confidence == Confidence::Clear).collect();
    let best = clear.first().copied().or(guesses.first())?;
    // Several tasks, or several questions, stand side by side.
    let is_alone = clear.iter().all(|it| items(it) == items(best)) && clear.len() <= 2;
    let confidence = if is_alone { best.confidence } else { Confidence::Plausible };
    Some(Guess { mapping: best.mapping.clone(), confidence })
}

/// The other items of the task: with the picks among them, beside them, or given by position.
fn shown_with(sample: &Sample, picks: [usize; 2], series: &[Vec<usize>]) -> Option<Vec<usize>> {
    let is_other = |column: &usize| pick(sample.words(*column)).is_none();
    let shares_names = |&column: &usize| {
        sample.is_text(column)
            && picks.iter().any(|&it| !sample.values(it).is_disjoint(sample.values(column)))
    };
    let loose: Vec<_> =
        sample.columns().filter(is_other).filter(shares_names).take(MOST_SHOWN).collect();
    let fits = |shown: &&Vec<usize>| {
        let are_among = picks
            .iter()
            .all(|&it| sample.share_among(it, shown) > if sample.is_text(it) { 0.75 } else { 0.9 });
        let are_beside = || {
            picks.iter().all(|&it| sample.share_among(it, shown) < 0.1)
                && shown
                    .iter()
                    .all(|&column| picks.iter().any(|&it| sample.are_peers([it, column])))
        };
        let are_positions = || {
            let headings: Vec<_> =
                shown.iter().map(|&it| sample.table.names[it].as_str()).collect();
            let is_position =
                |cell: &&str| *cell == "0" || position_among(cell, &headings).is_some();
            picks.iter().all(|&it| sample.values(it).iter().all(is_position))
        };
        // One person's file may show each item just once.
        let are_named_beside =
            shown.iter().all(|&it| sample.is_text(it) && ITEMS.has_any(sample.words(it)))
                && picks.iter().all(|&it| {
                    sample.is_text(it)
                        && sample.values(it).len() > MOST_SHOWN
                        && sample.share_among(it, shown) == 0.0
                });
        !shown.is_empty()
            && shown.iter().all(is_other)
            && (are_among
                || are_named_beside
                || (are_items(sample, shown) && (are_beside() || are_positions())))
    };
    let picks_differ = sample.share_among(picks[0], &picks[1..]) < 0.2;
    series.iter().chain([&loose]).find(fits).filter(|_| picks_differ).cloned()
}

fn ranks_or_choice(sample: &Sample, shown: &[usize], series: &[Vec<usize>]) -> Option<Guess> {
    let mapping = Mapping::default().with(Role::Item, shown.iter().copied());
    let are_places = sample.words(shown[0]).iter().any(|word| is_place_word(word));
    let holds_ranks = |&column: &usize| {
        let is_rank =
            |cell: &&str| cell.parse().is_ok_and(|it: usize| (1..=shown.len()).contains(&it));
        sample.words(column).iter().any(|word| is_place_word(word))
            && sample.is_numeric(column)
            && sample.values(column).iter().all(is_rank)
    };
    let fits = |ranks: &&Vec<usize>| {
        *ranks != shown && ranks.len() == shown.len() && ranks.iter().all(holds_ranks)
    };
    let names_one = |&column: &usize| {
        let headings: Vec<_> = shown.iter().map(|&it| sample.table.names[it].as_str()).collect();
        let values = sample.values(column);
        let are_positions =
            || values.len() > 1 && values.iter().all(|it| position_among(it, &headings).is_some());
        !shown.contains(&column)
            && CHOSEN.has_any(sample.words(column))
            && (sample.share_among(column, shown) > 0.9 || are_positions())
    };
    let mapping = match series.iter().find(fits) {
        _ if are_places => return None,
        Some(ranks) => mapping.with(Role::Rank, ranks.iter().copied()),
        None => match sample.columns().find(names_one) {
            Some(chosen) => mapping.with(Role::Best, [chosen]),
            // Such as the odd one out. These are then no places.
            None => {
                let is_among = |it| !shown.contains(&it) && sample.share_among(it, shown) > 0.9;
                return sample
                    .columns()
                    .any(is_among)
                    .then_some(Guess { mapping, confidence: Confidence::Partial });
            }
        },
    };
    Some(Guess { mapping, confidence: Confidence::Clear })
}

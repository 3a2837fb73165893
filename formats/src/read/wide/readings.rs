//! Some columns of a wide table, read as items or as places.

use super::headings::{COVARIATE_PREFIX, unprefixed};
use crate::Unlisted;
use crate::form::{ItemColumn, Lists, Omitted, RankColumns, answer_rows, is_ballot_mark};
use crate::table::{Synonyms, Table, words};

const OF_BALLOTS: Synonyms = Synonyms("precinct ballot cvr");

/// The items are called by their headings, without any `Question - ` that all start with.
pub(crate) fn ranks(table: &Table, columns: &[usize]) -> RankColumns {
    let headings: Vec<_> = columns.iter().map(|&it| table.names[it].as_str()).collect();
    let stems = headings[0].rmatch_indices(" - ").map(|(at, mark)| &headings[0][..at + mark.len()]);
    let is_shared =
        |stem: &&str| headings.iter().all(|it| it.len() > stem.len() && it.starts_with(stem));
    let skipped = stems.into_iter().find(is_shared).map_or(0, str::len);
    let item = |(&column, heading): (&usize, &&str)| ItemColumn::new(&heading[skipped..], column);
    named_ranks(table, columns.iter().zip(&headings).map(item).collect())
}

pub(super) fn named_ranks(table: &Table, items: Vec<ItemColumn>) -> RankColumns {
    let mut ranks = RankColumns::new(items, Omitted::Unclear);
    ranks.missing = Omitted::Assumed(Unlisted::NotShown);
    for (column, heading) in table.names.iter().enumerate() {
        let Some(rest) = unprefixed(heading, COVARIATE_PREFIX) else { continue };
        let of_item = |item: &ItemColumn| rest.strip_suffix(item.name.as_str())?.strip_suffix(':');
        let found = ranks
            .items
            .iter()
            .enumerate()
            .filter_map(|(index, item)| Some((of_item(item)?, index)));
        if let Some((stem, index)) = found.min_by_key(|(stem, _)| stem.len()) {
            ranks.add_detail(stem, index, column);
        }
    }
    ranks
}

/// `is_worded` says that the headings name places, and do not merely count.
pub(crate) fn orderings(table: &Table, columns: &[usize], is_worded: bool) -> Lists {
    let are_ballots = table.names.iter().any(|name| OF_BALLOTS.has_any(&words(name)))
        || columns.iter().rev().any(|&column| table.column(column).iter().any(is_ballot_mark));
    let omitted = if is_worded || are_ballots {
        Omitted::Unclear
    } else {
        Omitted::Assumed(Unlisted::NotShown)
    };
    Lists::padded_places(table, columns.to_vec(), omitted).for_ballots(are_ballots)
}

pub(super) fn could_be_orderings(table: &Table, columns: &[usize], is_worded: bool) -> bool {
    let rows: Vec<_> = answer_rows(table).collect();
    orderings(table, columns, is_worded).could_be_places(table, &rows, is_worded)
}

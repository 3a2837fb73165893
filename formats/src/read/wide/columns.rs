//! Which columns of a wide table hold the ranks.

use super::headings::{COVARIATE_PREFIX, WEIGHTS, is_identifier, unprefixed};
use crate::form::{
    Evidence, ItemColumn, Omitted, RankColumns, RankShape, answer_rows, says_no_rank, worded_place,
};
use crate::table::{Table, heading_key, is_missing};

/// Rows by which the columns are judged.
const SAMPLE: usize = 2000;
/// Fewer rows cannot show that a column is not an item.
const FEWEST_TELLING_ROWS: usize = 5;
/// Columns at either end that may turn out not to be items.
const MOST_TRIMMED: usize = 6;

/// What survey tools add to each answer.
const OF_TOOLS: [&str; 3] = ["finished", "status", "progress"];
/// Rows that are enough for a first look.
const GLANCE: usize = 30;

/// A few stray words leave a column numeric, so that they are reported and not passed over.
pub(super) fn numeric_columns(table: &Table) -> Vec<usize> {
    let is_numeric = |&column: &usize| {
        let (mut filled, mut words) = (0, 0);
        for row in table.rows().take(SAMPLE) {
            let cell = table.cell(row, column);
            let is_word = !cell.is_empty() && matches!(table.number(row, column), Ok(None));
            if !cell.is_empty() && !(is_word && (is_missing(cell) || says_no_rank(cell))) {
                (filled, words) = (filled + 1, words + usize::from(is_word));
            }
        }
        2 * words <= filled && !(table.names[column].is_empty() && table.column(column).is_blank())
    };
    table.columns().filter(is_numeric).collect()
}

/// Those with cells such as `Ranked #2`.
pub(super) fn worded_columns(table: &Table) -> Vec<usize> {
    let is_worded = |&column: &usize| {
        let cells = table.column(column).iter().take(SAMPLE);
        let filled =
            cells.filter(|it| !it.is_empty() && !is_missing(it) && !says_no_rank(it)).take(GLANCE);
        filled.clone().any(|cell| worded_place(cell).is_some())
            && filled
                .clone()
                .all(|cell| worded_place(cell).is_some() || cell.parse::<u16>().is_ok())
    };
    table.columns().filter(is_worded).collect()
}

fn unnamed(columns: &[usize]) -> RankColumns {
    RankColumns::new(columns.iter().map(|&it| ItemColumn::new("", it)).collect(), Omitted::Unclear)
}

pub(super) fn shape(table: &Table, columns: &[usize]) -> RankShape {
    unnamed(columns).shape(table, &answer_rows(table).take(SAMPLE).collect::<Vec<_>>())
}

pub(crate) fn evidence(table: &Table, columns: &[usize]) -> Evidence {
    let rows: Vec<_> = answer_rows(table).take(SAMPLE).collect();
    let never_changes =
        |&column: &usize| rows.iter().all(|&row| table.cell(row, column) == table.cell(0, column));
    // A 1 beside a 2 in every row, in a table that is about something else.
    let are_constants = columns.len() == 2
        && rows.len() >= FEWEST_TELLING_ROWS
        && columns.iter().all(never_changes)
        && table.names.iter().filter(|it| !is_identifier(&heading_key(it))).count() > 2;
    if columns.len() < 2 || are_constants {
        Evidence::None
    } else {
        unnamed(columns).evidence(table, &rows)
    }
}

/// The numeric columns, less those whose names show them to be something else.
pub(super) fn candidates(table: &Table, numeric: &[usize]) -> Vec<usize> {
    let mut columns = numeric.to_vec();
    columns.retain(|&it| {
        unprefixed(&table.names[it], COVARIATE_PREFIX).is_none()
            && !["", "ranking"].contains(&heading_key(&table.names[it]).as_str())
    });
    let is_reserved = |&column: &usize| {
        let key = heading_key(&table.names[column]);
        is_identifier(&key) || WEIGHTS.contains(&key.as_str()) || OF_TOOLS.contains(&key.as_str())
    };
    if !columns.iter().any(is_reserved) {
        return columns;
    }
    // "Weight" may be an item too. It is one if the ranks have gaps without it, and none with it.
    let others: Vec<_> = columns.iter().copied().filter(|it| !is_reserved(it)).collect();
    let ranks_others = others.len() >= 2 && shape(table, &others).is_always_gapless();
    let completes =
        |column: usize| shape(table, &[&others[..], &[column]].concat()).is_always_gapless();
    let all_complete = shape(table, &columns).is_always_gapless();
    columns.retain(|column| {
        !is_reserved(column) || (!ranks_others && (all_complete || completes(*column)))
    });
    columns
}

/// Whether the first rows leave it possible. Most sets of columns fail at once.
fn starts_well(table: &Table, columns: &[usize]) -> bool {
    let shape = unnamed(columns).shape(table, &answer_rows(table).take(GLANCE).collect::<Vec<_>>());
    shape.answered == 0 || shape.is_always_gapless()
}

/// Less those at either end, such as an age, without which the rest are rankings.
pub(super) fn without_strangers(table: &Table, columns: &[usize]) -> Vec<usize> {
    let whole = shape(table, columns);
    if whole.is_mostly_gapless() && whole.never_repeats() {
        return columns.to_vec();
    }
    // A flag or a constant among rankings looks like an item that is always tied.
    let is_clean = |columns: &[usize]| {
        let shape = shape(table, columns);
        columns.len() >= 2
            && shape.is_always_gapless()
            && shape.never_repeats()
            && shape.mostly_orders_several()
            && shape.answered >= FEWEST_TELLING_ROWS
    };
    let varies = |&column: &usize| {
        let numbers =
            table.rows().take(SAMPLE).filter_map(|row| table.number(row, column).ok().flatten());
        let mut ranks = numbers.filter(|&it| it != 0.0);
        ranks.next().is_some_and(|first| ranks.any(|it| it != first))
    };
    let varying: Vec<_> = columns.iter().copied().filter(varies).collect();
    if varying.len() < columns.len() && is_clean(&varying) {
        return varying;
    } else if whole.is_mostly_gapless() {
        return trimmed(table, columns)
            .find(|run| run.len() > 2 && is_clean(run))
            .unwrap_or(columns)
            .to_vec();
    }
    let can_be_rank = |&column: &usize| {
        let numbers =
            table.rows().take(SAMPLE).filter_map(|row| table.number(row, column).ok().flatten());
        numbers
            .filter(|&it| it != 0.0)
            .reduce(f64::min)
            .is_none_or(|least| least <= columns.len() as f64)
    };
    let in_range: Vec<_> = columns.iter().copied().filter(can_be_rank).collect();
    let columns = if in_range.len() >= 2 && shape(table, &in_range).is_mostly_gapless() {
        &in_range
    } else {
        columns
    };
    let is_ranking = |run: &&[usize]| {
        let shape = shape(table, run);
        run.len() >= 2
            && shape.is_always_gapless()
            && shape.mostly_repeats_nothing()
            && shape.answered >= FEWEST_TELLING_ROWS
    };
    let clean = trimmed(table, columns).find(|run| run.len() > 2 && is_clean(run));
    clean.or_else(|| trimmed(table, columns).find(is_ranking)).unwrap_or(columns).to_vec()
}

/// Without more and more at either end.
fn trimmed<'a>(table: &Table, columns: &'a [usize]) -> impl Iterator<Item = &'a [usize]> {
    let trims =
        (0..=MOST_TRIMMED).flat_map(|total| (0..=total).map(move |start| (start, total - start)));
    trims
        .filter_map(|(start, end)| columns.get(start..columns.len().checked_sub(end)?))
        .filter(|run| starts_well(table, run))
}

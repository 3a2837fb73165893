//! A row for each ranking, and a column for each item or each place.

use std::collections::HashSet;

use crate::error::{Fault, Result};
use crate::form::{
    Form, ItemColumn, Lists, Omitted, RankColumns, RankShape, Reading, numbered_runs, place_runs,
};
use crate::quote::{excerpt, quoted_list};
use crate::table::{Table, heading_key, is_missing};
use crate::{Cells, Dataset, Doubt, Format, ReadOptions, Unlisted};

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
const WEIGHTS: [&str; 6] = ["weight", "weights", "n", "freq", "frequency", "count"];
/// Rows by which the columns are judged.
const SAMPLE: usize = 2000;
/// Fewer rows cannot show that a column is not an item.
const FEWEST_TELLING_ROWS: usize = 5;
/// Columns at either end that may turn out not to be items.
const MOST_TRIMMED: usize = 6;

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

fn is_identifier(key: &str) -> bool {
    IDENTIFIERS.contains(&key)
        || key.strip_suffix("id").is_some_and(|stem| stem.len() > 1 && IDENTIFIERS.contains(&stem))
}

fn unprefixed<'a>(name: &'a str, prefix: &str) -> Option<&'a str> {
    name.split_at_checked(prefix.len())
        .filter(|(start, _)| start.eq_ignore_ascii_case(prefix))
        .map(|(_, rest)| rest)
}

/// As [`Layout::Wide`](crate::Layout) writes it, whatever the items are called.
pub(super) fn recognises_ours(table: &Table) -> bool {
    heading_key(&table.names[0]) == "ranking"
        && !table.has(&["item"])
        && !table.has(&["rank"])
        && numeric_columns(table).len() >= 3
}

pub(super) fn recognises(table: &Table) -> bool {
    numeric_columns(table).len() >= 2
        || !place_runs(&table.names).is_empty()
        || !numbered_runs(&table.names).is_empty()
}

/// A few stray words leave a column numeric, so that they are reported and not passed over.
fn numeric_columns(table: &Table) -> Vec<usize> {
    let is_numeric = |&column: &usize| {
        let filled = table.rows().take(SAMPLE).filter(|&row| {
            let cell = table.cell(row, column);
            !cell.is_empty() && !is_missing(cell)
        });
        let words =
            filled.clone().filter(|&row| matches!(table.number(row, column), Ok(None))).count();
        2 * words <= filled.count()
            && !(table.names[column].is_empty() && table.column(column).is_blank())
    };
    table.columns().filter(is_numeric).collect()
}

pub(super) fn read(mut table: Table, options: &ReadOptions) -> Result<Dataset> {
    check_header(&table)?;
    let prefixed: Vec<_> =
        table.columns().filter(|&it| unprefixed(&table.names[it], ITEM_PREFIX).is_some()).collect();
    let is_prefixed = prefixed.len() >= 2 && heading_key(&table.names[0]) == "ranking";
    let places = place_runs(&table.names).into_iter().next().filter(|_| !is_prefixed);
    let numbered =
        numbered_runs(&table.names).into_iter().max_by_key(Vec::len).filter(|_| !is_prefixed);

    let mut warnings = Vec::new();
    let numeric = if is_prefixed { prefixed } else { rank_columns(&table, &mut warnings) };
    // Two items that happen to be numbered, among others that are not, are just items.
    let numbered =
        numbered.filter(|run| numeric.iter().filter(|it| !run.contains(it)).count() < run.len());
    let (columns, cells) = match (&places, numbered) {
        (Some(run), _) if !run.iter().all(|column| numeric_columns(&table).contains(column)) => {
            (run.clone(), Some(Cells::Orderings))
        }
        (Some(run), _) => (run.clone(), options.cells),
        (None, Some(run)) => (run, options.cells),
        (None, None) => (numeric, options.cells.or(Some(Cells::Ranks))),
    };
    if columns.len() < 2 {
        return Err(Fault::Unrecognised(excerpt(&table.names.join(","))).into());
    }
    let headings = quoted_list(columns.iter().map(|&column| &table.names[column]));
    let cause =
        format!("The headings {headings} do not say whether a column is an item or a place.");
    let reading: Reading =
        match cells.ok_or(Doubt::cells(cause, &[Cells::Ranks, Cells::Orderings]))? {
            Cells::Ranks => ranks(&table, &columns, is_prefixed, options, &mut warnings)?.into(),
            Cells::Orderings if places.is_some() => {
                Lists::padded_places(&table, columns, Omitted::Unclear).into()
            }
            Cells::Orderings => {
                Lists::padded_places(&table, columns, Omitted::Assumed(Unlisted::NotShown)).into()
            }
        };

    let used = reading.columns();
    let spare =
        |keys: &[&str]| keys.iter().find_map(|key| table.find(key).filter(|it| !used.contains(it)));
    let (weight, label) =
        (spare(&WEIGHTS), spare(&["ranking"]).filter(|&it| identifies(&table, it)));
    for name in &mut table.names {
        *name = unprefixed(name, COVARIATE_PREFIX).unwrap_or(name).to_owned();
    }
    let mut form = Form::new(table, Format::Wide);
    (form.weight, form.label, form.collector.warnings) = (weight, label, warnings);
    form.read_as(&reading, options)
}

/// A first line of small numbers out of order is an answer, and would be lost as a header.
fn check_header(table: &Table) -> Result<()> {
    let named: Vec<_> = table.names.iter().filter(|name| !name.is_empty()).collect();
    let small = |name: &&String| {
        name.parse::<f64>().map_or(is_missing(name), |it| it <= named.len() as f64)
    };
    let ascends = named.windows(2).all(|pair| pair[0].parse::<f64>().ok() < pair[1].parse().ok());
    if named.iter().all(small) && !ascends && !table.names[0].is_empty() {
        return Err(Fault::NoHeader(table.header_place).into());
    }
    Ok(())
}

fn identifies(table: &Table, column: usize) -> bool {
    let mut seen = HashSet::new();
    table.column(column).iter().all(|label| !label.is_empty() && seen.insert(label))
}

fn shape(table: &Table, columns: &[usize]) -> RankShape {
    let items = columns.iter().map(|&column| ItemColumn::new("", column)).collect();
    RankColumns::new(items, Omitted::Unclear)
        .shape(table, &table.rows().take(SAMPLE).collect::<Vec<_>>())
}

/// The numeric columns, less those that their names or their values show to be something else.
fn rank_columns(table: &Table, warnings: &mut Vec<String>) -> Vec<usize> {
    let mut columns = numeric_columns(table);
    columns.retain(|&it| {
        unprefixed(&table.names[it], COVARIATE_PREFIX).is_none()
            && !["", "ranking"].contains(&heading_key(&table.names[it]).as_str())
    });
    let is_reserved = |&column: &usize| {
        let key = heading_key(&table.names[column]);
        is_identifier(&key) || WEIGHTS.contains(&key.as_str())
    };
    // "Weight" may be an item too. It is one if the ranks have gaps without it, and none with it.
    let others: Vec<_> = columns.iter().copied().filter(|it| !is_reserved(it)).collect();
    let ranks_others = others.len() >= 2 && shape(table, &others).is_always_gapless();
    let completes =
        |column: usize| shape(table, &[&others[..], &[column]].concat()).is_always_gapless();
    let all_complete = shape(table, &columns).is_always_gapless();
    columns.retain(|column| {
        !is_reserved(column) || (!ranks_others && (all_complete || completes(*column)))
    });

    let kept = without_strangers(table, &columns);
    let left_out: Vec<_> =
        columns.iter().filter(|it| !kept.contains(it)).map(|&it| &table.names[it]).collect();
    if !left_out.is_empty() {
        warnings.push(format!(
            "The numbers under {} do not fit the ranks of the other columns, so they were kept as covariates, not as items.",
            quoted_list(left_out)
        ));
    }
    kept
}

fn without_strangers(table: &Table, columns: &[usize]) -> Vec<usize> {
    if shape(table, columns).is_mostly_gapless() {
        return columns.to_vec();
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
    let trims =
        (0..=MOST_TRIMMED).flat_map(|total| (0..=total).map(move |start| (start, total - start)));
    let mut runs =
        trims.filter_map(|(start, end)| columns.get(start..columns.len().checked_sub(end)?));
    let is_ranking = |run: &&[usize]| {
        let shape = shape(table, run);
        run.len() >= 2
            && shape.is_always_gapless()
            && shape.mostly_repeats_nothing()
            && shape.answered >= FEWEST_TELLING_ROWS
    };
    runs.find(is_ranking).unwrap_or(columns).to_vec()
}

fn ranks(
    table: &Table,
    columns: &[usize],
    is_prefixed: bool,
    options: &ReadOptions,
    warnings: &mut Vec<String>,
) -> Result<RankColumns> {
    let name = |column: usize| {
        unprefixed(&table.names[column], ITEM_PREFIX)
            .filter(|_| is_prefixed)
            .unwrap_or(&table.names[column])
    };
    let mut ranks = RankColumns::new(
        columns.iter().map(|&it| ItemColumn::new(name(it), it)).collect(),
        Omitted::Unclear,
    );
    ranks.missing = Omitted::Assumed(Unlisted::NotShown);
    let shape = shape(table, columns);
    let is_convincing =
        shape.is_mostly_gapless() || (shape.mostly_repeats_nothing() && shape.mostly_has_a_first());
    if options.cells.is_none() && shape.answered > 0 && !is_convincing {
        let cause = format!(
            "The numbers under {} look like ratings or scores: most rows repeat a value or have no 1. \
             If some columns are not items, start their names with \"{COVARIATE_PREFIX}\".",
            quoted_list(columns.iter().map(|&column| name(column)))
        );
        return Err(Fault::Unconvincing(Doubt::cells(cause, &[Cells::Ranks])).into());
    }
    let has_one_zero = |row| {
        columns.iter().filter(|&&it| matches!(table.number(row, it), Ok(Some(0.0)))).count() == 1
    };
    if table.rows().all(has_one_zero) {
        warnings.push("Every row has one 0, which was read as an item left out. If ranks count from 0, add 1 to each.".into());
    }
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
    Ok(ranks)
}

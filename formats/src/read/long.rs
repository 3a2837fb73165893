//! The long layout: `ranking,item,rank`, one row for each item shown.

use std::collections::HashMap;

use rankwise_engine::ItemId;

use crate::collector::{Collector, covariate_name, other_columns};
use crate::download::find_column;
use crate::error::{Fault, Result};
use crate::form::choose_by_name;
use crate::options::Options;
use crate::quote::excerpt;
use crate::table::{Table, Texts, is_missing, plain};
use crate::{Cells, Choice, Covariate, Dataset, Doubt, Format, ReadError, Unlisted};

const NEEDED: [&str; 3] = ["ranking", "item", "rank"];
/// Sorts after every rank.
const UNRANKED: f64 = f64::INFINITY;
/// More item sets than this are a column of something else.
const MAX_SETS: usize = 1000;

pub(super) fn recognises(table: &Table) -> bool {
    table.has(&NEEDED)
}

/// Just one of the three, which is worth a message of its own.
pub(super) fn lacks_a_column(table: &Table) -> Option<ReadError> {
    let lacking: Vec<_> = NEEDED.into_iter().filter(|name| table.find(name).is_none()).collect();
    let [missing] = lacking[..] else { return None };
    Some(Fault::MissingColumns { missing, found: excerpt(&table.names.join(",")) }.into())
}

pub(super) struct Columns {
    pub ranking: usize,
    pub item: usize,
    pub rank: usize,
    pub weight: Option<usize>,
    /// Any that the ranks were worked out from.
    pub others: Vec<usize>,
}

pub(super) fn read(table: Table, options: &Options) -> Result<Dataset> {
    let [ranking, item, rank] = NEEDED.map(|missing| {
        let found = excerpt(&table.names.join(","));
        find_column(&table, missing)?.ok_or(Fault::MissingColumns { missing, found }.into())
    }) as [Result<usize>; 3];
    let weight = find_column(&table, "weight")?;
    let columns =
        Columns { ranking: ranking?, item: item?, rank: rank?, weight, others: Vec::new() };
    let mut collector = Collector::new(Format::Long, Cells::Ranks);
    collector.warnings.extend(weight.and_then(|column| weight_warning(&table.names[column])));
    let rows = rows_of_set(&table, find_column(&table, "item_set")?, &mut collector, options)?;
    read_rows(table, rows, &columns, collector, options)
}

/// The rows of the set that the options name, if a column tells sets apart.
pub(super) fn rows_of_set(
    table: &Table,
    sets: Option<usize>,
    collector: &mut Collector,
    options: &Options,
) -> Result<Vec<usize>> {
    let mut rows: Vec<usize> = table.rows().collect();
    if let Some(column) = sets.filter(|_| !rows.is_empty()) {
        table.require([column])?;
        let set = choose_set(table.column(column), options.question.as_deref())?;
        rows.retain(|&row| table.cell(row, column) == set);
        collector.question = Some(set);
    }
    Ok(rows)
}

/// A name such as `weight_` may have been chosen so as not to be the weight.
fn weight_warning(heading: &str) -> Option<String> {
    (!heading.eq_ignore_ascii_case("weight")).then(|| {
        format!(
            "The column \"{}\" was read as the number of people who gave each ranking. Rename it if \
             it is something else.",
            excerpt(heading)
        )
    })
}

/// Each item set has a model of its own, even where names repeat, so sets are never pooled.
fn choose_set(cells: &Texts, wanted: Option<&str>) -> Result<String> {
    let mut sets: Vec<&str> = Vec::new();
    for set in cells.iter() {
        if sets.len() < MAX_SETS && !sets.iter().rev().any(|known| *known == set) {
            sets.push(set);
        }
    }
    let choices: Vec<_> = sets.iter().map(|set| Choice::new(set, "")).collect();
    let found = match wanted {
        Some(wanted) => choose_by_name(&choices, wanted, "item set")?,
        None => (0..sets.len()).collect(),
    };
    match found[..] {
        [only] => Ok(sets[only].to_owned()),
        _ => {
            let cause = "The file holds several item sets, which cannot be fitted together.";
            Err(Doubt::question(
                cause.into(),
                found.iter().map(|&it| choices[it].clone()).collect(),
            )
            .into())
        }
    }
}

/// A row that was read.
struct Showing {
    /// Rankings are numbered in order of first appearance. Their rows need not be adjacent.
    ranking: u32,
    item: ItemId,
    rank: f64,
    row: usize,
}

pub(super) fn read_rows(
    mut table: Table,
    rows: Vec<usize>,
    columns: &Columns,
    mut collector: Collector,
    options: &Options,
) -> Result<Dataset> {
    let used: Vec<_> = [columns.ranking, columns.item, columns.rank]
        .into_iter()
        .chain(columns.weight)
        .chain(columns.others.clone())
        .collect();
    table.require(used.iter().copied())?;
    let mut showings = read_showings(&table, rows, columns, &mut collector, options)?;
    showings.sort_unstable_by(|a, b| {
        a.ranking.cmp(&b.ranking).then(a.rank.total_cmp(&b.rank)).then(a.item.cmp(&b.item))
    });

    let (mut kept, mut lone, mut entries) = (Vec::new(), Vec::new(), Vec::new());
    let mut last_seen_in = vec![None; collector.names.names.len()];
    for answer in showings.chunk_by(|a, b| a.ranking == b.ranking) {
        let first = answer.iter().map(|showing| showing.row).min().unwrap_or_default();
        let label = || excerpt(table.cell(first, columns.ranking));
        let weight_at = |row| columns.weight.map_or(Ok(1.0), |column| table.weight(row, column));
        let weight = weight_at(first)?;
        entries.clear();
        for &Showing { ranking, item, rank, row } in answer {
            if weight_at(row)? != weight {
                return Err(
                    Fault::MixedWeights { place: table.place(row), ranking: label() }.into()
                );
            }
            if let Some((_, other)) =
                last_seen_in[item.index()].replace((ranking, row)).filter(|it| it.0 == ranking)
            {
                let (place, item) = (table.place(row.max(other)), collector.names.quote(item));
                return Err(Fault::RepeatedItem { place, ranking: label(), item }.into());
            }
            entries.push((item, (rank < UNRANKED).then_some(rank)));
        }
        if collector.add(table.place(first), first, &entries, weight)? {
            kept.push(answer);
        } else if matches!(entries[..], [(_, Some(_))]) && weight > 0.0 {
            lone.push(answer);
        }
    }
    kept.append(&mut lone);
    collector.labels =
        Some(collector.kept_rows().map(|row| plain(table.cell(row, columns.ranking))).collect());
    for column in other_columns(&table, &used) {
        collector.covariates.push(covariate(&mut table, column, &kept));
    }
    collector.finish(options)
}

fn read_showings(
    table: &Table,
    rows: Vec<usize>,
    columns: &Columns,
    collector: &mut Collector,
    options: &Options,
) -> Result<Vec<Showing>> {
    let mut showings = Vec::with_capacity(rows.len());
    let (mut numbers, mut last) = (HashMap::new(), ("", 0));
    for row in rows {
        let label = table.filled(row, columns.ranking)?;
        if label != last.0 {
            let next = numbers.len() as u32;
            last = (label, *numbers.entry(plain(label)).or_insert(next));
        }
        let (place, name) = (table.place(row), table.filled(row, columns.item)?);
        let item = collector.names.id(name, place)?;
        let text = table.cell(row, columns.rank);
        let rank = match table.number(row, columns.rank)? {
            Some(rank) if rank >= 1.0 => rank,
            None if text.is_empty() => UNRANKED,
            number if number == Some(0.0) || is_missing(text) => {
                collector.heeds_unlisted = true;
                match options.unlisted {
                    Some(Unlisted::Below) => UNRANKED,
                    Some(Unlisted::NotShown) => continue,
                    None => {
                        let hint = if number.is_some() {
                            " If ranks count from 0, add 1 to each."
                        } else {
                            ""
                        };
                        let finding = format!(
                            "{place} gives \"{}\" the rank \"{text}\".{hint}",
                            excerpt(name)
                        );
                        return Err(Doubt::unlisted(finding).into());
                    }
                }
            }
            _ => {
                return Err(
                    Fault::BadRank { place, value: excerpt(text), item: excerpt(name) }.into()
                );
            }
        };
        showings.push(Showing { ranking: last.1, item, rank, row });
    }
    Ok(showings)
}

/// Has one value for each ranking, unless it differs within one.
fn covariate(table: &mut Table, column: usize, answers: &[&[Showing]]) -> Covariate {
    let cells = table.take_column(column);
    let value = |showing: &Showing| cells.get(showing.row);
    let per_item =
        answers.iter().any(|answer| answer.iter().any(|it| value(it) != value(&answer[0])));
    let values = if per_item {
        answers.iter().copied().flatten().map(value).collect()
    } else {
        answers.iter().map(|answer| value(&answer[0])).collect()
    };
    Covariate::new(&covariate_name(table, column), per_item, values, table.delimiter)
}

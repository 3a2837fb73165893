//! R's mlogit: `ch.Item` columns, or a row for each item with `chid` and `ch`.

use std::collections::HashSet;

use super::long::{Columns, read_rows};
use crate::collector::Collector;
use crate::error::{Fault, Result};
use crate::form::{Form, ItemColumn, Omitted, RankColumns, choose_by_name};
use crate::options::Options;
use crate::table::Table;
use crate::{Cells, Choice, Dataset, Doubt, Format, Unlisted, name_key};

pub(super) fn recognises_long(table: &Table) -> bool {
    table.has(&["chid", "ch"])
}

pub(super) fn read_long(table: Table, options: &Options) -> Result<Dataset> {
    let column = |key| table.find_only(key).map(Option::unwrap_or_default);
    let (ranking, rank) = (column("chid")?, column("ch")?);
    let item = item_column(&table, ranking, options)?;
    let mut collector = Collector::new(Format::Mlogit, Cells::Ranks);
    collector.question = Some(String::new());
    let rows = table.rows().collect();
    read_rows(
        table,
        rows,
        &Columns { ranking, item, rank, weight: None, others: Vec::new() },
        collector,
        options,
    )
}

/// `alt`, or else the one column of words that repeats none within a ranking.
fn item_column(table: &Table, ranking: usize, options: &Options) -> Result<usize> {
    let tells_rows_apart = |column: usize| {
        let mut seen = HashSet::new();
        table.rows().all(|row| seen.insert((table.cell(row, ranking), table.cell(row, column))))
    };
    let holds_words =
        |column: usize| table.rows().any(|row| !matches!(table.number(row, column), Ok(Some(_))));
    let found: Vec<_> = match table.find("alt") {
        Some(column) => vec![column],
        None => (table.columns().filter(|&it| !table.names[it].is_empty()))
            .filter(|&it| holds_words(it) && tells_rows_apart(it))
            .collect(),
    };
    let choices: Vec<_> = found.iter().map(|&it| Choice::new(&table.names[it], "")).collect();
    let chosen = match options.question.as_deref() {
        Some(wanted) if !found.is_empty() => choose_by_name(&choices, wanted, "column of items")?,
        _ => (0..found.len()).collect(),
    };
    match chosen[..] {
        [] => {
            Err(Fault::NoRankings("Add a column named alt that holds each row's item.".into())
                .into())
        }
        [only] => Ok(found[only]),
        _ => Err(Doubt::question("Several columns could name the items.".into(), choices).into()),
    }
}

/// The columns named `STEM.Item`. An item's name may hold dots too.
fn dotted(table: &Table) -> impl Iterator<Item = (usize, &str, &str)> {
    table.names.iter().enumerate().filter_map(|(column, name)| {
        let (stem, item) = name.split_once('.')?;
        (!item.trim().is_empty()).then_some((column, stem.trim(), item.trim()))
    })
}

fn rank_columns(table: &Table) -> Vec<ItemColumn> {
    let ranks = dotted(table).filter(|(_, stem, _)| stem.eq_ignore_ascii_case("ch"));
    ranks.map(|(column, _, item)| ItemColumn::new(item, column)).collect()
}

pub(super) fn recognises_wide(table: &Table) -> bool {
    rank_columns(table).len() >= 2
}

pub(super) fn read_wide(table: Table, options: &Options) -> Result<Dataset> {
    let mut ranks = RankColumns::new(rank_columns(&table), Omitted::Unclear);
    ranks.missing = Omitted::Assumed(Unlisted::NotShown);
    for (column, stem, item) in
        dotted(&table).filter(|(_, stem, _)| !stem.eq_ignore_ascii_case("ch"))
    {
        if let Some(index) = ranks.items.iter().position(|it| name_key(&it.name) == name_key(item))
        {
            ranks.add_detail(stem, index, column);
        }
    }
    Form::new(table, Format::Mlogit).read_as(&ranks.into(), options)
}

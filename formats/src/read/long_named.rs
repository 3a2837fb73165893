//! A long table under other headings: with a key of several columns, with scores or picks in place
//! of ranks, or with the marks of ballots.

use std::collections::{HashMap, HashSet};

use super::long::{self, Columns};
use crate::codes::Meaning::{self, Best, Worst};
use crate::collector::Collector;
use crate::error::Result;
use crate::form::{
    Form, Lists, NEXT, Omitted, TIED_WITH_LAST, answer_rows, is_ballot_mark, says_no_rank,
    worded_place,
};
use crate::grouping::group_by_key;
use crate::mapping::Mapping;
use crate::options::Options;
use crate::table::{Synonyms, Table, Texts, heading_key, is_missing, whole_or_text, words};
use crate::vocabulary::{flag, pick};
use crate::{Cells, Dataset, Format, Role, Unlisted};

/// In a race, those who are behind all who finished, and those who took no part.
const UNPLACED: Synonyms = Synonyms("dnf nc dq dsq ret retired");
const ABSENT: Synonyms = Synonyms("dns dnq");

pub(super) fn read(mut table: Table, mapping: &Mapping, options: &Options) -> Result<Dataset> {
    let item = mapping.one(Role::Item).unwrap_or_default();
    let mut collector = Collector::new(Format::Long, Cells::Ranks);
    let mut rows = long::rows_of_set(&table, mapping.one(Role::Question), &mut collector, options)?;
    let ranking = key(&mut table, mapping)?;
    let (rank, mut used) = (mapping.one(Role::Rank), mapping.all(Role::Score));
    used.extend([Role::Rank, Role::Best, Role::Worst].iter().filter_map(|&it| mapping.one(it)));
    let answers = answer_rows(&table);
    rows.retain(|row| answers.contains(row));
    (answers.end..table.rows().end)
        .for_each(|row| collector.drop_answer(table.place(row), "a row of totals or means"));
    let has_signs = |&column: &usize| {
        let mut cells = table.column(column).iter().take(answers.end).map(whole_or_text);
        cells.clone().any(|it| it == "-1")
            && cells.all(|it| ["", "-1", "0", "1"].contains(&it) || is_missing(it))
    };
    let ranks = match (rank, mapping.one(Role::Score)) {
        (Some(column), _) => {
            rows.retain(|&row| !ABSENT.has(&table.cell(row, column).to_lowercase()));
            table.column(column).iter().map(as_rank).collect()
        }
        (_, Some(column)) if !has_signs(&column) => of_scores(&table, column)?,
        (_, signs) => {
            let flags = [signs.or(mapping.one(Role::Best)), mapping.one(Role::Worst)];
            let ranks = of_picks(&table, [ranking, item], flags, options)?;
            if ranks.iter().any(|it| it == "3") {
                collector.format = Format::BestWorst;
            }
            ranks
        }
    };
    let rank = table.add_column(table.names[used[0]].clone(), ranks);
    let columns = Columns { ranking, item, rank, weight: mapping.one(Role::Weight), others: used };
    let has_marks = table.column(item).iter().any(is_ballot_mark);
    if mapping.one(Role::Rank).is_some() && (has_marks || options.unlisted == Some(Unlisted::Below))
    {
        return read_ballots(&table, rows, &columns, mapping, collector.question, options);
    }
    collector.name_participants(&table, mapping.one(Role::Participant));
    long::read_rows(table, rows, &columns, collector, options)
}

/// A column whose cells are the same in the rows of one ranking. People may number theirs alike.
fn key(table: &mut Table, mapping: &Mapping) -> Result<usize> {
    let mut columns = mapping.all(Role::Ranking);
    let participant = mapping.one(Role::Participant);
    if let Some(participant) = participant.filter(|it| !columns.contains(it)) {
        let (mut owners, cell) = (HashMap::new(), |row, column| table.cell(row, column));
        let has_one_owner = |row| {
            *owners.entry(cell(row, columns[0])).or_insert(cell(row, participant))
                == cell(row, participant)
        };
        if columns.len() != 1 || !table.rows().all(has_one_owner) {
            columns.insert(0, participant);
        }
    }
    match columns[..] {
        [only] if Some(only) != participant => Ok(only),
        _ => {
            let answers = answer_rows(table);
            let cell = |row, column| {
                if answers.contains(&row) { table.filled(row, column) } else { Ok("") }
            };
            let (mut keys, mut key) = (Texts::default(), String::new());
            for row in table.rows() {
                key.clear();
                for &column in &columns {
                    // So that no two keys are spelt alike.
                    key.extend([&cell(row, column)?.replace('/', "\\/"), "/"]);
                }
                keys.push(&key[..key.len() - 1]);
            }
            Ok(table.add_column("ranking".into(), keys))
        }
    }
}

fn as_rank(cell: &str) -> std::borrow::Cow<'_, str> {
    if cell.is_empty() || cell.parse::<f64>().is_ok() {
        cell.into()
    } else if UNPLACED.has(&heading_key(cell)) {
        "".into()
    } else if says_no_rank(cell) || cell == "\\N" {
        "NA".into()
    } else {
        worded_place(cell).map_or(cell.into(), |place| place.to_string().into())
    }
}

/// Only the order counts, so each score becomes its place among all the scores.
fn of_scores(table: &Table, column: usize) -> Result<Texts> {
    let scores: Vec<_> =
        table.rows().map(|row| table.number_or_blank(row, column)).collect::<Result<_>>()?;
    let mut levels: Vec<f64> = scores.iter().flatten().copied().collect();
    levels.sort_unstable_by(|a, b| b.total_cmp(a));
    levels.dedup();
    let rank = |score: f64| (1 + levels.partition_point(|&it| it > score)).to_string();
    Ok(scores.into_iter().map(|score| score.map_or("NA".into(), rank)).collect())
}

/// `flags` are the columns for the best and the worst. The first may mark both, by words or by
/// signs. Without a worst, the items that were not picked are unranked.
fn of_picks(
    table: &Table,
    [ranking, item]: [usize; 2],
    flags: [Option<usize>; 2],
    options: &Options,
) -> Result<Texts> {
    let answers = answer_rows(table);
    let meaning = |row: usize, column: usize, flagged: Meaning| {
        let (cell, name) = (whole_or_text(table.cell(row, column)), table.cell(row, item));
        match options.codes.meaning(cell) {
            Some(meaning) => Ok(Some(meaning).filter(|it| [Best, Worst].contains(it))),
            None if cell.is_empty() || is_missing(cell) || !answers.contains(&row) => Ok(None),
            None if cell == "-1" => Ok(Some(Worst)),
            None if cell == name && flag(cell).is_none() => Ok(Some(flagged)),
            None => match flag(cell) {
                Some(is_set) => Ok(is_set.then_some(flagged)),
                None if cell.parse::<f64>().is_err() => Ok(pick(&words(cell))),
                None => Err(table.bad_cell(row, column, "1 or 0")),
            },
        }
    };
    let mut picks = Vec::new();
    for row in table.rows() {
        let mut found = None;
        for (column, flagged) in
            flags.into_iter().zip([Best, Worst]).filter_map(|(column, it)| Some((column?, it)))
        {
            match (found, meaning(row, column, flagged)?) {
                (Some(_), Some(_)) => {
                    return Err(table.bad_cell(row, column, "possible for the item that is best"));
                }
                (_, meaning) => found = found.or(meaning),
            }
        }
        picks.push(found);
    }
    let has_worst: HashSet<_> = table
        .rows()
        .filter(|&row| picks[row] == Some(Worst))
        .map(|row| table.cell(row, ranking))
        .collect();
    let rank = |row: usize| match picks[row] {
        Some(Best) => "1",
        Some(_) => "3",
        None if has_worst.contains(table.cell(row, ranking)) => "2",
        None => "",
    };
    Ok(table.rows().map(rank).collect())
}

/// Every voter saw every candidate, so a ballot is a list that leaves some out.
fn read_ballots(
    table: &Table,
    rows: Vec<usize>,
    columns: &Columns,
    mapping: &Mapping,
    question: Option<String>,
    options: &Options,
) -> Result<Dataset> {
    let ballots = group_by_key(rows.into_iter().map(|row| (table.cell(row, columns.ranking), row)));
    let mut lists = Texts::default();
    for (_, rows) in &ballots {
        let mut ranked = Vec::new();
        for &row in rows {
            let rank = table.number_or_blank(row, columns.rank)?.filter(|&it| it >= 1.0);
            ranked.extend(rank.map(|rank| (rank, table.cell(row, columns.item))));
        }
        ranked.retain(|(_, name)| !name.is_empty() && !is_ballot_mark(name));
        ranked.sort_by(|a, b| a.0.total_cmp(&b.0));
        let places = ranked.chunk_by(|a, b| a.0 == b.0).map(|tied| {
            tied.iter()
                .map(|(_, name)| *name)
                .collect::<Vec<_>>()
                .join(&format!("{NEXT}{TIED_WITH_LAST}"))
        });
        lists.push(&places.collect::<Vec<_>>().join(&NEXT.to_string()));
    }
    let firsts = || ballots.iter().map(|(_, rows)| rows[0]);
    let is_of_ballot = |&column: &usize| {
        let is_constant = |rows: &[usize]| {
            rows.iter().all(|&it| table.cell(it, column) == table.cell(rows[0], column))
        };
        ![columns.item, columns.rank].contains(&column)
            && !columns.others.contains(&column)
            && ballots.iter().all(|(_, rows)| is_constant(rows))
    };
    let kept: Vec<_> = table.columns().filter(is_of_ballot).collect();
    let column =
        |&it: &usize| (table.names[it].clone(), firsts().map(|row| table.cell(row, it)).collect());
    let all = kept.iter().map(column).chain([(String::new(), lists)]).collect();
    let mut form = Form::new(
        Table::new(table.header_place, all, firsts().map(|row| table.place(row)).collect()),
        Format::Long,
    );
    let moved = |column: Option<usize>| kept.iter().position(|it| Some(*it) == column);
    (form.label, form.weight, form.collector.question) =
        (moved(Some(columns.ranking)), moved(columns.weight), question);
    form.collector.name_participants(&form.table, moved(mapping.one(Role::Participant)));
    form.read_as(
        &Lists::in_cell(kept.len(), NEXT, Omitted::Unclear).for_ballots(true).into(),
        options,
    )
}

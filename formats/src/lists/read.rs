//! Files of lists: a row for each entry, or a row for each person with numbered columns.

use std::collections::{HashMap, HashSet};

use super::{List, Lists};
use crate::collector::{covariate_name, other_columns};
use crate::download::{find_column, is_download, keep_answers};
use crate::error::{Fault, Result};
use crate::file::File;
use crate::limits::MAX_NAME_CHARS;
use crate::quote::excerpt;
use crate::table::{Number, Table, heading_key, heads, is_missing, parse_number, plain};
use crate::{Covariate, ReadError, name_key};

const LABEL: [&str; 6] = ["ranking", "list", "participant", "respondent", "person", "id"];
const TEXT: [&str; 5] = ["item", "entry", "text", "answer", "response"];
const MOST_ENTRIES: usize = 200;

/// Reads open-ended lists from the first sheet that holds any: a row for each entry, or a row for
/// each person with numbered columns.
pub fn read_lists(bytes: &[u8]) -> Result<Lists, ReadError> {
    let mut file = File::open(bytes)?;
    for name in file.page_names() {
        let page = file.page(&name)?;
        let found = heads(&page).find(|head| long_columns(&head.sample).is_some());
        if let Some(head) =
            found.or_else(|| heads(&page).find(|head| numbered_columns(&head.sample).is_some()))
        {
            let mut lists = of_table(&head.load(&page)?)?;
            lists.warnings.extend(page.warning.clone());
            return Ok(lists);
        }
    }
    Err(Fault::NoLists.into())
}

fn find(table: &Table, keys: &[&str]) -> Option<usize> {
    keys.iter().find_map(|key| table.find(key))
}

fn long_columns(table: &Table) -> Option<(usize, usize)> {
    let (label, text) = find(table, &LABEL).zip(find(table, &TEXT))?;
    // A row for each person may hold a remark beside its numbered columns.
    let repeats = table.column(label).iter().collect::<HashSet<_>>().len() < table.rows().len();
    (repeats || table.has(&["rank"]) || numbered_columns(table).is_none()).then_some((label, text))
}

/// The most columns of text whose names differ only in a number, by that number.
fn numbered_columns(table: &Table) -> Option<Vec<usize>> {
    let mut families = HashMap::<_, Vec<_>>::new();
    for (column, name) in table.names.iter().enumerate() {
        let Some(end) = name.rfind(|c: char| c.is_ascii_digit()).map(|at| at + 1) else { continue };
        let stem = name[..end].trim_end_matches(|c: char| c.is_ascii_digit());
        if let Ok(number) = name[stem.len()..end].parse::<u32>() {
            families
                .entry((heading_key(stem), heading_key(&name[end..])))
                .or_default()
                .push((number, column));
        }
    }
    let is_text = |cell: &str| {
        !cell.is_empty()
            && !is_missing(cell)
            && parse_number(cell, table.delimiter) == Number::Invalid
    };
    let holds_text = |own: &Vec<(u32, usize)>| {
        own.len() > 1 && own.iter().any(|it| table.column(it.1).iter().any(is_text))
    };
    let mut own = families
        .into_values()
        .filter(holds_text)
        .max_by_key(|own| (own.len(), usize::MAX - own[0].1))?;
    own.sort_unstable();
    Some(own.into_iter().map(|(_, column)| column).collect())
}

fn of_table(table: &Table) -> Result<Lists> {
    let (label, rank, weight) =
        (find(table, &LABEL), find_column(table, "rank")?, find_column(table, "weight")?);
    let (texts, people) = match long_columns(table) {
        Some((label, text)) => (vec![text], rows_by_label(table, label)?),
        None => (
            numbered_columns(table).ok_or(Fault::NoLists)?,
            table.rows().skip(further_headers(table)).map(|row| vec![row]).collect(),
        ),
    };
    let rank = rank.filter(|_| texts.len() == 1);
    // R's blank. "N/A" and "none" are things that people write, and are for the coder to judge.
    let blank = if is_download(&table.names) { "" } else { "NA" };
    let (mut found, mut kept) = (Lists::default(), Vec::new());
    for (number, rows) in (1..).zip(&people) {
        let (first, entries) = (rows[0], entries(table, rows, &texts, rank, blank)?);
        let weight = weight.map_or(Ok(1.0), |column| table.weight(first, column))?;
        if !entries.is_empty() && weight > 0.0 {
            let label = label
                .filter(|_| texts.len() == 1)
                .map_or(number.to_string(), |it| table.cell(first, it).into());
            found.lists.push(List { label, weight, entries });
            kept.push(rows);
        }
    }
    if kept.is_empty() {
        return Err(Fault::NoLists.into());
    } else if kept.len() < people.len() {
        found.warnings.push(format!(
            "Left out {} of the {} lists, which are empty or have a weight of 0.",
            people.len() - kept.len(),
            people.len()
        ));
    }

    let own_label =
        label.filter(|&it| texts.len() == 1 && heading_key(&table.names[it]) == LABEL[0]);
    let used: Vec<_> = [own_label, rank, weight, find_column(table, "coded_as")?]
        .into_iter()
        .flatten()
        .chain(texts)
        .collect();
    for column in other_columns(table, &used) {
        let cells = |rows: &[usize]| {
            rows.iter()
                .map(|&row| table.cell(row, column))
                .filter(|it| !it.is_empty())
                .collect::<Vec<_>>()
        };
        let name = covariate_name(table, column);
        if kept.iter().any(|rows| cells(rows).windows(2).any(|pair| pair[0] != pair[1])) {
            found.warnings.push(format!(
                "Left out the column \"{}\", which differs within a list.",
                excerpt(&name)
            ));
        } else {
            let values = kept.iter().map(|rows| cells(rows).first().copied().unwrap_or_default());
            found.covariates.push(Covariate::new(&name, false, values.collect(), table.delimiter));
        }
    }
    keep_answers(&mut found.covariates);
    found.rename_clashes();
    Ok(found)
}

/// Qualtrics follows its header with the questions' texts, and then with a row of JSON.
fn further_headers(table: &Table) -> usize {
    let is_last = |row: &usize| table.row(*row).any(|cell| cell.starts_with(r#"{"ImportId""#));
    table.rows().take(2).find(is_last).map_or(0, |row| row + 1)
}

/// In order of first appearance.
fn rows_by_label(table: &Table, column: usize) -> Result<Vec<Vec<usize>>> {
    let (mut people, mut known) = (Vec::<Vec<usize>>::new(), HashMap::new());
    for row in table.rows() {
        let at = *known.entry(plain(table.filled(row, column)?)).or_insert(people.len());
        people.resize(people.len().max(at + 1), Vec::new());
        people[at].push(row);
    }
    Ok(people)
}

/// Without a column of ranks, they go by the order of the cells.
fn entries(
    table: &Table,
    rows: &[usize],
    texts: &[usize],
    rank: Option<usize>,
    blank: &str,
) -> Result<Vec<(String, usize)>> {
    let mut entries = Vec::new();
    for (row, text) in
        rows.iter().flat_map(|&row| texts.iter().map(move |&it| (row, table.cell(row, it))))
    {
        let place = table.place(row);
        if name_key(text).is_empty() || text == blank {
            continue;
        } else if text.chars().count() > MAX_NAME_CHARS {
            return Err(Fault::LongName(place).into());
        } else if entries.len() == MOST_ENTRIES {
            return Err(Fault::LongList { place, most: MOST_ENTRIES }.into());
        }
        let given = match rank {
            None => entries.len() as f64,
            Some(column) if table.cell(row, column).is_empty() => f64::INFINITY,
            Some(column) => {
                table.number(row, column)?.filter(|&it| it >= 1.0).ok_or_else(|| {
                    Fault::BadRank {
                        place,
                        value: excerpt(table.cell(row, column)),
                        item: excerpt(text),
                    }
                })?
            }
        };
        entries.push((text, given));
    }
    entries.sort_by(|a, b| a.1.total_cmp(&b.1));
    Ok(entries
        .iter()
        .map(|&(text, given)| (text.into(), 1 + entries.partition_point(|it| it.1 < given)))
        .collect())
}

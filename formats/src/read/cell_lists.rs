//! A whole ranking in one cell: `A,B,C`, `A > B = C`, `["A", "B"]` or a numbered line for each.

use crate::error::Result;
use crate::form::{Form, Likeness, Lists, NEXT, Omitted, Question, TIED_WITH_LAST, is_place_word};
use crate::mapping::Mapping;
use crate::options::Options;
use crate::padding::is_padding;
use crate::table::{Synonyms, Table, Texts, words};
use crate::{Dataset, Format, Role};

/// The likeliest first, since names may hold the later ones.
const SEPARATORS: [&str; 8] = ["->", ">", "\n", ";", "|", "→", ",", " "];
const ORDERED: Synonyms = Synonyms("order ordering ordered sorted ballot");
const SAMPLE: usize = 500;

/// The columns that hold rankings. Tags and ticked boxes are lists too, but seldom name everything.
pub(super) fn find(table: &Table) -> Vec<usize> {
    let holds_rankings = |&column: &usize| {
        let cells = table.column(column).iter().filter(|it| !it.is_empty()).take(SAMPLE);
        let Some(separator) = separator(cells.clone()) else { return false };
        let lists: Texts = cells.map(|cell| joined(cell, separator)).collect();
        let heading = words(&table.names[column]);
        let says_so = separator.ends_with('>')
            || ORDERED.has_any(&heading)
            || heading.iter().any(|it| is_place_word(it));
        // Two numbers may be one, with a decimal comma.
        let has_three = lists.iter().any(|list| list.matches(NEXT).count() > 1);
        let rows: Vec<_> = (0..lists.len()).collect();
        let sample = Table::new(
            table.header_place,
            vec![(String::new(), lists)],
            vec![table.header_place; rows.len()],
        );
        let needed = if says_so && separator != " " { Likeness::Possible } else { Likeness::Clear };
        (says_so || (has_three && separator != " "))
            && Question::new("", "", in_cell(0)).reaches(needed, &sample, &rows)
    };
    table.columns().filter(holds_rankings).collect()
}

pub(super) fn read(mut table: Table, columns: &[usize], options: &Options) -> Result<Dataset> {
    table.require(columns.iter().copied())?;
    let question = |&column: &usize| {
        let (title, lists) = (table.names[column].clone(), add_joined(&mut table, column));
        Question::new(&title, "", in_cell(lists)).with_copy_in(column)
    };
    let questions = columns.iter().map(question).collect();
    Form::new(table, Format::ListInCell).read(questions, options)
}

pub(super) fn read_named(
    mut table: Table,
    mapping: &Mapping,
    options: &Options,
) -> Result<Dataset> {
    let column = mapping.one(Role::List).unwrap_or_default();
    let lists = add_joined(&mut table, column);
    Form::new(table, Format::ListInCell).with_roles(mapping).read_without(
        &in_cell(lists).into(),
        vec![column],
        options,
    )
}

fn in_cell(column: usize) -> Lists {
    Lists::in_cell(column, NEXT, Omitted::Unclear)
}

fn add_joined(table: &mut Table, column: usize) -> usize {
    let cells = table.column(column).iter();
    let separator =
        separator(cells.clone().filter(|it| !it.is_empty()).take(SAMPLE)).unwrap_or(",");
    let lists = cells.map(|cell| joined(cell, separator)).collect();
    table.add_column(String::new(), lists)
}

/// The one that most of these cells hold.
fn separator<'a>(cells: impl Iterator<Item = &'a str> + Clone) -> Option<&'static str> {
    let all = cells.clone().count();
    SEPARATORS
        .into_iter()
        .find(|it| 2 * cells.clone().filter(|cell| cell.contains(it)).count() > all)
}

/// With [`NEXT`] between its items.
fn joined(cell: &str, separator: &str) -> String {
    let inner = [('[', ']'), ('(', ')')]
        .iter()
        .find_map(|&(open, close)| cell.strip_prefix(open)?.strip_suffix(close));
    let text =
        inner.filter(|it| !it.contains(['(', '[']) || it.starts_with(['"', '\''])).unwrap_or(cell);
    let mut parts: Vec<&str> = match text.chars().next() {
        Some(quote @ ('"' | '\'')) if inner.is_some() => {
            text.split(quote).skip(1).step_by(2).collect()
        }
        // Where some commas have no space after them, those that have are part of a name.
        _ if separator == "," && text.matches(',').count() > text.matches(", ").count() => {
            let ends = text
                .match_indices(',')
                .map(|(at, _)| at)
                .filter(|&at| !text[at..].starts_with(", "));
            let mut start = 0;
            ends.chain([text.len()])
                .map(|end| &text[std::mem::replace(&mut start, end + 1)..end])
                .collect()
        }
        _ => text.split(separator).collect(),
    };
    parts.iter_mut().for_each(|part| *part = part.trim_matches(is_padding));
    let unnumbered = |(place, part): (usize, &&str)| {
        let rest = part.strip_prefix(&place.to_string())?.strip_prefix(['.', ')', ':'])?;
        (!rest.starts_with(char::is_numeric)).then(|| rest.trim_start().to_owned())
    };
    let names: Option<Vec<_>> = (1..).zip(&parts).map(unnumbered).collect();
    let list = names.map_or_else(|| parts.join(&NEXT.to_string()), |it| it.join(&NEXT.to_string()));
    if separator != ">" {
        return list;
    }
    list.split('=').map(str::trim).collect::<Vec<_>>().join(&format!("{NEXT}{TIED_WITH_LAST}"))
}

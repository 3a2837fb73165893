//! SurveyMonkey: a question stands above its first column only, and the next row names its items.

use super::general;
use crate::error::Result;
use crate::form::{Form, ItemColumn, Omitted, Question, RankColumns};
use crate::options::Options;
use crate::table::Table;
use crate::{Dataset, Format};

pub(super) fn recognises(table: &Table) -> bool {
    let starts_with_ids = table.rows().len() > 1
        && table.row(0).take(2).all(str::is_empty)
        && table.row(1).take(2).all(|id| id.starts_with(char::is_numeric))
        && table.names[..2].iter().all(|name| !name.is_empty());
    // Under translated names, by a column that only the second row names.
    table.has(&["respondentid", "collectorid"])
        || (starts_with_ids && continuing(table).next().is_some())
}

/// The columns that only the second row names.
fn continuing(table: &Table) -> impl Iterator<Item = usize> {
    let is_named_below =
        |&it: &usize| table.rows().take(1).any(|row| !table.cell(row, it).is_empty());
    table.columns().filter(|&it| is_unnamed(&table.names[it])).filter(is_named_below)
}

/// Without its identifiers. A title above a header looks much the same, but has one question.
pub(super) fn is_trimmed(table: &Table) -> bool {
    let continuing: Vec<_> = continuing(table).collect();
    let named = || table.columns().filter(|&it| !is_unnamed(&table.names[it]));
    let has_no_items =
        |column| ["", "Response", "Open-Ended Response"].contains(&table.cell(0, column));
    table.rows().len() > 1
        && continuing.len() >= 2
        && continuing.iter().all(|&it| table.cell(0, it).parse::<f64>().is_err())
        && named().count() >= 2
        && (named().any(has_no_items)
            || named().filter(|it| continuing.contains(&(it + 1))).count() >= 2)
}

pub(super) fn read(table: Table, options: &Options) -> Result<Dataset> {
    let (form, questions) = form(table);
    form.read_or(questions, options, Some(general::read))
}

pub(super) fn form(mut table: Table) -> (Form, Vec<Question>) {
    let has_second_header =
        !table.rows().is_empty() && (table.cell(0, 0).is_empty() || is_trimmed(&table));
    let parts: Vec<String> =
        if has_second_header { table.row(0).map(String::from).collect() } else { Vec::new() };
    let columns: Vec<_> = (0..parts.len()).collect();
    let mut questions = Vec::new();
    let titles = table.names.clone();
    for group in
        columns.chunk_by(|_, &next| is_unnamed(&titles[next])).filter(|group| group.len() > 1)
    {
        let title = &titles[group[0]];
        let named = group.iter().copied().filter(|&column| !parts[column].is_empty());
        named
            .clone()
            .for_each(|column| table.names[column] = format!("{title} - {}", parts[column]));
        let items = named.map(|column| ItemColumn::new(&parts[column], column)).collect();
        let mut ranks = RankColumns::new(items, Omitted::Unclear);
        // The author words the "N/A" column.
        ranks.any_word_is_missing = true;
        questions.push(Question::new(title, "", ranks));
    }
    let mut form = Form::new(table, Format::SurveyMonkey);
    form.skip_header_rows(has_second_header.into());
    (form, questions)
}

/// pandas fills an empty name in.
fn is_unnamed(title: &str) -> bool {
    title.is_empty() || title.starts_with("Unnamed: ")
}

//! SurveyMonkey: a question stands above its first column only, and the next row names its items.

use crate::error::Result;
use crate::form::{Form, ItemColumn, Omitted, Question, RankColumns};
use crate::table::Table;
use crate::{Dataset, Format, ReadOptions};

pub(super) fn recognises(table: &Table) -> bool {
    let has_second_header = table.rows().len() > 1
        && table.row(0).take(2).all(str::is_empty)
        && table.row(1).take(2).all(|id| id.starts_with(char::is_numeric))
        && table.names[..2].iter().all(|name| !name.is_empty());
    // Under translated names, by a column that only the second row names.
    let continues =
        |column: usize| table.names[column].is_empty() && !table.cell(0, column).is_empty();
    table.has(&["respondentid", "collectorid"])
        || (has_second_header && table.columns().any(continues))
}

pub(super) fn read(mut table: Table, options: &ReadOptions) -> Result<Dataset> {
    let has_second_header = !table.rows().is_empty() && table.cell(0, 0).is_empty();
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
    form.read(questions, options)
}

/// pandas fills an empty name in.
fn is_unnamed(title: &str) -> bool {
    title.is_empty() || title.starts_with("Unnamed: ")
}

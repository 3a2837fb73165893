//! Microsoft Forms: one cell holds the items, best first, as `A;B;C;`.

use super::general;
use crate::error::Result;
use crate::form::{Form, Lists, Omitted, Question};
use crate::options::Options;
use crate::table::Table;
use crate::{Dataset, Format};

const SEPARATOR: char = ';';

pub(super) fn recognises(table: &Table) -> bool {
    table.has(&["id", "starttime", "completiontime"])
}

pub(super) fn recognises_translated(table: &Table) -> bool {
    let is_list =
        |cell: &str| cell.strip_suffix(SEPARATOR).is_some_and(|it| it.contains(SEPARATOR));
    table.columns().any(|column| table.column(column).iter().any(is_list))
}

pub(super) fn read(table: Table, options: &Options) -> Result<Dataset> {
    let holds_lists =
        |&column: &usize| table.column(column).iter().any(|cell| cell.contains(SEPARATOR));
    let question = |column: usize| {
        Question::new(&table.names[column], "", Lists::in_cell(column, SEPARATOR, Omitted::Unclear))
    };
    let questions = table.columns().filter(holds_lists).map(question).collect();
    Form::new(table, Format::MicrosoftForms).read_or(questions, options, Some(general::read))
}

//! ODK and KoboToolbox: one cell holds choice names, best first, with spaces between them.

use super::general;
use crate::error::Result;
use crate::form::{Form, Likeness, Lists, Omitted, Question, place_runs};
use crate::options::Options;
use crate::table::{Table, heading_key};
use crate::{Dataset, Format, Unlisted};

/// Columns that the tools add, and which may hold spaces. Kobo's own start with `_`.
const METADATA: [&str; 14] = [
    "submissiontime",
    "validationstatus",
    "submissiondate",
    "start",
    "end",
    "today",
    "starttime",
    "endtime",
    "submittername",
    "username",
    "status",
    "reviewstate",
    "deviceid",
    "formversion",
];

pub(super) fn recognises(table: &Table) -> bool {
    is_kobo(table) || table.has(&["submissiondate", "key"]) || table.has(&["metainstanceid"])
}

fn is_kobo(table: &Table) -> bool {
    ["uuid", "index", "submissiontime"].into_iter().filter(|key| table.find(key).is_some()).count()
        >= 2
}

pub(super) fn read(table: Table, options: &Options) -> Result<Dataset> {
    let is_answer = |&column: &usize| {
        let name = &table.names[column];
        !name.starts_with('_') && !METADATA.contains(&heading_key(name).as_str())
    };
    let holds_lists = |&column: &usize| table.column(column).iter().any(|cell| cell.contains(' '));
    let lists = table.columns().filter(is_answer).filter(holds_lists).map(|column| {
        let lists = Lists::in_cell(column, ' ', Omitted::Assumed(Unlisted::NotShown));
        let question = Question::new(&table.names[column], "", lists);
        if has_tick_columns(&table, column) {
            question.at_most(Likeness::OnRequest)
        } else {
            question
        }
    });
    // Kobo's form builder makes a ranking out of one question for each place.
    let by_place = place_runs(&table.names)
        .into_iter()
        .map(|run| Question::new(&table.names[run[0]], "", Lists::places(run, Omitted::Unclear)));
    let questions = lists.chain(by_place).collect();

    let review = table.find("reviewstate").or(table.find("validationstatus"));
    let format = if is_kobo(&table) { Format::Kobo } else { Format::Odk };
    let mut form = Form::new(table, format);
    form.drop_rows(|table, row| {
        let state = heading_key(table.cell(row, review?));
        (state == "rejected" || state.ends_with("notapproved")).then_some("rejected in review")
    });
    form.read_or(questions, options, Some(general::read))
}

/// A multiple choice comes with a column `question/choice` of 0 or 1 for each choice.
fn has_tick_columns(table: &Table, column: usize) -> bool {
    let stem = format!("{}/", table.names[column]);
    table.names.get(column + 1).is_some_and(|next| next.starts_with(&stem))
}

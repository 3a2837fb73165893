//! LimeSurvey: a column for each place, headed `CODE[1]` or `Question [Rank 1]`.

use super::general;
use crate::error::Result;
use crate::form::{Form, Likeness, Lists, Omitted, Question, RankColumns, grids};
use crate::options::Options;
use crate::table::{Table, heading_key};
use crate::{Dataset, Format, Unlisted};

pub(super) fn recognises(table: &Table) -> bool {
    submit_column(table).is_some() && !grids(table).is_empty()
}

/// Its title may be translated. It then shows by standing between the id and the last page.
fn submit_column(table: &Table) -> Option<usize> {
    let is_named = |name: &String| {
        ["submitdate", "datesubmitted"].iter().any(|it| heading_key(name).starts_with(it))
    };
    let is_whole = |cell: &str| cell.parse::<i32>().is_ok();
    let is_date = |cell: &str| cell.contains(':') && cell.contains(['-', '.', '/']);
    let has_shape = || {
        let blank_or = |column, test: &dyn Fn(&str) -> bool| {
            table.column(column).iter().all(|it| it.is_empty() || test(it))
        };
        table.names.len() > 3
            && table.column(0).iter().all(is_whole)
            && blank_or(1, &is_date)
            && (!table.column(1).is_blank() || !table.names[1].ends_with(']'))
            && table.names[..3].iter().all(|name| !name.ends_with(']'))
            && blank_or(2, &is_whole)
    };
    table.names.iter().position(is_named).or_else(|| has_shape().then_some(1))
}

pub(super) fn read(table: Table, options: &Options) -> Result<Dataset> {
    let submitted = submit_column(&table).unwrap_or(1);
    let below = Omitted::Assumed(Unlisted::Below);
    let questions = grids(&table).into_iter().map(|grid| match grid.places() {
        Some(places) => Question::new(&grid.question, "", Lists::places(places, below)),
        // An array of numbers may stand in for a ranking, but never before a real one.
        None => Question::new(&grid.question, "", RankColumns::new(grid.rows, below))
            .at_most(Likeness::Possible),
    });
    let questions = questions.collect();
    let mut form = Form::new(table, Format::LimeSurvey);
    form.drop_rows(|table, row| table.cell(row, submitted).is_empty().then_some("unfinished"));
    form.read_or(questions, options, Some(general::read))
}

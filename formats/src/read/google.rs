//! Google Forms: a grid headed `Question [Item]`, or turned round, `Question [1st choice]`.

use super::general;
use crate::error::Result;
use crate::form::{Form, Grid, Lists, Omitted, Question, RankColumns, grids};
use crate::options::Options;
use crate::table::Table;
use crate::{Dataset, Format, Unlisted};

pub(super) fn recognises(table: &Table) -> bool {
    !grids(table).is_empty()
}

pub(super) fn read(table: Table, options: &Options) -> Result<Dataset> {
    let questions = grids(&table).into_iter().map(question).collect();
    Form::new(table, Format::GoogleForms).read_or(questions, options, Some(general::read))
}

fn question(grid: Grid) -> Question {
    let below = Omitted::Assumed(Unlisted::Below);
    let by_place = match grid.places() {
        Some(places) => Lists::places(places, below),
        None => Lists::unnumbered_places(grid.rows.iter().map(|row| row.column).collect(), below),
    };
    Question::new(&grid.question, "", RankColumns::new(grid.rows, below)).or_read_as(by_place)
}

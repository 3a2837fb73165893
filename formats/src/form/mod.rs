//! What the exports of survey tools share: a row for each respondent, and several questions of
//! which one is the ranking. A format's module says which columns might be one; this module
//! picks it and reads it.

mod choice;
mod grids;
mod likeness;
mod lists;
mod omitted;
mod ordinals;
mod question;
mod ranks;
mod rows;
mod shape;

pub(crate) use choice::choose_by_name;
pub(crate) use grids::{Grid, grids};
pub(crate) use likeness::Likeness;
pub(crate) use lists::Lists;
pub(crate) use omitted::Omitted;
pub(crate) use ordinals::{numbered_runs, place_runs};
pub(crate) use question::{Question, Reading};
pub(crate) use ranks::{ItemColumn, RankColumns};
pub(crate) use rows::Form;
pub(crate) use shape::RankShape;

use crate::error::Result;
use crate::{Dataset, ReadOptions};

impl Form {
    /// Reads the one of these questions that is a ranking, or that the options name.
    pub fn read(mut self, questions: Vec<Question>, options: &ReadOptions) -> Result<Dataset> {
        if self.rows.is_empty() {
            return self.collector.finish(options);
        }
        let (question, reading) = choice::choose(&self, &questions, options)?;
        self.collector.question = Some(question.title().to_owned());
        // Columns that a format added for its other questions are no covariates.
        let added = self.table.columns().filter(|&column| {
            self.table.names[column].is_empty() && questions.iter().any(|it| it.uses(column))
        });
        let unwanted = added.chain(question.copy).collect();
        self.read_without(reading, unwanted, options)
    }

    pub fn read_as(self, reading: &Reading, options: &ReadOptions) -> Result<Dataset> {
        self.read_without(reading, Vec::new(), options)
    }

    fn read_without(
        mut self,
        reading: &Reading,
        mut used: Vec<usize>,
        options: &ReadOptions,
    ) -> Result<Dataset> {
        self.collector.cells = reading.cells();
        self.table.require(self.weight)?;
        match reading {
            Reading::Ranks(ranks) => ranks.collect(&mut self, options)?,
            Reading::Lists(lists) => lists.collect(&mut self, options)?,
        }
        let Self { mut table, mut collector, weight, label, .. } = self;
        collector.labels =
            label.map(|it| collector.kept_rows().map(|row| table.cell(row, it)).collect());
        used.extend(reading.columns().into_iter().chain(weight).chain(label));
        collector.carry(&mut table, &used);
        collector.finish(options)
    }
}

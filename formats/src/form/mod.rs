//! What the exports of survey tools share: a row for each respondent, and several questions of
//! which one is the ranking. A format's module says which columns might be one; this module
//! picks it and reads it.

mod choice;
mod grids;
mod lists;
mod ordinals;
mod question;
mod ranks;
mod shape;

pub(crate) use choice::choose_by_name;
pub(crate) use grids::{Grid, grids, group_by_key};
pub(crate) use lists::Lists;
pub(crate) use ordinals::{numbered_runs, place_runs};
pub(crate) use question::{Likeness, Omitted, Question, Reading};
pub(crate) use ranks::{ItemColumn, RankColumns};
pub(crate) use shape::RankShape;

use crate::error::Result;
use crate::read::{Collector, Entry};
use crate::table::{Table, heading_key};
use crate::{Cells, Dataset, Format, ReadOptions};

/// How people start the rows that they add under a table.
const SUMMARIES: [&str; 8] =
    ["total", "totals", "grandtotal", "sum", "summe", "mean", "average", "median"];

pub(crate) struct Form {
    pub table: Table,
    pub collector: Collector,
    /// Columns that hold each row's weight and identifier.
    pub weight: Option<usize>,
    pub label: Option<usize>,
    /// The rows that are answers, and not dropped.
    rows: Vec<usize>,
    format: Format,
}

impl Form {
    pub fn new(table: Table, format: Format) -> Self {
        let (rows, collector) = (table.rows().collect(), Collector::new(format, Cells::Ranks));
        let is_summary = |&row: &usize| {
            let first = table.row(row).find(|cell| !cell.is_empty()).unwrap_or_default();
            SUMMARIES.contains(&heading_key(first).trim_end_matches(':'))
        };
        let end = table.rows().len() - table.rows().rev().take_while(is_summary).count();
        let mut form = Self { table, collector, weight: None, label: None, rows, format };
        form.drop_rows(|_, row| (row >= end).then_some("a row of totals or means"));
        form
    }

    /// Passes over the first rows, and over their repeats where files were joined.
    pub fn skip_header_rows(&mut self, count: usize) {
        let table = &self.table;
        self.rows.retain(|&row| !(0..count).any(|header| table.row(header).eq(table.row(row))));
    }

    /// Drops the rows for which there is a reason.
    pub fn drop_rows(&mut self, reason: impl Fn(&Table, usize) -> Option<&'static str>) {
        self.rows.retain(|&row| {
            let reason = reason(&self.table, row);
            reason
                .inspect(|reason| self.collector.drop_answer(self.table.place(row), reason))
                .is_none()
        });
    }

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

    fn add(&mut self, row: usize, entries: &[Entry]) -> Result<bool> {
        let weight = self.weight.map_or(Ok(1.0), |column| self.table.weight(row, column))?;
        self.collector.add(self.table.place(row), row, entries, weight)
    }
}

//! A form's table, and which of its rows are answers.

use std::ops::Range;

use crate::collector::{Collector, Entry};
use crate::error::Result;
use crate::mapping::Mapping;
use crate::table::{Table, heading_key};
use crate::{Cells, Dataset, Format, Role};

/// How people start the rows that they add under a table.
const SUMMARIES: [&str; 8] =
    ["total", "totals", "grandtotal", "sum", "summe", "mean", "average", "median"];

/// All but any totals under the table.
pub(crate) fn answer_rows(table: &Table) -> Range<usize> {
    let is_summary = |&row: &usize| {
        let first = table.row(row).find(|cell| !cell.is_empty()).unwrap_or_default();
        SUMMARIES.contains(&heading_key(first).trim_end_matches(':'))
    };
    0..table.rows().len() - table.rows().rev().take_while(is_summary).count()
}

pub(crate) struct Form {
    pub table: Table,
    pub collector: Collector,
    /// Columns that hold each row's weight and identifier.
    pub weight: Option<usize>,
    pub label: Option<usize>,
    /// The rows that are answers, and not dropped.
    pub rows: Vec<usize>,
    pub(super) format: Format,
}

impl Form {
    pub fn new(table: Table, format: Format) -> Self {
        let (rows, collector) = (table.rows().collect(), Collector::new(format, Cells::Ranks));
        let end = answer_rows(&table).end;
        let mut form = Self { table, collector, weight: None, label: None, rows, format };
        form.drop_rows(|_, row| (row >= end).then_some("a row of totals or means"));
        form
    }

    pub fn with_roles(mut self, mapping: &Mapping) -> Self {
        self.weight = mapping.one(Role::Weight);
        self.collector.name_participants(&self.table, mapping.one(Role::Participant));
        self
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

    /// The rows that are answers, without the columns that a format has added.
    pub fn into_table(self) -> Table {
        self.table.with_only(&self.rows)
    }

    /// Hands [`Self::into_table`] to a reader that knows nothing of the format.
    pub fn read_plainly(mut self, read: impl FnOnce(Table) -> Result<Dataset>) -> Result<Dataset> {
        let dropped = std::mem::take(&mut self.collector.dropped);
        let mut dataset = read(self.into_table())?;
        dataset.dropped.splice(..0, dropped);
        Ok(dataset)
    }

    /// For a format in which one row holds several of a person's answers.
    pub(super) fn name_participants(&mut self) {
        let numbers =
            self.table.rows().map(|row| self.table.place(row).number().to_string()).collect();
        let column = (self.table.find("participant").or(self.table.find("responseid")))
            .unwrap_or_else(|| self.table.add_column("participant".into(), numbers));
        self.collector.name_participants(&self.table, Some(column));
    }

    pub(super) fn add(&mut self, row: usize, entries: &[Entry]) -> Result<bool> {
        let weight = self.weight.map_or(Ok(1.0), |column| self.table.weight(row, column))?;
        self.collector.add(self.table.place(row), row, entries, weight)
    }
}

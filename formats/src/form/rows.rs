//! A form's table, and which of its rows are answers.

use crate::collector::{Collector, Entry};
use crate::error::Result;
use crate::table::{Table, heading_key};
use crate::{Cells, Format};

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
    pub(super) rows: Vec<usize>,
    pub(super) format: Format,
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

    pub(super) fn add(&mut self, row: usize, entries: &[Entry]) -> Result<bool> {
        let weight = self.weight.map_or(Ok(1.0), |column| self.table.weight(row, column))?;
        self.collector.add(self.table.place(row), row, entries, weight)
    }
}

//! A sheet's cells, written out as CSV so that one reader serves texts and workbooks.

use super::{Page, line_ends};
use crate::ReadError;
use crate::error::{Fault, Result};
use crate::limits::{MAX_COLUMNS, MAX_ROWS};
use crate::quote::excerpt;

pub(super) struct Sheet {
    csv: String,
    /// The row of each line.
    rows: Vec<u32>,
    column: usize,
    /// The bytes that it may take.
    room: usize,
}

impl Sheet {
    pub fn with_room(room: usize) -> Self {
        Self { csv: String::new(), rows: Vec::new(), column: 0, room }
    }

    /// Rows count from 1, and columns from 0.
    pub fn add(&mut self, row: u32, column: usize, text: &str) -> Result<()> {
        if text.is_empty() {
            return Ok(());
        }
        if self.rows.last() != Some(&row) {
            if self.rows.len() > MAX_ROWS {
                return Err(Fault::TooManyRows.into());
            }
            self.csv.extend((!self.rows.is_empty()).then_some('\n'));
            self.rows.push(row);
            self.column = 0;
        } else if column <= self.column {
            return Err(damaged(format!("the cells of row {row} are out of order")));
        }
        if column >= MAX_COLUMNS || !self.has_room(text.len()) {
            return Err(Fault::TooLarge.into());
        }
        self.csv.extend(std::iter::repeat_n(',', column - self.column));
        self.column = column;
        self.csv.extend(["\"", &text.replace('"', "\"\""), "\""]);
        self.rows.extend(std::iter::repeat_n(row, line_ends(text.as_bytes()) as usize));
        Ok(())
    }

    /// Whether this many more bytes fit.
    pub fn has_room(&self, bytes: usize) -> bool {
        self.csv.len().saturating_add(bytes) <= self.room
    }

    pub fn into_page(self) -> Page<'static> {
        Page { text: self.csv.into(), rows: Some(self.rows), warning: None }
    }
}

pub(super) fn damaged(cause: impl ToString) -> ReadError {
    Fault::Damaged { kind: "workbook", cause: excerpt(&cause.to_string()) }.into()
}

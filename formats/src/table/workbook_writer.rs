//! xlsx out. Rows go to a temporary file as they come, so memory stays flat.

use std::io;

use rust_xlsxwriter::{Format, Workbook, Worksheet, XlsxError};

use super::cells::clean;
use super::formula_guard::guard;
use super::{Cell, RowWriter};

/// The most rows that Excel takes on a sheet, with the header.
pub const MAX_SHEET_ROWS: usize = 1_048_576;
const MAX_CELL_CHARS: usize = 32_767;
/// Excel keeps 15 digits of a number.
const LARGEST_EXACT: u64 = 999_999_999_999_999;
const COLUMN_WIDTHS: (usize, usize) = (12, 40);

/// Writes an xlsx workbook, a sheet at a time. Call [`Self::start_sheet`] before the first row.
#[derive(Default)]
pub struct WorkbookWriter {
    workbook: Workbook,
    /// Written to the last sheet.
    rows: u32,
}

impl WorkbookWriter {
    /// The rows that follow go to a new sheet. The first of them is its header.
    pub fn start_sheet(&mut self, name: &str) -> io::Result<()> {
        self.rows = 0;
        let sheet = self.workbook.add_worksheet_with_constant_memory().map_err(failure)?;
        sheet.set_name(name).and_then(|it| it.set_freeze_panes(1, 0)).map(drop).map_err(failure)
    }

    /// Packs the sheets into `output`.
    pub fn finish(mut self, output: impl io::Write + Send) -> io::Result<()> {
        self.workbook.save_to_writer(output).map_err(failure)
    }
}

impl RowWriter for WorkbookWriter {
    fn row(&mut self, cells: &[Cell]) -> io::Result<()> {
        let sheet = self.workbook.worksheets_mut().last_mut();
        let sheet = sheet.ok_or_else(|| io::Error::other("no sheet was started"))?;
        for (column, &cell) in (0..).zip(cells) {
            write_cell(sheet, self.rows, column, cell).map_err(failure)?;
        }
        self.rows += 1;
        Ok(())
    }
}

fn write_cell(sheet: &mut Worksheet, row: u32, column: u16, cell: Cell) -> Result<(), XlsxError> {
    let exact = |text: &str| {
        let value: f64 =
            text.parse().ok().filter(|value: &f64| value.abs() <= LARGEST_EXACT as f64)?;
        (value.to_string() == text).then_some(value)
    };
    match cell {
        Cell::Text(text) if row == 0 => {
            let width = (text.chars().count() + 2).clamp(COLUMN_WIDTHS.0, COLUMN_WIDTHS.1);
            sheet.set_column_width(column, width as f64)?;
            sheet.write_string_with_format(row, column, as_text(text), &Format::new().set_bold())
        }
        Cell::Text(text) => sheet.write_string(row, column, as_text(text)),
        Cell::Numeral(text) => match exact(text) {
            Some(value) => sheet.write_number(row, column, value),
            None => sheet.write_string(row, column, as_text(text)),
        },
        Cell::Integer(value) if value.unsigned_abs() > LARGEST_EXACT => {
            sheet.write_string(row, column, value.to_string())
        }
        Cell::Integer(value) => sheet.write_number(row, column, value as f64),
        Cell::Number(value) if value.is_finite() => sheet.write_number(row, column, value),
        Cell::Number(_) | Cell::Empty => return Ok(()),
    }
    .map(drop)
}

/// A text cell is never a formula, so it needs a guard only where reading would change it.
fn as_text(text: &str) -> String {
    let text = if clean(text) == text { text.into() } else { guard(text) };
    text.chars().take(MAX_CELL_CHARS).collect()
}

fn failure(error: XlsxError) -> io::Error {
    match error {
        XlsxError::IoError(error) => error,
        XlsxError::RowColumnLimitError => io::Error::other(format!(
            "A sheet holds {MAX_SHEET_ROWS} rows at most. Choose CSV instead."
        )),
        other => io::Error::other(other),
    }
}

//! Rows out.

use std::fmt::Write as _;
use std::io;

use super::formula_guard::guard;

/// One value of a table.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Cell<'a> {
    /// Never runs as a formula in a spreadsheet, and reads back as the same text.
    Text(&'a str),
    /// Written in full precision, or as an empty cell if it is not finite.
    Number(f64),
    /// A whole number. A workbook holds one of over 15 digits as text.
    Integer(i64),
    /// A number that keeps its spelling, such as `007`. Anything else is written as text.
    Numeral(&'a str),
    /// No value.
    Empty,
}

/// A table that is written a row at a time.
pub trait RowWriter {
    /// Writes the next row.
    fn row(&mut self, cells: &[Cell]) -> io::Result<()>;

    /// Writes the names of the columns as a row of text.
    fn header(&mut self, names: &[impl AsRef<str>]) -> io::Result<()> {
        self.row(&names.iter().map(|name| Cell::Text(name.as_ref())).collect::<Vec<_>>())
    }
}

/// Writes UTF-8 with commas. The header is optional, so a table can be written in chunks.
pub struct TableWriter<W: io::Write> {
    csv: csv::Writer<W>,
    digits: String,
}

impl<W: io::Write> TableWriter<W> {
    /// Starts an empty table.
    pub fn new(output: W) -> Self {
        Self { csv: csv::Writer::from_writer(output), digits: String::new() }
    }

    /// Writes what is still buffered, and returns the output.
    pub fn finish(self) -> io::Result<W> {
        self.csv.into_inner().map_err(csv::IntoInnerError::into_error)
    }

    fn number(&mut self, value: impl std::fmt::Display) -> csv::Result<()> {
        self.digits.clear();
        write!(self.digits, "{value}").expect("a string takes any text");
        self.csv.write_field(&self.digits)
    }
}

impl<W: io::Write> RowWriter for TableWriter<W> {
    /// Fails if the row's length differs from that of the rows before.
    fn row(&mut self, cells: &[Cell]) -> io::Result<()> {
        let written = cells.iter().try_for_each(|cell| match *cell {
            Cell::Numeral(text) if text.parse().is_ok_and(f64::is_finite) => {
                self.csv.write_field(text)
            }
            Cell::Text(text) | Cell::Numeral(text) => self.csv.write_field(guard(text).as_bytes()),
            Cell::Number(value) if value.is_finite() => self.number(value),
            Cell::Integer(value) => self.number(value),
            Cell::Number(_) | Cell::Empty => self.csv.write_field(""),
        });
        written.and_then(|()| self.csv.write_record(None::<&[u8]>)).map_err(|error| {
            // The kind tells a closed pipe from a real failure.
            match error.kind() {
                csv::ErrorKind::Io(cause) => io::Error::new(cause.kind(), error),
                _ => error.into(),
            }
        })
    }
}

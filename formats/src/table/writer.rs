//! CSV out.

use std::io;

use super::formula_guard::guard;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Cell<'a> {
    /// Never runs as a formula in a spreadsheet, and reads back as the same text.
    Text(&'a str),
    /// Written in full precision, or as an empty cell if it is not finite.
    Number(f64),
    Integer(i64),
    Empty,
}

/// Writes UTF-8 with commas. The header is optional, so a table can be written in chunks.
pub struct TableWriter<W: io::Write>(csv::Writer<W>);

impl<W: io::Write> TableWriter<W> {
    pub fn new(output: W) -> Self {
        Self(csv::Writer::from_writer(output))
    }

    pub fn header(&mut self, names: &[&str]) -> io::Result<()> {
        self.row(&names.iter().map(|name| Cell::Text(name)).collect::<Vec<_>>())
    }

    /// Fails if the row's length differs from that of the rows before.
    pub fn row(&mut self, cells: &[Cell]) -> io::Result<()> {
        for cell in cells {
            match *cell {
                Cell::Text(text) => self.0.write_field(guard(text).as_bytes()),
                Cell::Number(value) if value.is_finite() => self.0.write_field(value.to_string()),
                Cell::Integer(value) => self.0.write_field(value.to_string()),
                Cell::Number(_) | Cell::Empty => self.0.write_field(""),
            }?;
        }
        Ok(self.0.write_record(None::<&[u8]>)?)
    }

    pub fn finish(self) -> io::Result<W> {
        self.0.into_inner().map_err(csv::IntoInnerError::into_error)
    }
}

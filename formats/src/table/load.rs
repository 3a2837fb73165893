//! Parsing the rows under a header.

use std::io::{Read, Take};

use csv::StringRecord;

use super::cells::clean;
use super::{Table, Texts};
use crate::Place;
use crate::error::{Fault, Result};
use crate::file::{Page, line_ends};
use crate::limits::{MAX_CELLS, MAX_COLUMNS, MAX_ROW_BYTES, MAX_ROWS};

const SAMPLE_ROWS: usize = 30;
/// Closes a table that was copied from a chat or a Markdown page.
const CODE_FENCE: &str = "```";

pub(super) struct Records<'a> {
    page: &'a Page<'a>,
    /// The text from the header on.
    text: &'a [u8],
    delimiter: u8,
    /// Stops after one row's worth of bytes, unless it is allowed more.
    reader: csv::Reader<Take<&'a [u8]>>,
    record: StringRecord,
    /// The line on which `record` starts, and its place in `text`.
    line: u32,
    start: usize,
}

impl<'a> Records<'a> {
    pub fn new(page: &'a Page, offset: usize, line: u32, delimiter: u8) -> Self {
        let text = &page.text.as_bytes()[offset..];
        let mut builder = csv::ReaderBuilder::new();
        builder.delimiter(delimiter).has_headers(false).flexible(true);
        let reader = builder.from_reader(text.take(0));
        Self { page, text, delimiter, reader, record: StringRecord::new(), line, start: 0 }
    }

    pub fn into_table(mut self) -> Result<Table> {
        let mut table = self.header()?;
        while self.next_row(&table)? {
            // Beside a table on a sheet there may be notes. In a text, a separator has gone astray.
            if !self.page.is_sheet() && self.filled_cells() > table.names.len() {
                let (found, expected) = (self.record.len(), table.names.len());
                return Err(Fault::RowLength { place: self.place(), found, expected }.into());
            }
            if table.places.len() == MAX_ROWS {
                return Err(Fault::TooManyRows.into());
            }
            if table.places.len() * table.names.len() >= MAX_CELLS {
                return Err(Fault::TooManyCells.into());
            }
            self.add_row(&mut table);
        }
        Ok(table)
    }

    /// The rows up to the first fault, and how many of them are as wide as the header.
    pub fn into_sample(mut self) -> Option<(Table, usize)> {
        let (mut table, mut regular) = (self.header().ok()?, 0);
        while table.places.len() < SAMPLE_ROWS
            && self.start < MAX_ROW_BYTES
            && self.next_row(&table).unwrap_or(false)
        {
            let width = table.names.len();
            let reaches = self.page.is_sheet() || self.record.len() >= width;
            regular += usize::from(reaches && self.filled_cells() <= width);
            self.add_row(&mut table);
        }
        Some((table, regular))
    }

    fn header(&mut self) -> Result<Table> {
        self.advance()?;
        if self.record.len() > MAX_COLUMNS {
            return Err(Fault::TooManyCells.into());
        }
        let mut names: Vec<String> =
            self.record.iter().map(|name| clean(name).to_owned()).collect();
        let below = self.next_records();
        if self.page.is_sheet() {
            // A sheet keeps no empty cells at the end of its header.
            names.resize(below[0].len().max(names.len()), String::new());
        } else if lacks_corner(&names, &below) {
            names.insert(0, String::new());
        }
        let columns = names.into_iter().map(|name| (name, Texts::default())).collect();
        Ok(Table { delimiter: self.delimiter, ..Table::new(self.place(), columns, Vec::new()) })
    }

    /// The two rows under the header, which are empty if there are none.
    fn next_records(&self) -> [StringRecord; 2] {
        let offset =
            self.page.text.len() - self.text.len() + self.reader.position().byte() as usize;
        let mut next = Records::new(self.page, offset, 1, self.delimiter);
        [(); 2].map(|()| next.advance().map(|_| next.record.clone()).unwrap_or_default())
    }

    fn add_row(&self, table: &mut Table) {
        let narrowest = table.short_rows.last().map_or(table.names.len(), |&(_, cells)| cells);
        if self.record.len() < narrowest && !self.page.is_sheet() {
            table.short_rows.push((table.places.len(), self.record.len()));
        }
        let cells = self.record.iter().map(clean).chain(std::iter::repeat(""));
        table.columns.iter_mut().zip(cells).for_each(|(column, cell)| column.push(cell));
        table.places.push(self.place());
    }

    /// The number of cells up to the last that holds something.
    fn filled_cells(&self) -> usize {
        self.record.len()
            - self.record.iter().rev().take_while(|cell| clean(cell).is_empty()).count()
    }

    fn place(&self) -> Place {
        self.page.place(self.line)
    }

    /// Moves to the next row that is neither empty nor a repeat of the header, as joined files have.
    fn next_row(&mut self, table: &Table) -> Result<bool> {
        while self.advance()? {
            let cells = || self.record.iter().map(clean);
            let is_empty = cells().all(|cell| cell.is_empty() || cell == CODE_FENCE);
            // Under the header `1,2,3`, the same row is an answer.
            let is_header = self.record.len() == table.names.len()
                && cells().zip(&table.names).all(|(cell, name)| cell.eq_ignore_ascii_case(name))
                && cells().any(|cell| cell.contains(char::is_alphabetic));
            if !is_empty && !is_header {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Reads one record, or returns false at the end.
    fn advance(&mut self) -> Result<bool> {
        let from = self.reader.position().byte() as usize;
        self.reader.get_mut().set_limit(MAX_ROW_BYTES as u64);
        let outcome = self.reader.read_record(&mut self.record);
        // The parser's own line numbers miss empty lines and lone carriage returns.
        let blank = self.text[from..].iter().take_while(|byte| b"\r\n".contains(byte)).count();
        self.line += line_ends(&self.text[self.start..from + blank]);
        self.start = from + blank;
        if self.reader.get_ref().limit() == 0 {
            return Err(Fault::LongRow(self.place()).into());
        }
        if !outcome.map_err(|_| Fault::NotText(self.place()))? {
            return Ok(false);
        }
        // The parser takes all that follows an unclosed quote as one last cell.
        if self.reader.position().byte() as usize == self.text.len()
            && self.record.iter().next_back().is_some_and(|cell| cell.contains(['\n', '\r']))
            && !self.text.trim_ascii_end().ends_with(b"\"")
        {
            return Err(Fault::UnclosedQuote(self.place()).into());
        }
        Ok(true)
    }
}

/// R's `write.table` gives the row names no heading. They count the rows, or repeat the header.
fn lacks_corner(names: &[String], below: &[StringRecord; 2]) -> bool {
    let starts = |row: usize, name: &str| {
        let record = &below[row];
        record.len() == names.len() + 1
            && clean(&record[0]) == name
            && !record[names.len()].is_empty()
    };
    names.len() > 1
        && ((starts(0, "1") && starts(1, "2")) || (starts(0, &names[0]) && starts(1, &names[1])))
}

//! The rows under a header, one at a time.

use std::io::Take;

use csv::StringRecord;

use super::formula_guard::unguard;
use super::header::{Header, find_header};
use super::number::{Number, parse_number};
use super::{clean, csv_reader, line_ends, plain};
use crate::ReadError;
use crate::error::excerpt;
use crate::limits::{MAX_ROW_BYTES, MAX_ROWS};

/// Closes a table that was copied from a chat or a Markdown page.
const CODE_FENCE: &str = "```";

pub(crate) struct Table<'a> {
    header: Header,
    /// The text from the header on.
    text: &'a [u8],
    reader: csv::Reader<Take<&'a [u8]>>,
    record: StringRecord,
    /// The line on which `record` starts, and its place in `text`.
    line: usize,
    start: usize,
    rows: usize,
}

impl<'a> Table<'a> {
    /// Finds the header with the `needed` columns, given in lower case.
    pub fn open(text: &'a str, needed: &[&str]) -> Result<Self, ReadError> {
        let header = find_header(text, needed)?;
        let (title, text) = text.split_at(header.offset);
        let mut table = Self {
            reader: csv_reader(text, header.delimiter),
            header,
            text: text.as_bytes(),
            record: StringRecord::new(),
            line: 1 + line_ends(title.as_bytes()),
            start: 0,
            rows: 0,
        };
        table.advance()?;
        Ok(table)
    }

    pub fn optional_column(&self, name: &'static str) -> Result<Option<usize>, ReadError> {
        let names = &self.header.names;
        let mut found = (0..names.len()).filter(|&column| names[column] == name);
        match (found.next(), found.next()) {
            (first, None) => Ok(first),
            _ => Err(ReadError::RepeatedColumn(name)),
        }
    }

    /// One of the columns that the table was opened with.
    pub fn column(&self, name: &'static str) -> Result<usize, ReadError> {
        Ok(self.optional_column(name)?.expect("the header holds the needed columns"))
    }

    /// The next row that is neither empty nor a repeat of the header, as joined files have.
    pub fn next_row(&mut self) -> Result<Option<Row<'_>>, ReadError> {
        while self.advance()? {
            let cells = || self.record.iter().map(clean);
            let names = &self.header.names;
            if cells().all(|cell| cell.is_empty() || cell == CODE_FENCE)
                || (self.record.len() == names.len()
                    && cells().zip(names).all(|(cell, name)| cell.eq_ignore_ascii_case(name)))
            {
                continue;
            }
            if cells().skip(names.len()).any(|cell| !cell.is_empty()) {
                let (found, expected) = (self.record.len(), names.len());
                return Err(ReadError::RowLength { line: self.line, found, expected });
            }
            self.rows += 1;
            if self.rows > MAX_ROWS {
                return Err(ReadError::TooManyRows);
            }
            return Ok(Some(Row { line: self.line, cells: &self.record, header: &self.header }));
        }
        Ok(None)
    }

    /// Reads one record, or returns false at the end.
    fn advance(&mut self) -> Result<bool, ReadError> {
        let from = self.reader.position().byte() as usize;
        self.reader.get_mut().set_limit(MAX_ROW_BYTES as u64);
        let outcome = self.reader.read_record(&mut self.record);
        // The parser's own line numbers miss empty lines and lone carriage returns.
        let blank = self.text[from..].iter().take_while(|byte| b"\r\n".contains(byte)).count();
        self.line += line_ends(&self.text[self.start..from + blank]);
        self.start = from + blank;
        if self.reader.get_ref().limit() == 0 {
            return Err(ReadError::LongRow { line: self.line });
        }
        if !outcome.map_err(|_| ReadError::NotText { line: self.line })? {
            return Ok(false);
        }
        // The parser takes all that follows an unclosed quote as one last cell.
        if self.reader.position().byte() as usize == self.text.len()
            && self.record.iter().next_back().is_some_and(|cell| cell.contains(['\n', '\r']))
            && !self.text.trim_ascii_end().ends_with(b"\"")
        {
            return Err(ReadError::UnclosedQuote { line: self.line });
        }
        Ok(true)
    }
}

pub(crate) struct Row<'a> {
    pub line: usize,
    cells: &'a StringRecord,
    header: &'a Header,
}

impl<'a> Row<'a> {
    /// A row that stops short of a wanted column is an error, since an empty cell has a meaning.
    pub fn text(&self, column: usize) -> Result<&'a str, ReadError> {
        self.cells.get(column).map(|cell| unguard(clean(cell))).ok_or(ReadError::RowLength {
            line: self.line,
            found: self.cells.len(),
            expected: self.header.names.len(),
        })
    }

    /// The cell's number, or `None` if it holds anything else.
    pub fn number(&self, column: usize) -> Result<Option<f64>, ReadError> {
        let text = self.text(column)?;
        match parse_number(&plain(text), self.header.delimiter) {
            Number::Value(value) => Ok(Some(value)),
            Number::Invalid => Ok(None),
            Number::Ambiguous => {
                Err(ReadError::AmbiguousNumber { line: self.line, value: excerpt(text) })
            }
        }
    }
}

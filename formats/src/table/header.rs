//! Finding the header row and the separator.

use std::cmp::Reverse;

use super::Table;
use super::load::Records;
use crate::error::Result;
use crate::file::Page;
use crate::limits::HEADER_LINES;

const DELIMITERS: [u8; 4] = *b",;\t|";

/// A line that may be the header, read with one separator.
pub(crate) struct Head {
    /// The first few rows, enough to recognise a format by.
    pub sample: Table,
    offset: usize,
    pub line: u32,
    /// How many rows of the sample have just as many cells as the header.
    regular_rows: usize,
    is_spaced: bool,
}

impl Head {
    pub fn new(page: &Page, offset: usize, line: u32, delimiter: u8) -> Option<Self> {
        let (sample, regular_rows) = Records::new(page, offset, line, delimiter).into_sample()?;
        let after_separator = page.text[offset..].split(char::from(delimiter)).nth(1);
        let is_spaced = after_separator.is_some_and(|cell| cell.starts_with(' '));
        Some(Self { sample, offset, line, regular_rows, is_spaced })
    }

    pub fn load(&self, page: &Page) -> Result<Table> {
        Records::new(page, self.offset, self.line, self.sample.delimiter).into_table()
    }

    /// Whether several rows all have the header's cells, with no space after a separator as in prose.
    pub fn is_regular(&self) -> bool {
        self.regular_rows >= 2 && self.regular_rows == self.sample.rows().len() && !self.is_spaced
    }

    /// A title fills fewer cells than the rows under it. A header may leave one column unnamed.
    fn covers_its_rows(&self) -> bool {
        let table = &self.sample;
        let filled = |column: &usize| !table.column(*column).is_blank();
        let unnamed = table.columns().filter(filled).filter(|&it| table.names[it].is_empty());
        let named = table.names.iter().filter(|name| !name.is_empty()).count();
        named >= 2 && unnamed.count() <= 1 && 2 * self.regular_rows >= table.rows().len()
    }
}

/// Every reading of the first lines as a header of two or more columns: line by line, and within
/// a line with the likeliest separator first.
pub(crate) fn heads<'a>(page: &'a Page) -> impl Iterator<Item = Head> + 'a {
    page.lines().take(HEADER_LINES).flat_map(|(offset, line, _)| {
        let delimiters = if page.is_sheet() { &DELIMITERS[..1] } else { &DELIMITERS };
        let read = delimiters.iter().filter_map(|&it| Head::new(page, offset, line, it));
        let mut heads: Vec<_> = read.filter(|head| head.sample.names.len() >= 2).collect();
        heads.sort_by_key(|head| Reverse((head.regular_rows, head.sample.names.len())));
        heads
    })
}

/// The header of a table whose column names say nothing about its format.
pub(crate) fn likely_head(page: &Page) -> Option<Head> {
    heads(page).find(Head::covers_its_rows)
}

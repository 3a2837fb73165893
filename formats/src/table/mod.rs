//! Tables of text, as people and spreadsheets save them.

mod cells;
mod formula_guard;
mod header;
mod load;
mod number;
mod texts;
mod words;
mod workbook_writer;
mod writer;

pub(crate) use cells::{clean, heading_key, is_missing, plain, whole_or_text};
pub(crate) use header::{Head, heads, likely_head};
pub(crate) use number::{Number, parse_number};
pub(crate) use texts::Texts;
pub(crate) use words::{Synonyms, words};
pub use workbook_writer::{MAX_SHEET_ROWS, WorkbookWriter};
pub use writer::{Cell, RowWriter, TableWriter};

use rankwise_engine::MAX_WEIGHT;

use crate::error::{Fault, Result};
use crate::quote::excerpt;
use crate::{Place, ReadError};

/// A header and the rows under it, held column by column. Cells are trimmed.
pub(crate) struct Table {
    pub names: Vec<String>,
    pub header_place: Place,
    pub delimiter: u8,
    columns: Vec<Texts>,
    places: Vec<Place>,
    /// Each row that has fewer cells than any before it, with their number.
    short_rows: Vec<(usize, usize)>,
    /// How many columns came with the file.
    own_columns: usize,
}

impl Table {
    /// The columns must be as long as `places`.
    pub fn new(header_place: Place, columns: Vec<(String, Texts)>, places: Vec<Place>) -> Self {
        let own_columns = columns.len();
        let (names, columns) = columns.into_iter().unzip();
        Self {
            names,
            header_place,
            delimiter: b',',
            columns,
            places,
            short_rows: Vec::new(),
            own_columns,
        }
    }

    /// These rows, which must ascend, and no column that was added.
    pub fn with_only(mut self, rows: &[usize]) -> Self {
        self.names.truncate(self.own_columns);
        self.columns.truncate(self.own_columns);
        if rows.len() < self.places.len() {
            self.columns
                .iter_mut()
                .for_each(|it| *it = rows.iter().map(|&row| it.get(row)).collect());
            self.places = rows.iter().map(|&row| self.places[row]).collect();
            let kept =
                |&(row, cells): &(usize, usize)| Some((rows.binary_search(&row).ok()?, cells));
            self.short_rows = self.short_rows.iter().filter_map(kept).collect();
        }
        self
    }

    pub fn rows(&self) -> std::ops::Range<usize> {
        0..self.places.len()
    }

    pub fn columns(&self) -> std::ops::Range<usize> {
        0..self.names.len()
    }

    pub fn place(&self, row: usize) -> Place {
        self.places[row]
    }

    pub fn cell(&self, row: usize, column: usize) -> &str {
        self.columns[column].get(row)
    }

    pub fn column(&self, column: usize) -> &Texts {
        &self.columns[column]
    }

    pub fn row(&self, row: usize) -> impl Iterator<Item = &str> {
        self.columns.iter().map(move |column| column.get(row))
    }

    /// Returns the new column's index.
    pub fn add_column(&mut self, name: String, cells: Texts) -> usize {
        self.names.push(name);
        self.columns.push(cells);
        self.columns.len() - 1
    }

    /// Moves a column's cells out, to free their memory early.
    pub fn take_column(&mut self, column: usize) -> Texts {
        std::mem::take(&mut self.columns[column])
    }

    /// The first column with this [`heading_key`].
    pub fn find(&self, key: &str) -> Option<usize> {
        self.names.iter().position(|name| heading_key(name) == key)
    }

    pub fn has(&self, keys: &[&str]) -> bool {
        keys.iter().all(|key| self.find(key).is_some())
    }

    /// Like [`Self::find`], for a column whose twin would leave the meaning of the file open.
    pub fn find_only(&self, key: &str) -> Result<Option<usize>> {
        let mut found = self.columns().filter(|&column| heading_key(&self.names[column]) == key);
        match (found.next(), found.next()) {
            (Some(first), Some(_)) => {
                Err(Fault::RepeatedColumn(excerpt(&self.names[first])).into())
            }
            (first, _) => Ok(first),
        }
    }

    /// Refuses a row that stops short of these columns, since an empty cell has a meaning.
    pub fn require(&self, columns: impl IntoIterator<Item = usize>) -> Result<()> {
        let last = columns.into_iter().filter(|&it| it < self.own_columns).max().unwrap_or(0);
        match self.short_rows.iter().find(|(_, found)| *found <= last) {
            Some(&(row, found)) => {
                Err(Fault::RowLength { place: self.place(row), found, expected: self.names.len() }
                    .into())
            }
            None => Ok(()),
        }
    }

    pub fn filled(&self, row: usize, column: usize) -> Result<&str> {
        match self.cell(row, column) {
            "" => {
                Err(Fault::EmptyCell { place: self.place(row), column: self.title(column) }.into())
            }
            text => Ok(text),
        }
    }

    /// The cell's number, or `None` if it holds anything else.
    pub fn number(&self, row: usize, column: usize) -> Result<Option<f64>> {
        let text = self.cell(row, column);
        match parse_number(&plain(text), self.delimiter) {
            Number::Value(value) => Ok(Some(value)),
            Number::Invalid => Ok(None),
            Number::Ambiguous => {
                Err(Fault::AmbiguousNumber { place: self.place(row), value: excerpt(text) }.into())
            }
        }
    }

    /// A number of people.
    pub fn weight(&self, row: usize, column: usize) -> Result<f64> {
        let weight = self.number(row, column)?.filter(|weight| (0.0..=MAX_WEIGHT).contains(weight));
        weight.ok_or_else(|| {
            let value = excerpt(self.cell(row, column));
            Fault::BadWeight { place: self.place(row), column: self.title(column), value }.into()
        })
    }

    /// `expected` is what the cell should be, such as "a number".
    pub fn bad_cell(&self, row: usize, column: usize, expected: &'static str) -> ReadError {
        let [column, value] = [&self.names[column], self.cell(row, column)].map(excerpt);
        Fault::BadCell { place: self.place(row), column, value, expected }.into()
    }

    /// The cell's number, or `None` for a blank.
    pub fn number_or_blank(&self, row: usize, column: usize) -> Result<Option<f64>> {
        match (self.number(row, column)?, self.cell(row, column)) {
            (None, cell) if !cell.is_empty() && !is_missing(cell) => {
                Err(self.bad_cell(row, column, "a number"))
            }
            (number, _) => Ok(number),
        }
    }

    fn title(&self, column: usize) -> String {
        excerpt(&self.names[column].to_lowercase())
    }
}

//! Why a file was refused, and what to do about it.

use std::fmt;

use rankwise_engine::{MAX_ITEMS, MAX_WEIGHT};

use crate::limits::{
    MAX_ARCHIVE_FILES, MAX_BYTES, MAX_CELLS, MAX_COLUMNS, MAX_NAME_CHARS, MAX_ROW_BYTES, MAX_ROWS,
    MAX_SHOWINGS, MAX_UNPACKED_BYTES,
};
use crate::quote::excerpt;
use crate::{Doubt, Place};

pub(crate) type Result<T, E = ReadError> = std::result::Result<T, E>;

/// Why a file was refused. It shows as one line that names the place and the remedy.
#[derive(Clone, Debug, PartialEq)]
pub struct ReadError {
    fault: Box<Fault>,
    /// Set where the file has several sheets.
    sheet: Option<String>,
    /// The table's columns, and how to name them.
    advice: Option<String>,
}

impl ReadError {
    /// The question to ask, if an option would make the file readable.
    pub fn doubt(&self) -> Option<&Doubt> {
        match &*self.fault {
            Fault::Doubt(doubt) | Fault::Unconvincing(doubt) => Some(doubt),
            _ => None,
        }
    }

    /// Whether naming the table's columns might help. The message then lists them.
    pub fn has_advice(&self) -> bool {
        self.advice.is_some()
    }

    /// Without the list of the table's columns and the `--columns` line, for a page that shows both.
    #[must_use]
    pub fn without_advice(self) -> Self {
        Self { advice: None, ..self }
    }

    /// Whether another sheet might be the one that holds the rankings.
    pub(crate) fn finds_no_rankings(&self) -> bool {
        matches!(
            *self.fault,
            Fault::Empty
                | Fault::MissingColumns { .. }
                | Fault::NoHeader(..)
                | Fault::NoQuestion(_)
                | Fault::NoRanks(_)
                | Fault::NoSuchColumn(_)
                | Fault::Ratings(_)
                | Fault::Unconvincing(_)
                | Fault::Unrecognised(_)
        )
    }

    /// Whether it says no more than that no ranks were found.
    pub(crate) fn is_bare(&self) -> bool {
        matches!(*self.fault, Fault::NoRanks(_))
    }

    /// Earlier advice stays. A question needs none, unless it is a last resort.
    pub(crate) fn with_advice(self, advice: impl FnOnce() -> String) -> Self {
        let is_settled = self.advice.is_some() || matches!(*self.fault, Fault::Doubt(_));
        if is_settled { self } else { Self { advice: Some(advice()), ..self } }
    }

    pub(crate) fn with_advice_of(self, other: Self) -> Self {
        other.advice.into_iter().fold(self, |error, advice| error.with_advice(|| advice))
    }

    pub(crate) fn in_sheet(self, name: &str) -> Self {
        Self { sheet: Some(excerpt(name)), ..self }
    }
}

impl fmt::Display for ReadError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(sheet) = &self.sheet {
            write!(f, "In \"{sheet}\": ")?;
        }
        self.fault.fmt(f)?;
        self.advice.iter().try_for_each(|advice| write!(f, " {advice}"))
    }
}

impl std::error::Error for ReadError {}

impl From<Fault> for ReadError {
    fn from(fault: Fault) -> Self {
        Self { fault: Box::new(fault), sheet: None, advice: None }
    }
}

impl From<Doubt> for ReadError {
    fn from(doubt: Doubt) -> Self {
        Fault::Doubt(doubt).into()
    }
}

#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub(crate) enum Fault {
    #[error("{0}")]
    Doubt(Doubt),
    /// Nothing in the file looks like rankings, though an option could insist.
    #[error("{0}")]
    Unconvincing(Doubt),

    #[error("The file holds more than {} MB. Remove the columns that are not needed.", MAX_BYTES >> 20)]
    TooLarge,
    #[error("The file unpacks to more than {} MB or {MAX_ARCHIVE_FILES} files. Take out what is not needed.", MAX_UNPACKED_BYTES >> 20)]
    TooLargeUnpacked,
    #[error("\"{name}\" unpacks to more than {} MB. Make it smaller.", limit >> 20)]
    LargeMember { name: String, limit: usize },
    #[error("The file has more than {MAX_ROWS} rows. Write repeated rankings once, with a weight.")]
    TooManyRows,
    #[error(
        "The file has more than {MAX_COLUMNS} columns or {MAX_CELLS} cells. Remove the columns that are not needed."
    )]
    TooManyCells,
    #[error("The sheets of the workbook span more than {0} cells. Save it as xlsx or CSV.")]
    LargeXls(usize),
    #[error(
        "The rankings show more than {MAX_SHOWINGS} items in all. Write repeated rankings once, with a weight."
    )]
    TooManyShowings,
    #[error("{0} is longer than {size} MB. Look for a quote that is never closed, or remove long cells.", size = MAX_ROW_BYTES >> 20)]
    LongRow(Place),
    #[error(
        "{0}: the file has more than {MAX_ITEMS} items. Check that the cells read as items hold item names."
    )]
    TooManyItems(Place),
    #[error(
        "{0}: an item's name is longer than {MAX_NAME_CHARS} characters. Shorten it, or look for a stray quote."
    )]
    LongName(Place),

    #[error("The file is empty. It needs a header and rows of data.")]
    Empty,
    #[error("{0} holds a zero byte, so the file is not plain text. Save it as CSV or xlsx.")]
    NotText(Place),
    #[error(
        "{place} is not valid {encoding}. The file may mix encodings or use another one. Save the file again as CSV in UTF-8, or name its encoding with --encoding."
    )]
    BadEncoding { place: Place, encoding: &'static str },
    #[error("The file is {0}, which cannot be read. Save it as CSV or xlsx.")]
    OtherKind(&'static str),
    #[error(
        "The {kind} is damaged or has a password ({cause}). Save or download it again, without a password."
    )]
    Damaged { kind: &'static str, cause: String },
    #[error(
        "The archive holds no CSV, TSV, workbook, JSON, BLT or PrefLib file. Add one, or give the file itself."
    )]
    NoTable,
    #[error(
        "The file holds no items. Give a name on each line, a table with a name column, or a zip of pictures."
    )]
    NoItems,
    #[error(
        "The header has no name column; it is \"{0}\". Call the column with the items' names \"name\"."
    )]
    NoNameColumn(String),
    #[error("The file is not valid JSON: {0}. Export it again.")]
    BadJson(String),

    #[error(
        "The file is in no format that rankwise knows; it starts with \"{0}\". Give the export as the survey tool made it, or a table with the columns ranking, item and rank, or one with a column of ranks for each item."
    )]
    Unrecognised(String),
    #[error("The table holds no rankings that rankwise can recognise.{0}")]
    NoRanks(String),
    #[error("The answers to {0} are no rankings, but more like ratings or ticked boxes.")]
    Ratings(String),
    #[error("The table has no column \"{0}\".")]
    NoSuchColumn(String),
    #[error("The table has two columns named \"{0}\". Give the number of one, as in #3.")]
    UnclearColumn(String),
    #[error("The column \"{0}\" has two roles. Give it one.")]
    TwoRoles(String),
    #[error("{0}")]
    Roles(String),
    #[error(
        "{place}: \"{value}\" under \"{column}\" is not {expected}. Correct it, or leave the cell empty."
    )]
    BadCell { place: Place, column: String, value: String, expected: &'static str },
    #[error(
        "{place} does not follow the BLT format: {cause}. Correct the line, or export the ballots again."
    )]
    BadBlt { place: Place, cause: &'static str },
    #[error(
        "The header lacks {missing}. A long file needs the columns ranking, item and rank; the nearest to such a header is \"{found}\"."
    )]
    MissingColumns { missing: &'static str, found: String },
    #[error(
        "{0} holds {1} where the names of the columns should be. Add a row above it that names them: by their items, or as 1st, 2nd and so on."
    )]
    NoHeader(Place, &'static str),
    #[error("The header has two columns named \"{0}\". Rename or remove one.")]
    RepeatedColumn(String),
    #[error(
        "{place}: the header has {expected} cells, but this row has {found}. Give every row a cell for each column, and put quotes around text that holds the separator."
    )]
    RowLength { place: Place, found: usize, expected: usize },
    #[error(
        "{0} opens a quote that is never closed. Close it, and double any quote inside a cell."
    )]
    UnclosedQuote(Place),
    #[error("{place}: the {column} is empty. Fill it in on every row, or remove the row.")]
    EmptyCell { place: Place, column: String },
    #[error(
        "{place}: the rank \"{value}\" of \"{item}\" is not a number from 1 up. Use 1 for the best item, 2 for the next, and so on."
    )]
    BadRank { place: Place, value: String, item: String },
    #[error(
        "{place}: the {column} \"{value}\" is not a number from 0 to {MAX_WEIGHT}. Give the number of people who gave this answer."
    )]
    BadWeight { place: Place, column: String, value: String },
    #[error(
        "{place}: \"{value}\" in the column \"{column}\" names none of the row's three items. Use A, B or C, or NA for no answer."
    )]
    BadLetter { place: Place, column: String, value: String },
    #[error(
        "{place}: \"{value}\" could have a decimal mark or a thousands separator. Write it without a separator, or with more or fewer than three decimals."
    )]
    AmbiguousNumber { place: Place, value: String },
    #[error(
        "{place}: ranking \"{ranking}\" has two different weights. Give all its rows the same weight."
    )]
    MixedWeights { place: Place, ranking: String },
    #[error(
        "{place}: ranking \"{ranking}\" lists \"{item}\" twice. Remove one, or give each ranking its own identifier."
    )]
    RepeatedItem { place: Place, ranking: String, item: String },
    #[error(
        "{place} does not follow the PrefLib format: {cause}. Correct the line, or download the file again."
    )]
    BadPrefLib { place: Place, cause: String },

    #[error(
        "The file comes from {0}, but holds no answered ranking question. Export it again with that question and its answers."
    )]
    NoQuestion(&'static str),
    #[error(
        "The file holds just one ranking question, so there is none to choose. Leave out --question."
    )]
    NothingToChoose,
    #[error("The file has no ranking of two or more items. {0}")]
    NoRankings(String),

    #[error(
        "The file holds no lists. Give a row for each entry, with the columns \"participant\", \"item\" and \"rank\", \
         or a row for each person, with numbered columns such as \"Problem 1\" and \"Problem 2\"."
    )]
    NoLists,
    #[error(
        "{place}: the list has more than {most} entries. Check that each person has an identifier of their own."
    )]
    LongList { place: Place, most: usize },

    #[error("The file holds no matrix. Give a row for each item, with a number for each place.")]
    NoMatrix,
    #[error("{0}: the item has no name of its own. Give each row a different one.")]
    UnnamedRow(Place),
    #[error("{place}: \"{value}\" is not a number. Give one for each place, and 0 for none.")]
    BadEntry { place: Place, value: String },
}

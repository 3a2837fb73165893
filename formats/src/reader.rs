//! The way in: a file and what its owner says about it.

use crate::options::Options;
use crate::{Cells, Codes, Columns, Dataset, Encoding, Preview, ReadError, ReadOptions, Unlisted};

/// Reads the rankings in a text, a workbook or a zip archive, whatever their format.
///
/// A file that could mean two things is refused, with a [`Doubt`](crate::Doubt) that names the
/// method to call. Each takes a value or an `Option` of one.
///
/// ```
/// use rankwise_formats::{Columns, Reader};
///
/// let file = "day,kept,returned\n1,Tea,Milk\n2,Milk,Cocoa\n";
/// let columns: Columns = "winner=kept,loser=returned".parse()?;
/// let dataset = Reader::new().columns(columns).read(file.as_bytes())?;
/// assert_eq!(dataset.items, ["Tea", "Milk", "Cocoa"]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq)]
#[must_use]
pub struct Reader(Options);

impl Reader {
    /// One that leaves everything to the file.
    pub fn new() -> Self {
        Self::default()
    }

    /// What it means that an answer leaves an item out.
    pub fn unlisted(self, unlisted: impl Into<Option<Unlisted>>) -> Self {
        Self(Options { unlisted: unlisted.into(), ..self.0 })
    }

    /// Whether the cells of a wide table hold ranks or items.
    pub fn cells(self, cells: impl Into<Option<Cells>>) -> Self {
        Self(Options { cells: cells.into(), ..self.0 })
    }

    /// Part of the code or text of a question, a trait or an item set, in any letter case.
    pub fn question(self, question: impl Into<Option<String>>) -> Self {
        Self(Options { question: question.into(), ..self.0 })
    }

    /// The name of a sheet, or of a file in an archive.
    pub fn sheet(self, sheet: impl Into<Option<String>>) -> Self {
        Self(Options { sheet: sheet.into(), ..self.0 })
    }

    /// What the columns of a table are, in place of recognising its format.
    pub fn columns(self, columns: impl Into<Option<Columns>>) -> Self {
        Self(Options { columns: columns.into(), ..self.0 })
    }

    /// What the file's codes for an outcome, or for the best and the worst, mean.
    pub fn codes(self, codes: impl Into<Option<Codes>>) -> Self {
        Self(Options { codes: codes.into().unwrap_or_default(), ..self.0 })
    }

    /// The encoding of a text without a byte-order mark, in place of a guess.
    pub fn encoding(self, encoding: impl Into<Option<Encoding>>) -> Self {
        Self(Options { encoding: encoding.into(), ..self.0 })
    }

    /// The rankings in a file.
    pub fn read(&self, bytes: &[u8]) -> Result<Dataset, ReadError> {
        crate::read::read(bytes, &self.0)
    }

    /// The top of a file's table, to show while its columns are named. `None` if it has none.
    pub fn preview(&self, bytes: &[u8]) -> Option<Preview> {
        crate::read::preview(bytes, &self.0)
    }
}

impl From<ReadOptions> for Reader {
    fn from(ReadOptions { unlisted, cells, question, sheet }: ReadOptions) -> Self {
        Self::new().unlisted(unlisted).cells(cells).question(question).sheet(sheet)
    }
}

/// [`Reader::read`], with the options that [`ReadOptions`] has.
pub fn read(bytes: &[u8], options: &ReadOptions) -> Result<Dataset, ReadError> {
    Reader::from(options.clone()).read(bytes)
}

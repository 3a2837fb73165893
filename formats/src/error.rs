//! Why a file was refused, and what to do about it.

use rankwise_engine::{MAX_ITEMS, MAX_WEIGHT};

use crate::limits::{MAX_BYTES, MAX_NAME_CHARS, MAX_ROW_BYTES, MAX_ROWS};

/// Lines count from 1, as in a text editor.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum ReadError {
    #[error("The file is larger than {} MB. Remove the columns that are not needed.", MAX_BYTES >> 20)]
    TooLarge,
    #[error("The file has more than {MAX_ROWS} rows. Write repeated rankings once, with a weight.")]
    TooManyRows,
    #[error("The row on line {line} is longer than {} MB. Look for a quote that is never closed, or remove long cells.", MAX_ROW_BYTES >> 20)]
    LongRow { line: usize },
    #[error(
        "Line {line}: the file has more than {MAX_ITEMS} items. Check that the item column holds item names."
    )]
    TooManyItems { line: usize },
    #[error("The file is empty. It needs a header and rows of data.")]
    Empty,
    #[error(
        "Line {line} holds a zero byte, so the file is not plain text; it may be a workbook or an archive. Save it as CSV."
    )]
    NotText { line: usize },
    #[error(
        "Line {line} is not valid {encoding}. The file may mix encodings or use another one. Save the file again as CSV in UTF-8."
    )]
    BadEncoding { line: usize, encoding: &'static str },
    #[error(
        "The header lacks {missing}. The file needs a header row with the columns {needed}; the nearest to one is \"{found}\"."
    )]
    MissingColumns { missing: String, needed: String, found: String },
    #[error("The header has two columns named \"{0}\". Rename or remove one.")]
    RepeatedColumn(&'static str),
    #[error(
        "Line {line}: the header has {expected} cells, but this row has {found}. Give every row a cell for each column, and put quotes around text that holds the separator."
    )]
    RowLength { line: usize, found: usize, expected: usize },
    #[error(
        "Line {line} opens a quote that is never closed. Close it, and double any quote inside a cell."
    )]
    UnclosedQuote { line: usize },
    #[error("Line {line}: the {column} is empty. Fill it in on every row, or remove the row.")]
    EmptyCell { line: usize, column: &'static str },
    #[error(
        "Line {line}: the item name is longer than {MAX_NAME_CHARS} characters. Shorten it, or look for a stray quote."
    )]
    LongName { line: usize },
    #[error(
        "Line {line}: the rank \"{value}\" is not a number from 1 up. Use 1 for the best item, leave the rank empty for an item shown but not ranked, and remove the row of an item not shown."
    )]
    BadRank { line: usize, value: String },
    #[error(
        "Line {line}: the weight \"{value}\" is not a number from 0 to {MAX_WEIGHT}. Give the number of people who gave this ranking."
    )]
    BadWeight { line: usize, value: String },
    #[error(
        "Line {line}: \"{value}\" could have a decimal mark or a thousands separator. Write it without a separator, or with more or fewer than three decimals."
    )]
    AmbiguousNumber { line: usize, value: String },
    #[error(
        "Line {line}: ranking \"{ranking}\" has two different weights. Give all its rows the same weight."
    )]
    MixedWeights { line: usize, ranking: String },
    #[error(
        "Line {line}: ranking \"{ranking}\" lists \"{item}\" twice. Remove one row, or give each ranking its own identifier."
    )]
    RepeatedItem { line: usize, ranking: String, item: String },
    #[error(
        "Line {line}: ranking \"{ranking}\" gives \"{first}\" and \"{second}\" the same rank, and ties cannot be fitted. Break the tie or remove the ranking; for items tied in last place, leave the ranks empty."
    )]
    Tie { line: usize, ranking: String, first: String, second: String },
    #[error(
        "The file has no ranking of two or more items. Give the rows of one ranking the same value in the ranking column, and at least one of them a rank."
    )]
    NoRankings,
    #[error(
        "The file holds several item sets, which cannot be fitted together: {sets}. Choose one with --question NAME."
    )]
    SeveralItemSets { sets: String },
    #[error("The file has no item set \"{wanted}\". Choose one of {sets}.")]
    UnknownItemSet { wanted: String, sets: String },
    #[error(
        "The item sets \"{first}\" and \"{second}\" differ only in case, spacing or Unicode form. Spell them alike if they are one set, or else rename one."
    )]
    SimilarItemSets { first: String, second: String },
    #[error("The file has no item_set column, so there is no set to choose. Leave out --question.")]
    NoItemSets,
}

/// The start of a text, to quote in a message.
pub(crate) fn excerpt(text: &str) -> String {
    const LENGTH: usize = 80;
    let mut chars = text.chars().map(|c| if c.is_control() { ' ' } else { c });
    let start: String = chars.by_ref().take(LENGTH).collect();
    if chars.next().is_some() { start + "…" } else { start }
}

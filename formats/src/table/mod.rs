//! Tables of text, as people and spreadsheets save them.

mod decode;
mod formula_guard;
mod header;
mod number;
mod reader;
mod writer;

pub(crate) use decode::decode;
pub(crate) use reader::{Row, Table};
pub use writer::{Cell, TableWriter};

use std::borrow::Cow;
use std::io::{Read, Take};

use unicode_normalization::UnicodeNormalization;

use crate::limits::MAX_ROW_BYTES;
use crate::names::is_invisible;

fn is_padding(c: char) -> bool {
    // 0x1A ends files from old DOS programs.
    c.is_whitespace() || is_invisible(c) || c == '\u{1a}'
}

/// A cell without the spaces around it, and without quotes that a space hid from the parser.
fn clean(cell: &str) -> &str {
    let trimmed = cell.trim_matches(is_padding);
    let unquoted = trimmed.strip_prefix('"').and_then(|rest| rest.strip_suffix('"'));
    match unquoted {
        Some(inner) if cell.starts_with(' ') => inner.trim_matches(is_padding),
        _ => trimmed,
    }
}

/// Text with full-width digits and the like in their ordinary form.
pub(crate) fn plain(text: &str) -> Cow<'_, str> {
    if text.is_ascii() { text.into() } else { text.nfkc().collect() }
}

/// A parser that stops after one row's worth of bytes, unless it is allowed more.
fn csv_reader(text: &str, delimiter: u8) -> csv::Reader<Take<&[u8]>> {
    csv::ReaderBuilder::new()
        .delimiter(delimiter)
        .has_headers(false)
        .flexible(true)
        .from_reader(text.as_bytes().take(MAX_ROW_BYTES as u64))
}

/// Counts line ends of all three kinds.
fn line_ends(text: &[u8]) -> usize {
    let ends_line = |&(at, &byte): &(usize, &u8)| {
        byte == b'\r' || (byte == b'\n' && (at == 0 || text[at - 1] != b'\r'))
    };
    text.iter().enumerate().filter(ends_line).count()
}

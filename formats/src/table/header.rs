//! Finding the header row and the separator.

use super::{clean, csv_reader, is_padding};
use crate::ReadError;
use crate::error::excerpt;
use crate::limits::HEADER_LINES;

const DELIMITERS: [u8; 4] = *b",;\t|";

pub(super) struct Header {
    /// Where the header starts in the text. A title may come before it.
    pub offset: usize,
    pub delimiter: u8,
    /// In lower case.
    pub names: Vec<String>,
}

/// The first line that holds all `needed` columns under some separator.
pub(super) fn find_header(text: &str, needed: &[&str]) -> Result<Header, ReadError> {
    let mut nearest: Option<(Vec<&str>, &str)> = None;
    let mut end = 0;
    let lines = text.split_inclusive(['\n', '\r']).map(|line| {
        end += line.len();
        (end - line.len(), line)
    });
    let filled = lines.filter(|(_, line)| !line.chars().all(is_padding));
    for (offset, line) in filled.take(HEADER_LINES) {
        for delimiter in DELIMITERS {
            // Not just the line: a quoted column name may hold a line break.
            let cells = csv_reader(&text[offset..], delimiter).into_records().flatten().next();
            let names: Vec<_> =
                cells.iter().flatten().map(|cell| clean(cell).to_lowercase()).collect();
            let mut missing = needed.to_vec();
            missing.retain(|column| !names.iter().any(|name| name == column));
            if missing.is_empty() {
                return Ok(Header { offset, delimiter, names });
            }
            if nearest.as_ref().is_none_or(|(fewest, _)| missing.len() < fewest.len()) {
                nearest = Some((missing, line));
            }
        }
    }
    let (missing, line) = nearest.ok_or(ReadError::Empty)?;
    Err(ReadError::MissingColumns {
        missing: missing.join(", "),
        needed: needed.join(", "),
        found: excerpt(line.trim()),
    })
}

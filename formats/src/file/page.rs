//! One text to read, and the places in it.

use std::borrow::Cow;

use super::decode::{Decoded, decode};
use crate::error::Result;
use crate::padding::is_padding;
use crate::{Encoding, Place};

/// Lines that show whether spaces part the cells.
const GLANCE: usize = 30;

/// A text, or a sheet written out as CSV.
pub(crate) struct Page<'a> {
    pub text: Cow<'a, str>,
    /// For a sheet, the row that each line of the text belongs to.
    pub(super) rows: Option<Vec<u32>>,
    /// Says so if the encoding was a guess.
    pub warning: Option<String>,
}

impl<'a> Page<'a> {
    pub fn decode(bytes: &'a [u8], encoding: Option<Encoding>) -> Result<Self> {
        let Decoded { text, warning } = decode(bytes, encoding)?;
        Ok(Self { text, rows: None, warning })
    }

    pub fn is_sheet(&self) -> bool {
        self.rows.is_some()
    }

    /// `line` counts from 1.
    pub fn place(&self, line: u32) -> Place {
        match &self.rows {
            Some(rows) => Place::Row(rows.get(line as usize - 1).copied().unwrap_or(line)),
            None => Place::Line(line),
        }
    }

    /// Each line that is not blank, with its offset in the text and its number.
    pub fn lines(&self) -> impl Iterator<Item = (usize, u32, &str)> {
        let (mut offset, mut number, mut after_return) = (0, 1, false);
        self.text.split_inclusive(['\n', '\r']).filter_map(move |line| {
            let found = (offset, number, line.trim_matches(is_padding));
            offset += line.len();
            number += u32::from(!(after_return && line == "\n"));
            after_return = line.ends_with('\r');
            (!found.2.is_empty()).then_some(found)
        })
    }

    /// With tabs in place of the spaces between cells, if its first lines have equally many cells
    /// that way. A name with a space needs quotes, or two spaces around it.
    pub fn spaced(&self) -> Option<Page<'static>> {
        let lines: Vec<_> = self.lines().map(|(.., line)| line).take(GLANCE).collect();
        let irregular = |gap: usize| {
            let widths: Vec<_> = lines.iter().map(|line| spaced_cells(line, gap).count()).collect();
            let last = widths.last().copied().unwrap_or_default();
            let others = widths.iter().filter(|&&width| width != last).count();
            (last >= 2
                && widths.len() >= 2
                && others <= (widths.len() > 2) as usize + widths.len() / 5)
                .then_some((others, gap))
        };
        let (_, gap) =
            [1, 2].into_iter().filter_map(irregular).min().filter(|_| !self.is_sheet())?;
        let (mut text, mut written) = (String::with_capacity(self.text.len()), 1);
        for (_, number, line) in self.lines() {
            text.extend(std::iter::repeat_n('\n', (number - written) as usize));
            written = number;
            for (index, cell) in spaced_cells(line, gap).enumerate() {
                text.extend([if index == 0 { "" } else { "\t" }, cell]);
            }
        }
        Some(Page { text: text.into(), rows: None, warning: None })
    }

    pub(super) fn into_owned(self) -> Page<'static> {
        Page { text: self.text.into_owned().into(), rows: self.rows, warning: self.warning }
    }
}

/// Parted by a tab or at least `gap` spaces, outside quotes.
fn spaced_cells(mut line: &str, gap: usize) -> impl Iterator<Item = &str> {
    std::iter::from_fn(move || {
        let mut is_quoted = false;
        let parts = |&(at, byte): &(usize, u8)| {
            is_quoted ^= byte == b'"';
            !is_quoted && (byte == b'\t' || line.as_bytes()[at..].starts_with(&b"  "[..gap]))
        };
        let end = line.bytes().enumerate().find(parts).map_or(line.len(), |(at, _)| at);
        let cell = &line[..end];
        line = line[end..].trim_ascii_start();
        (!cell.is_empty()).then_some(cell)
    })
}

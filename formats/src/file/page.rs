//! One text to read, and the places in it.

use std::borrow::Cow;

use super::decode::{Decoded, decode};
use crate::Place;
use crate::error::Result;
use crate::padding::is_padding;

/// A text, or a sheet written out as CSV.
pub(crate) struct Page<'a> {
    pub text: Cow<'a, str>,
    /// For a sheet, the row that each line of the text belongs to.
    pub(super) rows: Option<Vec<u32>>,
    /// Says so if the encoding was a guess.
    pub warning: Option<String>,
}

impl<'a> Page<'a> {
    pub fn decode(bytes: &'a [u8]) -> Result<Self> {
        let Decoded { text, warning } = decode(bytes)?;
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

    pub(super) fn into_owned(self) -> Page<'static> {
        Page { text: self.text.into_owned().into(), rows: self.rows, warning: self.warning }
    }
}

//! From bytes to text.

use std::borrow::Cow;
use std::collections::BTreeSet;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::code_page;
use crate::Place;
use crate::error::{Fault, Result};

const SNIFFED_BYTES: usize = 512;

pub(super) struct Decoded<'a> {
    pub text: Cow<'a, str>,
    /// Says so if the encoding was a guess.
    pub warning: Option<String>,
}

/// A file's text, whether it was saved as UTF-8, UTF-16 or in a code page such as Windows-1252.
pub fn decode_text(bytes: &[u8]) -> Result<Cow<'_, str>> {
    Ok(decode(bytes, None)?.text)
}

/// Honours a byte-order mark, and then a named encoding. Else it takes UTF-16 if the text looks so,
/// else UTF-8, else the likeliest code page.
pub(super) fn decode(bytes: &[u8], named: Option<crate::Encoding>) -> Result<Decoded<'_>> {
    let unmarked = || Some((named.map(|it| it.0).or_else(|| unmarked_utf16(bytes))?, 0));
    let known = Encoding::for_bom(bytes).or_else(unmarked);
    let (encoding, mark) = known.unwrap_or((UTF_8, 0));
    let (text, malformed) = encoding.decode_without_bom_handling(&bytes[mark..]);
    let line_at = |offset: usize| Place::Line(1 + line_ends(&text.as_bytes()[..offset]));
    if let Some(offset) = text.find('\0') {
        return Err(Fault::NotText(line_at(offset)).into());
    }
    if !malformed {
        return Ok(Decoded { text, warning: None });
    }
    let place = line_at(text.find(char::REPLACEMENT_CHARACTER).unwrap_or(0));
    let cells = code_page::foreign_cells(bytes);
    if known.is_some() || is_largely_utf8(&text, &cells) {
        return Err(Fault::BadEncoding { place, encoding: encoding.name() }.into());
    }
    let mut guess = code_page::guess(&cells);
    let text =
        guess.decode_without_bom_handling_and_without_replacement(bytes).unwrap_or_else(|| {
            guess = WINDOWS_1252;
            guess.decode_without_bom_handling(bytes).0
        });
    let warning = format!(
        "The file is not UTF-8 (see {place:#}), so it was read as {}. If names look wrong, name its \
         encoding with --encoding, or save it as CSV in UTF-8.",
        guess.name().replace("windows", "Windows")
    );
    Ok(Decoded { text, warning: Some(warning) })
}

/// In such a file, another code page would turn one name into two. Chinese and Japanese code pages
/// make some valid UTF-8 by chance, but seldom a whole name.
fn is_largely_utf8(text: &str, cells: &BTreeSet<&[u8]>) -> bool {
    let count = |wanted: fn(char) -> bool| text.chars().filter(|&c| wanted(c)).count();
    let (foreign, damaged) =
        (count(|c| !c.is_ascii()), count(|c| c == char::REPLACEMENT_CHARACTER));
    let valid = cells.iter().filter(|cell| str::from_utf8(cell).is_ok()).count();
    foreign >= 5 * damaged || (foreign >= 2 * damaged && 2 * valid >= cells.len())
}

/// A header is mostly ASCII, so in UTF-16 every other byte is zero.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let units = bytes[..bytes.len().min(SNIFFED_BYTES)].chunks_exact(2);
    let is_high_byte = |at: usize| {
        2 * units.clone().filter(|unit| unit[at] == 0 && unit[1 - at] != 0).count() > units.len()
    };
    [(1, UTF_16LE), (0, UTF_16BE)]
        .into_iter()
        .find(|&(at, _)| is_high_byte(at))
        .map(|found| found.1)
}

/// Counts line ends of all three kinds.
pub(crate) fn line_ends(text: &[u8]) -> u32 {
    let ends_line = |&at: &usize| text[at] == b'\r' || at == 0 || text[at - 1] != b'\r';
    memchr::memchr2_iter(b'\r', b'\n', text).filter(ends_line).count() as u32
}

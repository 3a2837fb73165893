//! From bytes to text.

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::Place;
use crate::error::{Fault, Result};

const SNIFFED_BYTES: usize = 512;

pub(super) struct Decoded<'a> {
    pub text: Cow<'a, str>,
    /// Says so if the encoding was a guess.
    pub warning: Option<String>,
}

/// A file's text, whether it was saved as UTF-8, UTF-16 or Windows-1252.
pub fn decode_text(bytes: &[u8]) -> Result<Cow<'_, str>> {
    Ok(decode(bytes)?.text)
}

/// Honours a byte-order mark; else takes UTF-16 if it looks so, else UTF-8, else Windows-1252.
pub(super) fn decode(bytes: &[u8]) -> Result<Decoded<'_>> {
    let marked = Encoding::for_bom(bytes).or_else(|| unmarked_utf16(bytes).map(|found| (found, 0)));
    let (encoding, mark) = marked.unwrap_or((UTF_8, 0));
    let (text, malformed) = encoding.decode_without_bom_handling(&bytes[mark..]);
    let line_at = |offset: usize| Place::Line(1 + line_ends(&text.as_bytes()[..offset]));
    if let Some(offset) = text.find('\0') {
        return Err(Fault::NotText(line_at(offset)).into());
    }
    if !malformed {
        return Ok(Decoded { text, warning: None });
    }
    let place = line_at(text.find(char::REPLACEMENT_CHARACTER).unwrap_or(0));
    let count = |wanted: fn(char) -> bool| text.chars().filter(|&c| wanted(c)).count();
    let damaged = count(|c| c == char::REPLACEMENT_CHARACTER);
    // In a file that is largely UTF-8, another code page would turn one name into two.
    if marked.is_some() || count(|c| !c.is_ascii()) >= 2 * damaged {
        return Err(Fault::BadEncoding { place, encoding: encoding.name() }.into());
    }
    let warning = format!(
        "The file is not UTF-8 (see {place:#}), so it was read as Windows-1252. \
         If names look wrong, save it as CSV in UTF-8."
    );
    Ok(Decoded { text: WINDOWS_1252.decode_without_bom_handling(bytes).0, warning: Some(warning) })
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

//! Guessing the encoding of a text that is not Unicode.

use std::collections::BTreeSet;

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, WINDOWS_1252};

const SAMPLED_BYTES: usize = 1 << 20;
/// Different names that are enough to tell one Latin code page from another.
const TELLING_NAMES: usize = 12;

/// The different cells that are not plain ASCII. None of these marks is ever part of a character.
pub(super) fn foreign_cells(bytes: &[u8]) -> BTreeSet<&[u8]> {
    let cells = bytes.split(|byte| b",;\t\r\n\"".contains(byte)).filter(|cell| !cell.is_ascii());
    let mut taken = 0;
    let has_room = |cell: &&[u8]| {
        taken += cell.len();
        taken - cell.len() < SAMPLED_BYTES
    };
    cells.take_while(has_room).collect()
}

/// A few accents say little, so a text stays Western unless it looks wrong that way.
pub(super) fn guess(cells: &BTreeSet<&[u8]>) -> &'static Encoding {
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    for cell in cells {
        detector.feed(cell, false);
        detector.feed(b"\n", false);
    }
    detector.feed(b"", true);
    let guess = detector.guess(None, Utf8Detection::Deny);
    let looks_wrong =
        cells.iter().any(|cell| looks_wrong(&WINDOWS_1252.decode_without_bom_handling(cell).0));
    if looks_wrong || cells.len() >= TELLING_NAMES { guess } else { WINDOWS_1252 }
}

/// No Western word has three accented letters in a row, or a sign such as `³` among its letters.
fn looks_wrong(text: &str) -> bool {
    let letters: Vec<_> = text.chars().collect();
    let is_sign = |c: char| c.is_control() || "£¥¨¯³¹¼¾¿±¶ðþýÐÞÝ".contains(c);
    letters.windows(3).any(|run| run.iter().all(|c| !c.is_ascii()))
        || letters.windows(2).any(|pair| {
            (is_sign(pair[0]) && pair[1].is_lowercase())
                || (is_sign(pair[1]) && pair[0].is_alphabetic())
        })
        || (letters.len() > 1 && letters.iter().all(|c| !c.is_ascii()))
}

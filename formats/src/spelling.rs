//! Telling when two spellings are one name.

use unicode_normalization::UnicodeNormalization;

use crate::padding::is_invisible;

/// A name without its letter case, Unicode form, invisible marks and extra spaces. Names with
/// equal keys must not silently be two items.
pub fn name_key(name: &str) -> String {
    let visible = name.chars().filter(|&c| !is_invisible(c)).nfkc();
    // Through upper case, so that ß meets ss and the two forms of sigma meet.
    let folded = visible.flat_map(char::to_lowercase).flat_map(char::to_uppercase);
    let folded: String = folded.flat_map(char::to_lowercase).nfkc().collect();
    folded.split_whitespace().collect::<Vec<_>>().join(" ")
}

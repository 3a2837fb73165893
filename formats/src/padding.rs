//! Characters that stand around a text without being part of it.

pub(crate) fn is_padding(c: char) -> bool {
    // 0x1A ends files from old DOS programs.
    c.is_whitespace() || is_invisible(c) || c == '\u{1a}'
}

/// Marks that arrive with pasted text. The joiners are not among them: they change emoji and
/// Persian words.
pub(crate) fn is_invisible(c: char) -> bool {
    matches!(c, '\u{ad}' | '\u{200b}' | '\u{200e}' | '\u{200f}' | '\u{2060}' | '\u{feff}')
}

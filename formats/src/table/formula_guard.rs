//! Keeping people's text from running as a formula in a spreadsheet.
//!
//! An apostrophe goes before such text. Text that would look guarded already gets one too, so
//! that removing the guard always gives back the original.

use std::borrow::Cow;

use crate::padding::is_padding;

fn needs_guard(text: &str) -> bool {
    let bare = text.trim_start_matches('\'');
    // Padding is guarded for its own sake too: a reader would trim it.
    bare.starts_with(['=', '+', '-', '@', '＝', '＋', '－', '＠']) || bare.starts_with(is_padding)
}

pub(super) fn guard(text: &str) -> Cow<'_, str> {
    if needs_guard(text) { format!("'{text}").into() } else { text.into() }
}

pub(super) fn unguard(cell: &str) -> &str {
    cell.strip_prefix('\'').filter(|text| needs_guard(text)).unwrap_or(cell)
}

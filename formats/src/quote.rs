//! Quoting a file in a message.

/// The start of a text, to quote in a message.
pub(crate) fn excerpt(text: &str) -> String {
    const LENGTH: usize = 80;
    let mut chars = text.chars().map(|c| if c.is_control() { ' ' } else { c });
    let start: String = chars.by_ref().take(LENGTH).collect();
    if chars.next().is_some() { start + "…" } else { start }
}

/// The first few texts, each in quotes.
pub(crate) fn quoted_list<T: AsRef<str>>(texts: impl IntoIterator<Item = T>) -> String {
    const NAMED: usize = 8;
    let mut quoted = texts.into_iter().map(|text| format!("\"{}\"", excerpt(text.as_ref())));
    let named = quoted.by_ref().take(NAMED).collect::<Vec<_>>().join(", ");
    if quoted.next().is_some() { named + " and more" } else { named }
}

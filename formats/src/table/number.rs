//! Numbers, with either decimal mark.

#[derive(Debug, PartialEq)]
pub(crate) enum Number {
    Value(f64),
    /// Such as `1,234`, which is a little over one or a little over a thousand.
    Ambiguous,
    Invalid,
}

/// A point is the usual decimal mark, except in files with semicolons, where a comma is. The
/// other mark is read as a decimal mark too, unless it could be separating thousands.
pub(crate) fn parse_number(text: &str, delimiter: u8) -> Number {
    if let [digit @ b'0'..=b'9'] = text.as_bytes() {
        return Number::Value((digit - b'0').into());
    }
    let unusual_mark = if delimiter == b';' { '.' } else { ',' };
    if let Some((whole, fraction)) = text.split_once(unusual_mark) {
        let digits = |part: &str| part.bytes().all(|byte| byte.is_ascii_digit());
        let could_be_thousands = (1..=3).contains(&whole.len()) && !whole.starts_with('0');
        if could_be_thousands && digits(whole) && fraction.len() == 3 && digits(fraction) {
            return Number::Ambiguous;
        }
    }
    match text.parse::<f64>().or_else(|_| text.replacen(',', ".", 1).parse()) {
        Ok(value) if value.is_finite() => Number::Value(value),
        _ => Number::Invalid,
    }
}

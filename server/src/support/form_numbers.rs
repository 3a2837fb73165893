//! Numbers and lists as researchers type them into forms.
//!
//! An empty field is `None`. What is not a number becomes one that no range holds, so that it gets
//! the check's own message, which names the range.

pub fn given(text: &str) -> Option<&str> {
    Some(text.trim()).filter(|text| !text.is_empty())
}

pub fn whole(text: &str) -> Option<i64> {
    Some(plain(given(text)?).parse().unwrap_or(i64::MIN))
}

pub fn decimal(text: &str) -> Option<f64> {
    Some(plain(given(text)?).parse().unwrap_or(f64::NAN))
}

/// Those that are not blank.
pub fn lines(text: &str) -> impl Iterator<Item = String> {
    text.split(['\n', '\r']).filter_map(given).map(str::to_owned)
}

/// A number for a field, or nothing.
pub fn shown(number: Option<impl ToString>) -> String {
    number.map(|number| number.to_string()).unwrap_or_default()
}

/// Without a percent sign, or the commas that our own messages put between thousands.
fn plain(text: &str) -> String {
    let text = text.trim_end_matches(['%', ' ']);
    let whole = text.split('.').next().unwrap_or_default();
    let is_grouped = !whole.trim_start_matches('-').starts_with('0')
        && whole.split(',').skip(1).all(|group| group.len() == 3);
    if is_grouped { whole.replace(',', "") + &text[whole.len()..] } else { text.to_owned() }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_may_be_written_as_the_pages_write_them() {
        assert_eq!(
            [" ", " 12 ", "10,000", "90 %"].map(whole),
            [None, Some(12), Some(10_000), Some(90)]
        );
        assert_eq!(["-0.5", "1,200.25"].map(decimal), [Some(-0.5), Some(1200.25)]);
    }

    #[test]
    fn a_decimal_comma_is_not_taken_for_thousands() {
        for text in ["1,5", "0,125", "ten", "%"] {
            assert_eq!(whole(text), Some(i64::MIN), "{text}");
            assert!(decimal(text).unwrap().is_nan(), "{text}");
        }
    }
}

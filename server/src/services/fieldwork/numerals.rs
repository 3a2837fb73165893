//! Numbers as participants type them.

/// The zeros of the Arabic-Indic, Persian, Devanagari and full-width digits.
const ZEROS: [char; 4] = ['\u{660}', '\u{6f0}', '\u{966}', '\u{ff10}'];

/// Takes a decimal point or comma, and spaces between thousands. `1,234` and `1.234` are each a
/// thousand to one person and one to another, so both are refused.
pub fn read(typed: &str) -> Option<f64> {
    let text: String = typed.chars().filter(|c| !c.is_whitespace()).map(plain).collect();
    let digits = text.strip_prefix(['-', '+']).unwrap_or(&text);
    let (whole, fraction) = digits.split_once('.').unwrap_or((digits, ""));
    let is_ambiguous =
        fraction.len() == 3 && (1..=3).contains(&whole.len()) && !whole.starts_with('0');
    if is_ambiguous || !whole.chars().chain(fraction.chars()).all(|c| c.is_ascii_digit()) {
        return None;
    }
    text.parse().ok().filter(|number: &f64| number.is_finite())
}

fn plain(c: char) -> char {
    let digit = |zero| char::from_digit(u32::from(c).checked_sub(u32::from(zero))?, 10);
    match c {
        ',' | '\u{66b}' | '．' | '，' | '。' => '.',
        '−' | '－' => '-',
        _ => ZEROS.into_iter().find_map(digit).unwrap_or(c),
    }
}

#[cfg(test)]
mod tests {
    use super::read;

    #[test]
    fn every_script_and_either_decimal_mark_is_read() {
        let cases = [(" 42 ", 42.0), ("1,75", 1.75), ("−0.125", -0.125), ("12 000", 12e3)];
        for (typed, number) in cases.into_iter().chain([("٣٤٫٥", 34.5), ("２８", 28.0)]) {
            assert_eq!(read(typed), Some(number), "{typed}");
        }
    }

    #[test]
    fn what_could_mean_two_things_or_nothing_is_refused() {
        for typed in ["1,234", "25.000", "1,234.5", "1e3", "NaN", "inf", "-", ".", "ten", "3-4"] {
            assert_eq!(read(typed), None, "{typed}");
        }
        assert_eq!(read(&"9".repeat(400)), None);
    }
}

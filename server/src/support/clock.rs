//! Times are milliseconds since 1970.

pub const MINUTE: i64 = 60_000;
pub const DAY: i64 = 24 * 60 * MINUTE;

pub fn now() -> i64 {
    jiff::Timestamp::now().as_millisecond()
}

pub fn seconds_since(time: i64) -> f64 {
    now().saturating_sub(time).max(0) as f64 / 1000.0
}

/// As RFC 3339, in UTC.
pub fn format(time: i64) -> String {
    format!("{:.3}", jiff::Timestamp::from_millisecond(time).unwrap_or_default())
}

/// The time, fit for a file's name.
pub fn stamp() -> String {
    format(now()).replace([':', '.'], "-")
}

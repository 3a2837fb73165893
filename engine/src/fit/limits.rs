//! What a fit accepts.

use std::ops::RangeInclusive;

/// The most items with data in one fit. Memory grows with the square of their number.
pub const MAX_ITEMS: usize = 5000;

/// Of a normal prior that the caller gives.
pub(super) const SD_RANGE: RangeInclusive<f64> = 1e-4..=1e4;

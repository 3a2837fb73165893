//! The most that a reader takes. The limit on items is the engine's.

pub const MAX_BYTES: usize = 256 << 20;
pub const MAX_ROWS: usize = 5_000_000;
pub const MAX_NAME_CHARS: usize = 1000;
pub(crate) const MAX_ROW_BYTES: usize = 1 << 20;
/// The header must be among this many first lines.
pub(crate) const HEADER_LINES: usize = 50;

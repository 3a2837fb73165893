//! The most that a reader takes. The limit on items is the engine's.

/// The largest file that is read, and the largest text of a sheet or of a file in an archive.
pub const MAX_BYTES: usize = 256 << 20;
/// The most rows that are read from one table.
pub const MAX_ROWS: usize = 5_000_000;
/// The longest name of an item in a file, in characters.
pub const MAX_NAME_CHARS: usize = 1000;
pub(crate) const MAX_ROW_BYTES: usize = 1 << 20;
/// As in Excel.
pub(crate) const MAX_COLUMNS: usize = 16_384;
pub(crate) const MAX_CELLS: usize = 100_000_000;
/// Items shown, summed over the rankings.
pub(crate) const MAX_SHOWINGS: usize = 20_000_000;
/// Of all the files in an archive or a workbook.
pub(crate) const MAX_UNPACKED_BYTES: u64 = 1 << 30;
pub(crate) const MAX_ARCHIVE_FILES: usize = 20_000;
/// The header must be among this many first lines.
pub(crate) const HEADER_LINES: usize = 50;

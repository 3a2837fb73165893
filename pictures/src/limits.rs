//! How large an upload may be.

/// The largest file that [`prepare`](crate::prepare) accepts.
pub const MAX_BYTES: usize = 30_000_000;

/// The most pixels that [`prepare`](crate::prepare) accepts. A small file can unpack to any number of them.
pub const MAX_PIXELS: u64 = 120_000_000;

//! A prepared picture.

use crate::Size;

/// A picture at one size, as a file that a browser can show.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Rendition {
    /// The bound on its longer side. A small picture stays under it.
    pub size: Size,
    /// `image/jpeg` or `image/png`.
    pub media_type: &'static str,
    /// The whole file.
    pub bytes: Vec<u8>,
}

/// The result of [`prepare`](crate::prepare).
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Picture {
    /// One for each size, in the order of [`Size::ALL`].
    pub renditions: Vec<Rendition>,
}

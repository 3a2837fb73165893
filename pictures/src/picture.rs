//! A prepared picture.

use crate::Size;

/// A picture at one size, as a file that a browser can show.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Rendition {
    pub size: Size,
    pub media_type: &'static str,
    pub bytes: Vec<u8>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Picture {
    /// One for each size, in the order of [`Size::ALL`].
    pub renditions: Vec<Rendition>,
}

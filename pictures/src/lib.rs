//! Turns an uploaded file into pictures fit for a survey page, and draws those of the demo.
//!
//! Everything here works on bytes in memory and is bound by the processor:
//! call it off the async threads.

#![deny(missing_docs)]

mod colour;
mod decode;
pub mod demo;
mod encode;
mod error;
mod format;
mod jpeg;
mod limits;
mod name;
mod picture;
mod resize;
mod size;
mod tiff;

pub use error::PictureError;
pub use limits::{MAX_BYTES, MAX_PIXELS};
pub use name::name_from_file;
pub use picture::{Picture, Rendition};
pub use size::Size;

/// Makes upright sRGB renditions of a JPEG, PNG, WebP, GIF, TIFF or BMP file.
///
/// Only pixels are carried over, so no metadata survives. An animation gives its first frame.
pub fn prepare(bytes: &[u8]) -> Result<Picture, PictureError> {
    if bytes.len() > MAX_BYTES {
        return Err(PictureError::TooManyBytes);
    }
    let decoded = decode::decode(bytes, format::recognise(bytes)?)?;

    // Shrinking comes first so that the other steps have few pixels to work on.
    let mut largest = resize::fit(decoded.pixels, Size::LARGEST.longest_side());
    largest.apply_orientation(decoded.orientation);
    if let Some(profile) = &decoded.icc_profile {
        colour::convert_to_srgb(&mut largest, profile);
    }

    let renditions = Size::ALL
        .into_iter()
        .map(|size| encode::rendition(size, &resize::fit(largest.clone(), size.longest_side())))
        .collect();
    Ok(Picture { renditions })
}

use crate::{MAX_BYTES, MAX_PIXELS};

/// Why a file cannot be used, worded for the person who uploaded it.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum PictureError {
    /// The file has no bytes.
    #[error("This file is empty. Save or download the picture again, then add it.")]
    Empty,

    /// It is over [`MAX_BYTES`].
    #[error("This file is larger than {} MB. Save a smaller copy and add that.", MAX_BYTES / 1_000_000)]
    TooManyBytes,

    /// Its header declares more than [`MAX_PIXELS`].
    #[error(
        "This picture is {width} × {height} pixels, more than the limit of {} megapixels. \
         Save a smaller copy and add that.",
        MAX_PIXELS / 1_000_000
    )]
    TooManyPixels {
        /// In pixels, as stored.
        width: u32,
        /// In pixels, as stored.
        height: u32,
    },

    /// Unpacking it would take more than four bytes for each of [`MAX_PIXELS`].
    #[error("This picture needs too much memory to open. Save it as a smaller JPEG and add that.")]
    TooMuchMemory,

    /// It is of a known format, but cut short or corrupt.
    #[error("This picture is incomplete or damaged. Save or download it again, then add it.")]
    Damaged,

    /// Its content is of no known format.
    #[error(
        "This file is not a picture that rankwise can read. Use JPEG, PNG, WebP, GIF, TIFF or BMP."
    )]
    NotAPicture,

    /// It uses a feature of its format that the decoder lacks.
    #[error("This picture is stored in an unusual way. Save it as JPEG or PNG and add that.")]
    UnusualEncoding,

    /// The format of iPhone photographs, which is recognised only to say what to do.
    #[error(
        "HEIC pictures cannot be read. Export it as JPEG and add that \
         (for new iPhone photos, choose Settings, Camera, Formats, Most Compatible)."
    )]
    Heic,

    /// Likewise recognised, but not decoded.
    #[error("AVIF pictures cannot be read. Export it as JPEG or PNG and add that.")]
    Avif,

    /// A vector drawing, which has no pixels to read.
    #[error("SVG drawings cannot be read. Export it as PNG and add that.")]
    Svg,

    /// A document, though it may show a picture.
    #[error("This is a PDF document, not a picture. Export the page as PNG or JPEG and add that.")]
    Pdf,
}

use crate::{MAX_BYTES, MAX_PIXELS};

/// Why a file cannot be used, worded for the person who uploaded it.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum PictureError {
    #[error("This file is empty. Save or download the picture again, then add it.")]
    Empty,

    #[error("This file is larger than {} MB. Save a smaller copy and add that.", MAX_BYTES / 1_000_000)]
    TooManyBytes,

    #[error(
        "This picture is {width} × {height} pixels, more than the limit of {} megapixels. \
         Save a smaller copy and add that.",
        MAX_PIXELS / 1_000_000
    )]
    TooManyPixels { width: u32, height: u32 },

    #[error("This picture needs too much memory to open. Save it as a smaller JPEG and add that.")]
    TooMuchMemory,

    #[error("This picture is incomplete or damaged. Save or download it again, then add it.")]
    Damaged,

    #[error(
        "This file is not a picture that rankwise can read. Use JPEG, PNG, WebP, GIF, TIFF or BMP."
    )]
    NotAPicture,

    #[error("This picture is stored in an unusual way. Save it as JPEG or PNG and add that.")]
    UnusualEncoding,

    #[error(
        "HEIC pictures cannot be read. Export it as JPEG and add that \
         (for new iPhone photos, choose Settings, Camera, Formats, Most Compatible)."
    )]
    Heic,

    #[error("AVIF pictures cannot be read. Export it as JPEG or PNG and add that.")]
    Avif,

    #[error("SVG drawings cannot be read. Export it as PNG and add that.")]
    Svg,

    #[error("This is a PDF document, not a picture. Export the page as PNG or JPEG and add that.")]
    Pdf,
}

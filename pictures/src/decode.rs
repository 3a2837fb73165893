//! Reads a file's pixels, within limits that are checked before they are unpacked.

use std::io::Cursor;

use image::metadata::Orientation;
use image::{DynamicImage, ImageDecoder, ImageError, ImageFormat, ImageReader, Limits};

use crate::{MAX_PIXELS, PictureError, jpeg, tiff};

/// Room for the most pixels at four bytes each. Deeper colour reaches this limit sooner.
const MAX_DECODED_BYTES: u64 = 4 * MAX_PIXELS;

pub struct Decoded {
    /// 8-bit RGBA if some pixel is see-through, otherwise 8-bit RGB.
    pub pixels: DynamicImage,
    pub orientation: Orientation,
    pub icc_profile: Option<Vec<u8>>,
}

pub fn decode(bytes: &[u8], format: ImageFormat) -> Result<Decoded, PictureError> {
    let is_tiff = format == ImageFormat::Tiff;
    let bytes = &*if is_tiff { tiff::past_thumbnail(bytes)? } else { bytes.into() };
    let mut limits = Limits::default();
    limits.max_alloc = Some(MAX_DECODED_BYTES);
    let mut reader = ImageReader::with_format(Cursor::new(bytes), format);
    reader.limits(limits);
    let mut decoder = reader.into_decoder().map_err(explain)?;

    let (width, height) = decoder.dimensions();
    match u64::from(width) * u64::from(height) {
        0 => return Err(PictureError::Damaged),
        1..=MAX_PIXELS => {}
        _ => return Err(PictureError::TooManyPixels { width, height }),
    }
    if decoder.total_bytes() > MAX_DECODED_BYTES {
        return Err(PictureError::TooMuchMemory);
    }

    // Broken metadata is no reason to refuse good pixels.
    let exif = decoder.exif_metadata().unwrap_or_default().unwrap_or_default();
    // Some converters copy JPEG's prefix into other formats.
    let orientation = exif.strip_prefix(b"Exif\0\0").and_then(Orientation::from_exif_chunk);
    let orientation =
        orientation.or(decoder.orientation().ok()).unwrap_or(Orientation::NoTransforms);
    let icc_profile =
        if is_tiff { tiff::profile(bytes) } else { decoder.icc_profile().unwrap_or_default() };
    let unusual = match format {
        ImageFormat::Jpeg => jpeg::decode_unusual(bytes, icc_profile.as_deref())?,
        ImageFormat::Tiff => tiff::decode_inks(bytes, icc_profile.as_deref())?,
        _ => None,
    };
    let pixels =
        unusual.map_or_else(|| DynamicImage::from_decoder(decoder).map_err(explain), Ok)?;
    Ok(Decoded { pixels: to_8_bit_colour(pixels), orientation, icc_profile })
}

fn to_8_bit_colour(pixels: DynamicImage) -> DynamicImage {
    if !pixels.has_alpha() {
        return pixels.into_rgb8().into();
    }
    let rgba = pixels.into_rgba8();
    if rgba.pixels().all(|pixel| pixel[3] == u8::MAX) {
        DynamicImage::from(rgba).into_rgb8().into()
    } else {
        rgba.into()
    }
}

fn explain(error: ImageError) -> PictureError {
    match error {
        ImageError::Limits(_) => PictureError::TooMuchMemory,
        ImageError::Unsupported(_) => PictureError::UnusualEncoding,
        _ => PictureError::Damaged,
    }
}

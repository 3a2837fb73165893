//! Makes the files that the tests upload, and reads back what comes out.

use std::io::Cursor;

use image::codecs::jpeg::JpegEncoder;
use image::{DynamicImage, ImageEncoder, ImageFormat, Rgb, RgbImage};
use rankwise_pictures::{Rendition, prepare};

pub fn encoded(pixels: impl Into<DynamicImage>, format: ImageFormat) -> Vec<u8> {
    let mut bytes = Cursor::new(Vec::new());
    pixels.into().write_to(&mut bytes, format).unwrap();
    bytes.into_inner()
}

/// Gradients with grain, which compress like a photograph.
pub fn photograph(width: u32, height: u32) -> RgbImage {
    RgbImage::from_fn(width, height, |x, y| {
        let grain = (x * x + 31 * y * y + x * y).wrapping_mul(2_654_435_761) >> 27;
        Rgb([200 * x / width, 200 * y / height, 100].map(|level| (level + grain) as u8))
    })
}

pub fn jpeg_with(
    pixels: &RgbImage,
    add_metadata: impl FnOnce(&mut JpegEncoder<&mut Vec<u8>>),
) -> Vec<u8> {
    let mut bytes = Vec::new();
    let mut encoder = JpegEncoder::new_with_quality(&mut bytes, 95);
    add_metadata(&mut encoder);
    encoder.encode_image(pixels).unwrap();
    bytes
}

/// A JPEG whose EXIF block holds an orientation and then any other bytes.
pub fn jpeg_with_exif(pixels: &RgbImage, orientation: u8, more: &[u8]) -> Vec<u8> {
    let header = b"II*\0\x08\0\0\0\x01\0";
    let entry = [0x12, 0x01, 3, 0, 1, 0, 0, 0, orientation, 0, 0, 0];
    let exif = [&header[..], &entry, &[0; 4], more].concat();
    jpeg_with(pixels, |encoder| encoder.set_exif_metadata(exif).unwrap())
}

/// Also checks that the content is of the stated media type.
pub fn pixels_of(rendition: &Rendition) -> DynamicImage {
    let format = ImageFormat::from_mime_type(rendition.media_type).unwrap();
    image::load_from_memory_with_format(&rendition.bytes, format).unwrap()
}

pub fn largest(file: &[u8]) -> DynamicImage {
    pixels_of(prepare(file).unwrap().renditions.last().unwrap())
}

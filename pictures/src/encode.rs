use image::DynamicImage;
use image::codecs::jpeg::JpegEncoder;
use image::codecs::png::{CompressionType, FilterType, PngEncoder};

use crate::{Rendition, Size};

const JPEG_QUALITY: u8 = 85;

/// Thorough compression seldom makes a PNG smaller than the fast kind by more than this factor.
const BEST_PNG_GAIN: usize = 4;

/// PNG where there is transparency to keep, otherwise whichever of JPEG and PNG is smaller.
pub fn rendition(size: Size, pixels: &DynamicImage) -> Rendition {
    let as_png = |bytes| Rendition { size, media_type: "image/png", bytes };
    if pixels.has_alpha() {
        return as_png(png(pixels, CompressionType::Default));
    }
    let jpeg = jpeg(pixels);
    // A fast trial spares photographs the slow compression that they never gain from.
    if png(pixels, CompressionType::Fast).len() < BEST_PNG_GAIN * jpeg.len() {
        let png = png(pixels, CompressionType::Default);
        if png.len() < jpeg.len() {
            return as_png(png);
        }
    }
    Rendition { size, media_type: "image/jpeg", bytes: jpeg }
}

pub fn png(pixels: &DynamicImage, compression: CompressionType) -> Vec<u8> {
    let mut bytes = Vec::new();
    let encoder = PngEncoder::new_with_quality(&mut bytes, compression, FilterType::Adaptive);
    pixels.write_with_encoder(encoder).expect("PNG holds any 8-bit picture");
    bytes
}

fn jpeg(pixels: &DynamicImage) -> Vec<u8> {
    let mut bytes = Vec::new();
    let encoder = JpegEncoder::new_with_quality(&mut bytes, JPEG_QUALITY);
    pixels.write_with_encoder(encoder).expect("JPEG holds any opaque rendition");
    bytes
}

//! Tells what a file is from its content, since file names often lie.

use image::ImageFormat;

use crate::{PictureError, jpeg};

/// How far into a file an SVG's root element may lie, behind its prologue and comments.
const SVG_SEARCH_BYTES: usize = 4096;

pub fn recognise(bytes: &[u8]) -> Result<ImageFormat, PictureError> {
    use ImageFormat::{Bmp, Gif, Jpeg, Png, Tiff, WebP};

    match image::guess_format(bytes) {
        Ok(Bmp) if !has_bmp_header(bytes) => Err(PictureError::NotAPicture),
        Ok(Jpeg) if !jpeg::is_complete(bytes) => Err(PictureError::Damaged),
        Ok(format @ (Bmp | Gif | Jpeg | Png | Tiff | WebP)) => Ok(format),
        _ => Err(reason_for_refusal(bytes)),
    }
}

fn reason_for_refusal(bytes: &[u8]) -> PictureError {
    let has_brand = |wanted: &[&[u8]]| brands(bytes).any(|brand| wanted.contains(&brand));
    if bytes.is_empty() {
        PictureError::Empty
    } else if has_brand(&[b"avif", b"avis"]) {
        PictureError::Avif
    } else if has_brand(&[b"heic", b"heix", b"hevc", b"mif1", b"msf1"]) {
        PictureError::Heic
    } else if bytes.starts_with(b"%PDF-") {
        PictureError::Pdf
    } else if is_svg(bytes) {
        PictureError::Svg
    } else {
        PictureError::NotAPicture
    }
}

/// The four-letter codes in the `ftyp` box that opens an ISO media file.
fn brands(bytes: &[u8]) -> impl Iterator<Item = &[u8]> {
    let codes = match bytes {
        [0, 0, 0, length, b'f', b't', b'y', b'p', ..] => bytes.get(8..usize::from(*length)),
        _ => None,
    };
    codes.unwrap_or_default().chunks_exact(4)
}

fn is_svg(bytes: &[u8]) -> bool {
    let start = String::from_utf8_lossy(&bytes[..bytes.len().min(SVG_SEARCH_BYTES)]);
    let start = start.trim_start_matches('\u{feff}').trim_start();
    start.starts_with('<') && start.contains("<svg") && !start.contains("<html")
}

/// The signature is only "BM", which text can start with too. The header's length settles it.
fn has_bmp_header(bytes: &[u8]) -> bool {
    matches!(bytes.get(14..18), Some([_, 0, 0, 0]))
}

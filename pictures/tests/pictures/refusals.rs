use image::{ImageFormat, RgbImage};
use rankwise_pictures::{MAX_BYTES, PictureError, prepare};

use crate::files::{encoded, jpeg_with_exif, photograph};

fn refusal(file: &[u8]) -> PictureError {
    prepare(file).map(|_| "a picture").unwrap_err()
}

#[test]
fn other_kinds_of_file_are_named() {
    let cases: [(&[u8], _); 10] = [
        (b"", PictureError::Empty),
        (b"name,rank\nfox,1\n", PictureError::NotAPicture),
        (b"BMW, Audi, Fiat and other cars", PictureError::NotAPicture),
        (b"<html><body><svg></svg></body></html>", PictureError::NotAPicture),
        (b"\0\0\0\x14ftypisom\0\0\0\0mp42", PictureError::NotAPicture),
        (b"\0\0\0\x18ftypheic\0\0\0\0mif1heic", PictureError::Heic),
        (b"\0\0\0\x18ftypmif1\0\0\0\0mif1avif", PictureError::Avif),
        (b"%PDF-1.7\n", PictureError::Pdf),
        (b"<svg width='1'/>", PictureError::Svg),
        (b"\xEF\xBB\xBF<?xml version='1.0'?>\n<!-- logo -->\n<svg/>", PictureError::Svg),
    ];
    for (file, expected) in cases {
        assert_eq!(refusal(file), expected, "{}", file.escape_ascii());
    }
}

#[test]
fn a_file_cut_short_is_refused_in_every_format() {
    use ImageFormat::{Bmp, Gif, Jpeg, Png, Tiff, WebP};
    for format in [Bmp, Gif, Jpeg, Png, Tiff, WebP] {
        let file = encoded(photograph(120, 90), format);
        for length in [20, file.len() / 2, file.len() * 9 / 10] {
            assert_eq!(refusal(&file[..length]), PictureError::Damaged, "{format:?} at {length}");
        }
    }
}

#[test]
fn a_whole_thumbnail_does_not_hide_that_a_jpeg_is_cut_short() {
    let thumbnail = encoded(photograph(8, 8), ImageFormat::Jpeg);
    let file = jpeg_with_exif(&photograph(300, 200), 1, &thumbnail);
    assert!(prepare(&file).is_ok());
    assert_eq!(refusal(&file[..file.len() / 2]), PictureError::Damaged);
}

#[test]
fn too_many_pixels_are_refused_from_the_header_alone() {
    let mut file = encoded(RgbImage::new(8, 8), ImageFormat::Jpeg);
    let frame_header = file.windows(2).position(|marker| marker == [0xFF, 0xC0]).unwrap();
    file[frame_header + 5..][..4].copy_from_slice(&[60_000u16.to_be_bytes(); 2].concat());
    assert_eq!(
        refusal(&file).to_string(),
        "This picture is 60000 × 60000 pixels, more than the limit of 120 megapixels. \
         Save a smaller copy and add that."
    );
}

#[test]
fn the_byte_limit_is_exact() {
    let mut file = encoded(RgbImage::new(8, 8), ImageFormat::Png);
    file.resize(MAX_BYTES, 0);
    assert!(prepare(&file).is_ok());
    file.push(0);
    assert_eq!(
        refusal(&file).to_string(),
        "This file is larger than 30 MB. Save a smaller copy and add that."
    );
}

//! Sound files from print shops, scanners and converters, which must not change without a word.

use std::io::Cursor;

use image::codecs::webp::WebPEncoder;
use image::{DynamicImage, ExtendedColorType, ImageEncoder, RgbImage};
use jpeg_encoder::{ColorType, Encoder, SamplingFactor};
use rankwise_pictures::{PictureError, prepare};
use tiff::encoder::{TiffEncoder, colortype};
use tiff::tags::Tag;

/// What the profile makes of full cyan: L* 54, a* −37, b* −50, as on coated paper.
const PRINTED_CYAN: [u8; 3] = [0, 149, 216];

fn largest(file: &[u8]) -> RgbImage {
    let rendition = prepare(file).unwrap().renditions.pop().unwrap();
    image::load_from_memory(&rendition.bytes).map(DynamicImage::into_rgb8).unwrap()
}

#[track_caller]
fn assert_colour(file: &[u8], expected: [u8; 3]) {
    let pixels = largest(file);
    for found in [pixels[(2, 2)], pixels[(pixels.width() - 2, pixels.height() - 2)]] {
        assert!(found.0.iter().zip(expected).all(|(a, b)| a.abs_diff(b) < 12), "{found:?}");
    }
}

/// An ICC profile whose table has two levels of each ink.
fn ink_profile() -> Vec<u8> {
    let numbers = |all: &[u32]| Vec::from_iter(all.iter().flat_map(|it| it.to_be_bytes()));
    let (one, ramps) = (1 << 16, |count| Vec::from_iter(0..=u8::MAX).repeat(count));
    let lab = |inks| match inks {
        0b0000 => [255, 128, 128],
        0b1000 => [138, 91, 78],
        _ => [20, 128, 128],
    };
    let table = [
        b"mft1\0\0\0\0\x04\x03\x02\0".to_vec(),
        numbers(&[one, 0, 0, 0, one, 0, 0, 0, one]),
        ramps(4),
        (0..16).flat_map(lab).collect(),
        ramps(3),
    ]
    .concat();
    let (start, length) = (128 + 4 + 24, table.len() as u32);
    let mut header = [numbers(&[start + length, 0, 2 << 24]), b"prtrCMYKLab ".to_vec()].concat();
    header.extend([&[7, 234, 0, 1, 0, 1, 0, 0, 0, 0, 0, 0][..], b"acsp", &[0; 28]].concat());
    header.extend(numbers(&[0xF6D6, one, 0xD32D]));
    header.resize(128, 0);
    let tag = |name: &[u8]| [name, &numbers(&[start, length])].concat();
    [header, numbers(&[2]), tag(b"A2B0"), tag(b"A2B1"), table].concat()
}

fn jpeg(
    pixel: &[u8],
    colours: ColorType,
    set_up: impl FnOnce(&mut Encoder<&mut Vec<u8>>),
) -> Vec<u8> {
    let mut file = Vec::new();
    let mut encoder = Encoder::new(&mut file, 95);
    set_up(&mut encoder);
    encoder.encode(&pixel.repeat(70 * 50), 70, 50, colours).unwrap();
    file
}

#[test]
fn printing_inks_follow_their_profile() {
    let (cyan, profile) = ([255, 0, 0, 0], ink_profile());
    for colours in [ColorType::Cmyk, ColorType::CmykAsYcck] {
        assert_colour(
            &jpeg(&cyan, colours, |it| it.add_icc_profile(&profile).unwrap()),
            PRINTED_CYAN,
        );
        assert_colour(&jpeg(&cyan, colours, |_| ()), [0, 255, 255]);
        let broken = jpeg(&cyan, colours, |it| it.add_icc_profile(&profile[..200]).unwrap());
        assert_eq!(prepare(&broken).unwrap_err(), PictureError::UnusualEncoding);
    }

    let mut file = Cursor::new(Vec::new());
    let mut encoder = TiffEncoder::new(&mut file).unwrap();
    let mut image = encoder.new_image::<colortype::CMYK8>(70, 50).unwrap();
    image.encoder().write_tag(Tag::IccProfile, &profile[..]).unwrap();
    image.write_data(&cyan.repeat(70 * 50)).unwrap();
    assert_colour(file.get_ref(), PRINTED_CYAN);
}

#[test]
fn greys_follow_their_profile() {
    // Half the light, which sRGB stores as 188.
    let linear = moxcms::ColorProfile::new_gray_with_gamma(1.0).encode().unwrap();
    assert_colour(
        &jpeg(&[128], ColorType::Luma, |it| it.add_icc_profile(&linear).unwrap()),
        [188; 3],
    );
}

#[test]
fn a_jpeg_may_have_a_scan_for_each_component() {
    for sampling in [SamplingFactor::F_2_2, SamplingFactor::F_2_1, SamplingFactor::F_1_1] {
        for is_progressive in [false, true] {
            let file = jpeg(&[200, 40, 90], ColorType::Rgb, |it| {
                it.set_sampling_factor(sampling);
                it.set_progressive(is_progressive);
                // This encoder then writes the components one after another.
                it.set_optimized_huffman_tables(true);
            });
            assert!(file.windows(2).filter(|it| *it == [0xFF, 0xDA]).count() >= 3);
            assert_colour(&file, [200, 40, 90]);
        }
    }
}

#[test]
fn a_tiffs_thumbnail_is_passed_over_and_its_first_page_is_not() {
    let size_of = |images: &[(u32, u32, u32)]| {
        let mut file = Cursor::new(Vec::new());
        let mut encoder = TiffEncoder::new(&mut file).unwrap();
        for &(width, height, kind) in images {
            let mut image = encoder.new_image::<colortype::Gray8>(width, height).unwrap();
            image.encoder().write_tag(Tag::NewSubfileType, kind).unwrap();
            image.write_data(&vec![90; (width * height) as usize]).unwrap();
        }
        prepare(file.get_ref()).map(|_| largest(file.get_ref()).dimensions())
    };
    assert_eq!(size_of(&[(160, 120, 1), (640, 480, 0)]), Ok((640, 480)));
    assert_eq!(size_of(&[(160, 120, 0), (640, 480, 0)]), Ok((640, 480)));
    assert_eq!(size_of(&[(300, 400, 2), (640, 480, 2)]), Ok((300, 400)));
    assert_eq!(size_of(&[(160, 120, 1)]), Err(PictureError::UnusualEncoding));
}

#[test]
fn a_webp_is_turned_upright_with_or_without_a_prefix_to_its_exif() {
    let exif = b"II*\0\x08\0\0\0\x01\0\x12\x01\x03\0\x01\0\0\0\x06\0\0\0\0\0\0\0";
    for prefix in [&b""[..], b"Exif\0\0"] {
        let mut file = Vec::new();
        let mut encoder = WebPEncoder::new_lossless(&mut file);
        encoder.set_exif_metadata([prefix, exif].concat()).unwrap();
        encoder.write_image(&[90; 3 * 40 * 20], 40, 20, ExtendedColorType::Rgb8).unwrap();
        assert_eq!(largest(&file).dimensions(), (20, 40));
    }
}

use image::{
    DynamicImage, GenericImageView, GrayImage, ImageEncoder, ImageFormat, Luma, Rgb, RgbImage,
    Rgba, RgbaImage,
};
use moxcms::ColorProfile;
use rankwise_pictures::{Size, prepare};

use crate::files::{encoded, jpeg_with, jpeg_with_exif, largest, photograph, pixels_of};

fn dimensions(file: &[u8]) -> Vec<(u32, u32)> {
    prepare(file).unwrap().renditions.iter().map(|one| pixels_of(one).dimensions()).collect()
}

fn media_types(file: &[u8]) -> Vec<&'static str> {
    prepare(file).unwrap().renditions.iter().map(|one| one.media_type).collect()
}

#[track_caller]
fn assert_colour(pixels: &DynamicImage, (x, y): (u32, u32), expected: [u8; 3]) {
    let actual = pixels.get_pixel(x, y).0;
    let is_close = actual.iter().zip(expected).all(|(got, want)| got.abs_diff(want) <= 4);
    assert!(is_close, "{actual:?} is not {expected:?}");
}

#[test]
fn every_format_gives_every_size_without_enlarging() {
    use ImageFormat::{Bmp, Gif, Jpeg, Png, Tiff, WebP};
    for format in [Bmp, Gif, Jpeg, Png, Tiff, WebP] {
        let file = encoded(RgbImage::from_pixel(300, 600, Rgb([200, 90, 30])), format);
        assert_eq!(
            dimensions(&file),
            [(80, 160), (160, 320), (240, 480), (300, 600), (300, 600)],
            "{format:?}"
        );
        assert_colour(&largest(&file), (150, 300), [200, 90, 30]);
        let sizes: Vec<_> = prepare(&file).unwrap().renditions.iter().map(|one| one.size).collect();
        assert_eq!(sizes, Size::ALL);
    }
}

#[test]
fn a_fifty_megapixel_photograph_is_accepted() {
    let file = encoded(GrayImage::from_pixel(8192, 6144, Luma([90])), ImageFormat::Jpeg);
    assert_eq!(dimensions(&file), [(160, 120), (320, 240), (480, 360), (720, 540), (1280, 960)]);
}

#[test]
fn a_thin_strip_keeps_one_row() {
    let file = encoded(RgbImage::new(9000, 1), ImageFormat::Png);
    assert_eq!(dimensions(&file), [(160, 1), (320, 1), (480, 1), (720, 1), (1280, 1)]);
}

#[test]
fn sixteen_bit_colour_is_read() {
    let deep = DynamicImage::from(RgbImage::from_pixel(8, 8, Rgb([10, 120, 240]))).into_rgb16();
    assert_colour(&largest(&encoded(deep, ImageFormat::Png)), (4, 4), [10, 120, 240]);
}

#[test]
fn all_eight_orientations_come_out_upright() {
    let stored = RgbImage::from_fn(64, 32, |x, y| Rgb([if x < 16 && y < 16 { 255 } else { 0 }; 3]));
    // Where the EXIF standard puts the stored top left corner.
    let corners = [(4, 4), (60, 4), (60, 28), (4, 28), (4, 4), (28, 4), (28, 60), (4, 60)];
    for (orientation, corner) in (1..).zip(corners) {
        let upright = largest(&jpeg_with_exif(&stored, orientation, b""));
        assert_eq!(upright.dimensions(), if orientation <= 4 { (64, 32) } else { (32, 64) });
        assert_colour(&upright, corner, [255; 3]);
    }
}

#[test]
fn metadata_and_appended_clips_leave_no_trace() {
    let pixels = photograph(200, 100);
    let plain = jpeg_with(&pixels, |_| {});
    let mut tagged = jpeg_with_exif(&pixels, 1, b"Taken at 12 Home Street");
    tagged.extend(b"a video clip");
    assert_eq!(prepare(&tagged).unwrap(), prepare(&plain).unwrap());
}

#[test]
fn a_wide_gamut_is_converted_and_a_broken_profile_ignored() {
    let pixels = RgbImage::from_pixel(16, 16, Rgb([200, 100, 50]));
    let with_profile =
        |profile| largest(&jpeg_with(&pixels, |encoder| encoder.set_icc_profile(profile).unwrap()));

    // From the Display P3 to sRGB matrix, applied in linear light.
    let display_p3 = ColorProfile::new_display_p3().encode().unwrap();
    assert_colour(&with_profile(display_p3), (8, 8), [215, 93, 31]);
    assert_colour(&with_profile(vec![7; 200]), (8, 8), [200, 100, 50]);
}

#[test]
fn photographs_become_jpeg_even_with_an_unused_alpha_channel() {
    let opaque = DynamicImage::from(photograph(600, 400)).into_rgba8();
    assert_eq!(media_types(&encoded(opaque, ImageFormat::Png)), ["image/jpeg"; 5]);
}

#[test]
fn flat_graphics_stay_png() {
    let stripes = RgbImage::from_fn(150, 150, |x, _| Rgb([if x % 10 < 5 { 255 } else { 0 }, 0, 0]));
    assert_eq!(media_types(&encoded(stripes, ImageFormat::Png)), ["image/png"; 5]);
}

#[test]
fn transparency_is_kept_and_hidden_colour_does_not_bleed() {
    let (red, hidden_green) = (Rgba([255, 0, 0, 255]), Rgba([0, 255, 0, 0]));
    let cut_out = RgbaImage::from_fn(1000, 100, |x, _| if x < 503 { red } else { hidden_green });
    let picture = prepare(&encoded(cut_out, ImageFormat::Png)).unwrap();
    for rendition in &picture.renditions {
        let pixels = pixels_of(rendition).into_rgba8();
        assert_eq!(*pixels.get_pixel(0, 0), red);
        assert_eq!(pixels.get_pixel(pixels.width() - 1, 0)[3], 0);
        assert!(
            pixels.pixels().all(|pixel| pixel[3] == 0 || *pixel == Rgba([255, 0, 0, pixel[3]]))
        );
    }
}

#[test]
fn fine_detail_is_averaged_rather_than_sampled() {
    let checks =
        GrayImage::from_fn(1000, 1000, |x, y| Luma([if (x + y) % 2 == 0 { 255 } else { 0 }]));
    let picture = prepare(&encoded(checks, ImageFormat::Png)).unwrap();
    let small = pixels_of(&picture.renditions[0]).into_luma8();
    assert!(small.pixels().all(|pixel| pixel[0].abs_diff(128) < 16));
}

//! Renditions carry no colour profile, so browsers take them as sRGB. Without
//! a conversion, the wide-gamut photographs of a phone would look washed out.

use image::DynamicImage;
use moxcms::{ColorProfile, DataColorSpace, Layout, TransformOptions};

/// Leaves the pixels as they are if the profile is unreadable or does not describe RGB.
pub fn convert_to_srgb(pixels: &mut DynamicImage, icc_profile: &[u8]) {
    let (layout, samples): (_, &mut [u8]) = match pixels {
        DynamicImage::ImageRgb8(rgb) => (Layout::Rgb, rgb),
        DynamicImage::ImageRgba8(rgba) => (Layout::Rgba, rgba),
        _ => return,
    };
    if let Some(converted) = in_srgb(samples, layout, icc_profile) {
        samples.copy_from_slice(&converted);
    }
}

fn in_srgb(samples: &[u8], layout: Layout, icc_profile: &[u8]) -> Option<Vec<u8>> {
    let profile = ColorProfile::new_from_slice(icc_profile).ok()?;
    if profile.color_space != DataColorSpace::Rgb {
        return None;
    }
    let srgb = ColorProfile::new_srgb();
    let transform =
        profile.create_transform_8bit(layout, &srgb, layout, TransformOptions::default()).ok()?;
    let mut converted = vec![0; samples.len()];
    transform.transform(samples, &mut converted).ok()?;
    Some(converted)
}

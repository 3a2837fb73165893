//! Renditions carry no colour profile, so browsers take them as sRGB. Without
//! a conversion, the wide-gamut photographs of a phone would look washed out.

use image::DynamicImage;
use moxcms::{ColorProfile, DataColorSpace, Layout, TransformOptions};

use crate::PictureError;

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

/// From cyan, magenta, yellow and black to sRGB. With no profile, the inks are taken to be pure.
pub fn from_inks(inks: &[u8], icc_profile: Option<&[u8]>) -> Result<Vec<u8>, PictureError> {
    let Some(profile) = icc_profile else {
        let left = |ink: u8, black: u8| (u32::from(!ink) * u32::from(!black) / 255) as u8;
        return Ok(inks
            .chunks_exact(4)
            .flat_map(|it| [0, 1, 2].map(|at| left(it[at], it[3])))
            .collect());
    };
    let converted = || {
        let profile = ColorProfile::new_from_slice(profile)
            .ok()
            .filter(|it| it.color_space == DataColorSpace::Cmyk)?;
        let srgb = ColorProfile::new_srgb();
        // It takes any four channels by this name.
        let transform = profile.create_transform_8bit(
            Layout::Rgba,
            &srgb,
            Layout::Rgb,
            TransformOptions::default(),
        );
        let mut colours = vec![0; inks.len() / 4 * 3];
        transform.ok()?.transform(inks, &mut colours).ok().map(|()| colours)
    };
    converted().ok_or(PictureError::UnusualEncoding)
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

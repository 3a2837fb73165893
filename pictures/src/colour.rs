//! Renditions carry no colour profile, so browsers take them as sRGB. Without
//! a conversion, the wide-gamut photographs of a phone would look washed out.

use image::DynamicImage;
use moxcms::{ColorProfile, DataColorSpace, Layout, TransformOptions};

use crate::PictureError;

/// Leaves the pixels as they are if the profile is unreadable or describes neither RGB nor grey.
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
    let profile = ColorProfile::new_from_slice(profile)
        .ok()
        .filter(|it| it.color_space == DataColorSpace::Cmyk);
    // The library takes any four channels by the name RGBA.
    let colours =
        profile.and_then(|profile| transformed(inks, &profile, Layout::Rgba, Layout::Rgb));
    colours.ok_or(PictureError::UnusualEncoding)
}

fn in_srgb(samples: &[u8], layout: Layout, icc_profile: &[u8]) -> Option<Vec<u8>> {
    let profile = ColorProfile::new_from_slice(icc_profile).ok()?;
    match profile.color_space {
        DataColorSpace::Rgb => transformed(samples, &profile, layout, layout),
        DataColorSpace::Gray => {
            let levels = Vec::from_iter(0..=u8::MAX);
            let levels = transformed(&levels, &profile, Layout::Gray, Layout::Rgb)?;
            let convert = |(at, &sample): (usize, &u8)| match at % layout.channels() {
                3 => sample,
                _ => levels[3 * usize::from(sample)],
            };
            Some(samples.iter().enumerate().map(convert).collect())
        }
        _ => None,
    }
}

fn transformed(
    samples: &[u8],
    profile: &ColorProfile,
    from: Layout,
    to: Layout,
) -> Option<Vec<u8>> {
    let (srgb, options) = (ColorProfile::new_srgb(), TransformOptions::default());
    let mut converted = vec![0; samples.len() / from.channels() * to.channels()];
    profile
        .create_transform_8bit(from, &srgb, to, options)
        .ok()?
        .transform(samples, &mut converted)
        .ok()?;
    Some(converted)
}

use image::DynamicImage;
use image::imageops::FilterType;

/// Plain averaging, which is fast and needs no working memory, brings a
/// picture down to this multiple of its final size. Lanczos does the rest.
const OVERSAMPLING: u32 = 2;

/// Shrinks a picture, in proportion, until neither side exceeds `longest_side`.
pub fn fit(mut pixels: DynamicImage, longest_side: u32) -> DynamicImage {
    let present_side = pixels.width().max(pixels.height());
    if present_side <= longest_side {
        return pixels;
    }
    let scale = f64::from(longest_side) / f64::from(present_side);
    let [width, height] = [pixels.width(), pixels.height()]
        .map(|side| (f64::from(side) * scale).round().max(1.0) as u32);

    // Weighting by opacity keeps the colour of invisible pixels out of the edges.
    map_colours(&mut pixels, |colour, alpha| (colour * alpha + 127) / 255);
    if present_side >= 2 * OVERSAMPLING * longest_side {
        pixels = pixels.thumbnail_exact(
            pixels.width().min(OVERSAMPLING * width),
            pixels.height().min(OVERSAMPLING * height),
        );
    }
    pixels = pixels.resize_exact(width, height, FilterType::Lanczos3);
    map_colours(&mut pixels, |colour, alpha| {
        (colour * 255 + alpha / 2).checked_div(alpha).unwrap_or(0)
    });
    pixels
}

/// Recomputes each colour sample from itself and its pixel's alpha, if there is one.
fn map_colours(pixels: &mut DynamicImage, map: impl Fn(u32, u32) -> u32) {
    let Some(rgba) = pixels.as_mut_rgba8() else { return };
    for pixel in rgba.pixels_mut() {
        let [colours @ .., alpha] = &mut pixel.0;
        for colour in colours {
            *colour = map(u32::from(*colour), u32::from(*alpha)).min(255) as u8;
        }
    }
}

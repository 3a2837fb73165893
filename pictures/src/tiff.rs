//! A TIFF holds several images, of which the first may be a thumbnail, and may be in printing inks.

use std::borrow::Cow;
use std::io::Cursor;

use image::{DynamicImage, RgbImage};
use tiff::ColorType;
use tiff::decoder::{Decoder, DecodingResult, Limits};
use tiff::tags::Tag;

use crate::PictureError;
use crate::colour::from_inks;

/// Of the images in a file, those that are looked at.
const MOST_IMAGES: usize = 32;
/// In `NewSubfileType`: it is a smaller copy of another image.
const REDUCED: u32 = 1;

struct Image {
    offset: u64,
    size: (u32, u32),
    is_reduced: bool,
}

/// The file, with its header pointing past any thumbnail. Of several pages, the first is taken.
pub fn past_thumbnail(bytes: &[u8]) -> Result<Cow<'_, [u8]>, PictureError> {
    let images = images(bytes);
    let Some(first) = images.first() else { return Ok(bytes.into()) };
    // Some programs do not mark their thumbnails.
    let is_larger_copy = |other: &&Image| {
        let [(w, h), (other_w, other_h)] =
            [first, other].map(|it| (f64::from(it.size.0), f64::from(it.size.1)));
        other_w >= 2.0 * w && (other_h * w / other_w - h).abs() <= 1.0
    };
    let mut whole = images.iter().filter(|it| !it.is_reduced);
    let main = match first.is_reduced {
        // A camera's raw file, whose main image cannot be read.
        true => whole.next().ok_or(PictureError::UnusualEncoding)?,
        false => whole.find(is_larger_copy).unwrap_or(first),
    };
    Ok(if main.offset == first.offset {
        bytes.into()
    } else {
        starting_at(bytes, main.offset).into()
    })
}

/// `None` unless it is in printing inks and has their profile.
pub fn decode_inks(
    bytes: &[u8],
    profile: Option<&[u8]>,
) -> Result<Option<DynamicImage>, PictureError> {
    let damaged = |_| PictureError::Damaged;
    // Its size has been checked.
    let mut decoder =
        Decoder::new(Cursor::new(bytes)).map_err(damaged)?.with_limits(Limits::unlimited());
    if profile.is_none() || !matches!(decoder.colortype(), Ok(ColorType::CMYK(_))) {
        return Ok(None);
    }
    let (width, height) = decoder.dimensions().map_err(damaged)?;
    let inks = match decoder.read_image().map_err(damaged)? {
        DecodingResult::U8(inks) => inks,
        DecodingResult::U16(inks) => inks.into_iter().map(|ink| (ink >> 8) as u8).collect(),
        _ => return Err(PictureError::UnusualEncoding),
    };
    // There are too few if each ink has a plane of its own.
    let pixels = RgbImage::from_raw(width, height, from_inks(&inks, profile)?);
    Ok(Some(pixels.ok_or(PictureError::UnusualEncoding)?.into()))
}

/// The profile of its first image.
pub fn profile(bytes: &[u8]) -> Option<Vec<u8>> {
    Decoder::new(Cursor::new(bytes)).ok()?.get_tag_u8_vec(Tag::IccProfile).ok()
}

/// Those that can be read: the chain of pages, and then any that hang from the first.
fn images(bytes: &[u8]) -> Vec<Image> {
    let describe = |decoder: &mut Decoder<Cursor<&[u8]>>| {
        let is_reduced = decoder.get_tag_u32(Tag::NewSubfileType).is_ok_and(|it| it & REDUCED != 0);
        Some(Image {
            offset: decoder.ifd_pointer()?.0,
            size: decoder.dimensions().ok()?,
            is_reduced,
        })
    };
    let Ok(mut decoder) = Decoder::new(Cursor::new(bytes)) else { return Vec::new() };
    let below = decoder.get_tag_u64_vec(Tag::SubIfd).unwrap_or_default();
    let mut images = Vec::from_iter(describe(&mut decoder));
    while images.len() < MOST_IMAGES && decoder.more_images() && decoder.next_image().is_ok() {
        images.extend(describe(&mut decoder));
    }
    for offset in below.into_iter().take(MOST_IMAGES) {
        let moved = starting_at(bytes, offset);
        images.extend(Decoder::new(Cursor::new(&moved[..])).ok().as_mut().and_then(describe));
    }
    images
}

fn starting_at(bytes: &[u8], offset: u64) -> Vec<u8> {
    let (mut bytes, is_little_endian) = (bytes.to_vec(), bytes.starts_with(b"II"));
    let field = if bytes[2..4].contains(&43) { &mut bytes[8..16] } else { &mut bytes[4..8] };
    field.copy_from_slice(&offset.to_le_bytes()[..field.len()]);
    if !is_little_endian {
        field.reverse();
    }
    bytes
}

//! The JPEGs that the usual decoder gets wrong, which a slower one reads: those in printing inks,
//! and those with a scan for each component.

use image::{DynamicImage, RgbImage};
use jpeg_decoder::{Decoder, PixelFormat};

use crate::colour::from_inks;
use crate::{MAX_PIXELS, PictureError};

const START_OF_SCAN: u8 = 0xDA;
/// That decoder holds each sample up to four times.
const MOST_SAMPLES: u64 = 2 * MAX_PIXELS;

/// Each segment's marker, with all that follows its length, up to the first scan's.
fn segments(bytes: &[u8]) -> impl Iterator<Item = (u8, &[u8])> {
    let mut rest = bytes.get(2..).unwrap_or_default();
    std::iter::from_fn(move || {
        loop {
            match *rest {
                [] => return None,
                [0xFF, marker @ 0xC0..=0xFE, high, low, ref body @ ..] => {
                    let next = rest.get(2 + usize::from(u16::from_be_bytes([high, low]))..);
                    rest = next.filter(|_| marker != START_OF_SCAN).unwrap_or_default();
                    return Some((marker, body));
                }
                _ => rest = &rest[1..],
            }
        }
    })
}

/// The decoder pads a JPEG that was cut short without saying so, so look for the end marker.
///
/// It need not be last, as phones append video clips. Nor does one in the
/// header count, as that belongs to an embedded thumbnail.
pub fn is_complete(bytes: &[u8]) -> bool {
    const END_OF_IMAGE: [u8; 2] = [0xFF, 0xD9];
    let scans = segments(bytes).find(|(marker, _)| *marker == START_OF_SCAN);
    scans.is_some_and(|(_, scans)| scans.windows(2).any(|pair| pair == END_OF_IMAGE))
}

/// `None` for a JPEG that the usual decoder reads well.
pub fn decode_unusual(
    bytes: &[u8],
    profile: Option<&[u8]>,
) -> Result<Option<DynamicImage>, PictureError> {
    let of = |markers: &[u8]| segments(bytes).find(|it| markers.contains(&it.0)).map(|it| it.1);
    let (Some(&[_, h1, h0, w1, w0, components, ..]), Some(&[in_first_scan, ..])) =
        (of(&[0xC0, 0xC1, 0xC2]), of(&[START_OF_SCAN]))
    else {
        return Ok(None);
    };
    if components != 4 && in_first_scan >= components {
        return Ok(None);
    }
    let [width, height] = [[w1, w0], [h1, h0]].map(|it| u32::from(u16::from_be_bytes(it)));
    if u64::from(width) * u64::from(height) * u64::from(components) > MOST_SAMPLES {
        return Err(PictureError::TooMuchMemory);
    }
    let mut decoder = Decoder::new(bytes);
    let samples = decoder.decode().map_err(|error| match error {
        jpeg_decoder::Error::Unsupported(_) => PictureError::UnusualEncoding,
        _ => PictureError::Damaged,
    })?;
    let samples = match decoder.info().map(|info| info.pixel_format) {
        Some(PixelFormat::RGB24) => samples,
        Some(PixelFormat::CMYK32) => from_inks(&samples, profile)?,
        _ => return Err(PictureError::UnusualEncoding),
    };
    Ok(Some(RgbImage::from_raw(width, height, samples).ok_or(PictureError::Damaged)?.into()))
}

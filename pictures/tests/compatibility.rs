//! The public interface of release 0.1.0. Never edit this test: whatever stops it from compiling or
//! passing would also break somebody's program.

use std::panic::{RefUnwindSafe, UnwindSafe};
use std::{error::Error, fmt::Debug, hash::Hash};

use rankwise_pictures::demo::{Drawing, drawings};
use rankwise_pictures::{
    MAX_BYTES, MAX_PIXELS, Picture, PictureError, Rendition, Size, name_from_file, prepare,
};

const _: fn(&[u8]) -> Result<Picture, PictureError> = prepare;
const _: fn(&str) -> String = name_from_file;
const _: fn() -> Vec<Drawing> = drawings;
const _: fn(Size) -> u32 = Size::longest_side;
const _: [Size; 5] = Size::ALL;

// A program may build these by literals, so they can neither lose nor gain a field.
const _: fn(Vec<Rendition>) -> Picture = |renditions| Picture { renditions };
const _: fn(Size, &'static str, Vec<u8>) -> Rendition =
    |size, media_type, bytes| Rendition { size, media_type, bytes };
const _: fn(Rendition) -> &'static str = |rendition| rendition.media_type;
const _: fn(&'static str, f64, Vec<u8>) -> Drawing =
    |name, appeal, png| Drawing { name, appeal, png };
const _: fn(Drawing) -> &'static str = |drawing| drawing.name;

// A program may match this without `_`, so it cannot gain a variant.
const _: fn(PictureError) -> Option<(u32, u32)> = |error| match error {
    PictureError::TooManyPixels { width, height } => Some((width, height)),
    PictureError::Empty
    | PictureError::TooManyBytes
    | PictureError::TooMuchMemory
    | PictureError::Damaged
    | PictureError::NotAPicture
    | PictureError::UnusualEncoding
    | PictureError::Heic
    | PictureError::Avif
    | PictureError::Svg
    | PictureError::Pdf => None,
};
const _: fn(u32, u32) -> PictureError =
    |width, height| PictureError::TooManyPixels { width, height };

const _: () = {
    const fn automatic<T: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe>() {}
    const fn value<T: Clone + Debug + Eq>() {}
    const fn key<T: Copy + Hash>() {}
    const fn error<T: Error>() {}
    automatic::<(Drawing, Picture, PictureError, Rendition, Size)>();
    value::<(Picture, PictureError, Rendition, Size)>();
    key::<Size>();
    error::<PictureError>();
};

#[test]
fn sizes_keep_the_sides_that_stored_pictures_have() {
    const LARGEST: u32 = Size::LARGEST.longest_side();
    assert_eq!(Size::ALL.map(Size::longest_side), [160, 320, 480, 720, 1280]);
    assert_eq!(LARGEST, 1280);
}

#[test]
fn the_limits_do_not_shrink() {
    let (bytes, pixels): (usize, u64) = (MAX_BYTES, MAX_PIXELS);
    assert!(bytes >= 30_000_000 && pixels >= 120_000_000);
    assert_eq!(prepare(&vec![0; bytes + 1]), Err(PictureError::TooManyBytes));
}

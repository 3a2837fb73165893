//! Puts all the demo's drawings on one sheet, to judge them side by side:
//!
//! `cargo run -p rankwise-pictures --example contact_sheet -- sheet.png`

use std::error::Error;

use image::{GenericImage, RgbImage};
use rankwise_pictures::demo;

const COLUMNS: u32 = 6;
const CELL: u32 = 320;

fn main() -> Result<(), Box<dyn Error>> {
    let path = std::env::args().nth(1).ok_or("Name the PNG file to write.")?;
    let drawings = demo::drawings();
    let rows = u32::try_from(drawings.len())?.div_ceil(COLUMNS);
    let mut sheet = RgbImage::new(COLUMNS * CELL, rows * CELL);
    for (index, drawing) in (0..).zip(&drawings) {
        let picture = image::load_from_memory(&drawing.png)?;
        let cell = picture.resize(CELL, CELL, image::imageops::CatmullRom).into_rgb8();
        sheet.copy_from(&cell, index % COLUMNS * CELL, index / COLUMNS * CELL)?;
    }
    Ok(sheet.save(path)?)
}

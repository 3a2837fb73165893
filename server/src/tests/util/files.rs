//! Files to upload, and the insides of those that download.

use std::{collections::BTreeMap, io::Cursor};

use image::{ImageFormat, Rgb, RgbImage};
use rankwise_formats::{Archive, ArchiveWriter};

pub fn png(shade: u8) -> Vec<u8> {
    let mut file = Cursor::new(Vec::new());
    RgbImage::from_pixel(30, 20, Rgb([shade, 90, 90]))
        .write_to(&mut file, ImageFormat::Png)
        .unwrap();
    file.into_inner()
}

pub fn zip(files: &[(&str, &[u8])]) -> Vec<u8> {
    let mut archive = ArchiveWriter::new(Vec::new());
    files.iter().for_each(|(name, bytes)| archive.add(name, bytes).unwrap());
    archive.finish().unwrap()
}

/// Each file's content as text, by name.
pub fn unzip(bytes: &[u8]) -> BTreeMap<String, String> {
    let mut archive = Archive::open(bytes).unwrap();
    let names: Vec<String> = archive.names().map(String::from).collect();
    let file = |name: String| {
        let text = String::from_utf8_lossy(&archive.read(&name, 1 << 24).unwrap()).into();
        (name, text)
    };
    names.into_iter().map(file).collect()
}

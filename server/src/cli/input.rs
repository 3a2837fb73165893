//! Reading a file of rankings.

use std::{
    fs::File,
    io::{self, Read},
    path::Path,
};

use anyhow::{Context, Result};
use rankwise_formats::{Dataset, MAX_BYTES, ReadOptions, read_long_csv_with};

/// `-` is standard input. Warnings go to standard error.
pub fn read_rankings(path: &Path, item_set: Option<&str>) -> Result<Dataset> {
    let source = || format!("cannot read {}", path.display());
    let bytes = read(path).with_context(source)?;
    let data = read_long_csv_with(&bytes, &ReadOptions { item_set }).with_context(source)?;
    super::warn(&data.warnings);
    Ok(data)
}

/// Stops one byte past the limit, which is enough for the reader to refuse the file.
fn read(path: &Path) -> io::Result<Vec<u8>> {
    let source: Box<dyn Read> =
        if path == "-" { Box::new(io::stdin()) } else { Box::new(File::open(path)?) };
    let mut bytes = Vec::new();
    source.take(MAX_BYTES as u64 + 1).read_to_end(&mut bytes)?;
    Ok(bytes)
}

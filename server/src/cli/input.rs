//! Reading a file of rankings.

use std::{
    fs::File,
    io::{self, Read},
    path::Path,
};

use anyhow::{Context, Result};
use clap::Args;
use rankwise_formats::{Cells, Dataset, MAX_BYTES, ReadOptions, Unlisted};
use rankwise_report::{FileError, FittedFile, UNWATCHED, fit_file};
use rankwise_wire::Settings;

use super::output::{refuse, warn};

#[derive(Args, Clone, Default, PartialEq)]
#[command(next_help_heading = "Reading the file")]
pub struct Reading {
    /// What it means that an answer leaves an item out: `not-shown`, or `below` those ranked
    #[arg(long, value_name = "MEANING")]
    unlisted: Option<Unlisted>,
    /// What the cells hold: each item's rank (`ranks`), or the item in each place (`orderings`)
    #[arg(long, value_name = "CONTENT")]
    cells: Option<Cells>,
    /// The question, trait or item set to read, by part of its code or text
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    question: Option<String>,
    /// The sheet of a workbook, or the file in a zip
    #[arg(long, value_name = "NAME", allow_hyphen_values = true)]
    sheet: Option<String>,
}

impl Reading {
    /// Warnings go to standard error.
    pub fn read(&self, path: &Path) -> Result<Dataset> {
        let data = parsed(path, |bytes| Ok(rankwise_formats::read(bytes, &self.options())?))?;
        warn(&data.notices());
        Ok(data)
    }

    /// Likewise. `path` is where the bytes came from.
    pub fn fit(&self, path: &Path, bytes: Vec<u8>, settings: &Settings) -> Result<FittedFile> {
        match fit_file(bytes, &self.options(), settings, UNWATCHED) {
            Ok(fitted) => {
                warn(&fitted.report.warnings);
                Ok(fitted)
            }
            Err(FileError::Refused { refusal, notices, .. }) => {
                warn(&notices);
                Err(refuse(refusal))
            }
            Err(error) => Err(error).context(cannot_read(path)),
        }
    }

    fn options(&self) -> ReadOptions {
        let Self { unlisted, cells, question, sheet } = self.clone();
        ReadOptions { unlisted, cells, question, sheet }
    }
}

pub fn parsed<T>(path: &Path, parse: impl FnOnce(&[u8]) -> Result<T>) -> Result<T> {
    parse(&contents(path)?).with_context(|| cannot_read(path))
}

/// `-` is standard input.
pub fn contents(path: &Path) -> Result<Vec<u8>> {
    bytes(path).with_context(|| cannot_read(path))
}

pub fn cannot_read(path: &Path) -> String {
    let name = if path == "-" { "standard input".into() } else { path.to_string_lossy() };
    format!("cannot read {name}")
}

/// Stops one byte past the limit, which is enough for the reader to refuse the file.
fn bytes(path: &Path) -> io::Result<Vec<u8>> {
    let source: Box<dyn Read> =
        if path == "-" { Box::new(io::stdin()) } else { Box::new(File::open(path)?) };
    let size = path.metadata().map_or(0, |file| file.len()).min(MAX_BYTES as u64);
    let mut bytes = Vec::with_capacity(size as usize + 1);
    source.take(MAX_BYTES as u64 + 1).read_to_end(&mut bytes)?;
    Ok(bytes)
}

//! Reading a file of rankings.

use std::{
    fs::File,
    io::{self, Read},
    path::Path,
};

use anyhow::{Context, Result};
use clap::Args;
use rankwise_engine::Model;
use rankwise_formats::{Cells, Dataset, MAX_BYTES, ReadOptions, Unlisted};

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
    pub fn read(&self, path: &Path) -> Result<Dataset> {
        parsed(path, |bytes| self.parse(bytes, Model::default()))
    }

    /// Warnings go to standard error.
    pub fn parse(&self, bytes: &[u8], model: Model) -> Result<Dataset> {
        let Self { unlisted, cells, question, sheet } = self.clone();
        let mut data =
            rankwise_formats::read(bytes, &ReadOptions { unlisted, cells, question, sheet })?;
        if model == Model::SelectionPreference {
            data = data.as_lists()?.into_owned();
        }
        super::warn(&data.notices());
        Ok(data)
    }
}

/// `-` is standard input.
pub fn parsed<T>(path: &Path, parse: impl FnOnce(&[u8]) -> Result<T>) -> Result<T> {
    let found = bytes(path).map_err(Into::into).and_then(|bytes| parse(&bytes));
    let name = if path == "-" { "standard input".into() } else { path.to_string_lossy() };
    found.with_context(|| format!("cannot read {name}"))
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

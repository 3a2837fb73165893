//! Reading a file of rankings.

use std::{
    fs::File,
    io::{self, IsTerminal, Read},
    path::Path,
};

use anyhow::{Context, Result};
use clap::Args;
use rankwise_formats::{
    Cells, Codes, Columns, Dataset, Encoding, MAX_BYTES, Reader, Role, Unlisted,
};
use rankwise_report::{FileError, FittedFile, UNWATCHED, fit_file};
use rankwise_wire::Settings;

use super::output::{escape_for_terminal, refuse, warn};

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
    /// What the columns of a table are, as in `winner=Kept,loser=Returned`
    #[arg(long, value_name = "ROLE=HEADING,…", long_help = roles_help())]
    columns: Option<Columns>,
    /// What the file's codes mean, as in `f=first,j=second,?=skip`, `same=tie` or `2=best`
    #[arg(long, value_name = "CODE=MEANING,…", allow_hyphen_values = true)]
    codes: Option<Codes>,
    /// The encoding of a text, such as `shift_jis` or `windows-1251` [default: a guess]
    #[arg(long, value_name = "NAME")]
    encoding: Option<Encoding>,
}

fn roles_help() -> String {
    let roles: Vec<_> = Role::all().map(Role::name).collect();
    format!(
        "What the columns of a table are, as in `winner=Kept,loser=Returned`. A heading may also be a \
         number, as in `#3`, or a range, as in `Tea..Milk`.\n\nRoles: {}",
        roles.join(", ")
    )
}

impl Reading {
    /// Warnings go to standard error.
    pub fn read(&self, path: &Path) -> Result<Dataset> {
        let data = parsed(path, |bytes| Ok(self.reader().read(bytes)?))?;
        warn(&data.notices());
        Ok(data)
    }

    /// Likewise. `path` is where the bytes came from.
    pub fn fit(&self, path: &Path, bytes: Vec<u8>, settings: &Settings) -> Result<FittedFile> {
        match fit_file(bytes, &self.reader(), settings, UNWATCHED) {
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

    fn reader(&self) -> Reader {
        let Self { unlisted, cells, question, sheet, columns, codes, encoding } = self.clone();
        let reader = Reader::new().unlisted(unlisted).cells(cells).question(question).sheet(sheet);
        reader.columns(columns).codes(codes).encoding(encoding)
    }
}

/// The line that readable output opens with.
pub fn what_was_read(data: &Dataset) -> String {
    escape_for_terminal(&rankwise_report::what_was_read(data))
}

/// Beside output that is for programs, that line goes only to a person who is watching.
pub fn tell_what_was_read(data: &Dataset) {
    if io::stderr().is_terminal() {
        eprintln!("{}", what_was_read(data));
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

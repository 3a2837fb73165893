//! The sheets of an `.xls` file.

use std::io::{Cursor, Read};

use calamine::{Reader, Xls, XlsError, XlsOptions};

use super::Page;
use super::sheet::{Sheet, damaged};
use super::workbook::{sheet_names, text_of};
use crate::error::{Fault, Result};
use crate::limits::MAX_BYTES;

pub(super) const SIGNATURE: &[u8] = b"\xd0\xcf\x11\xe0";
/// Of all sheets, with the empty ones between the others: one full sheet.
const MOST_CELLS: usize = 65_536 * 256;
/// The kinds of record, in MS-XLS, that hold the shared texts, go on with them, and use one.
const TEXTS: u16 = 0x00fc;
const MORE: u16 = 0x003c;
const TEXT_CELL: u16 = 0x00fd;

pub(super) fn sheets(bytes: &[u8]) -> Result<Vec<(String, Page<'static>)>> {
    let mut file = cfb::CompoundFile::open(Cursor::new(bytes)).map_err(damaged)?;
    let mut stream = Vec::new();
    let other =
        || Fault::OtherKind("an office document with a password, or of another kind than Excel's");
    let workbook =
        file.open_stream("Workbook").or_else(|_| file.open_stream("Book")).map_err(|_| other())?;
    workbook.take(bytes.len() as u64).read_to_end(&mut stream).map_err(damaged)?;
    // The library copies a shared text into every cell that uses it.
    if text_in_cells(&stream) > MAX_BYTES {
        return Err(Fault::TooLarge.into());
    }
    let mut options = XlsOptions::default();
    options.max_cells = MOST_CELLS;
    let mut workbook =
        Xls::new_with_options(Cursor::new(bytes), options).map_err(|error| match error {
            XlsError::CellLimitExceeded { .. } => Fault::LargeXls(MOST_CELLS).into(),
            other => damaged(other),
        })?;
    let (mut sheets, mut room) = (Vec::new(), MAX_BYTES);
    for name in sheet_names(workbook.sheets_metadata()) {
        let (cells, mut sheet) =
            (workbook.worksheet_range(&name).map_err(damaged)?, Sheet::with_room(room));
        let (top, left) = cells.start().unwrap_or_default();
        for (row, column, value) in cells.used_cells() {
            sheet.add(top + row as u32 + 1, left as usize + column, &text_of(&as_ref(value)))?;
        }
        let page = sheet.into_page();
        room -= page.text.len().min(room);
        sheets.push((name, page));
    }
    Ok(sheets)
}

fn as_ref(value: &calamine::Data) -> calamine::DataRef<'_> {
    use calamine::{Data, DataRef};
    match value {
        Data::Empty => DataRef::Empty,
        Data::String(text) | Data::DateTimeIso(text) | Data::DurationIso(text) => {
            DataRef::SharedString(text)
        }
        Data::Int(number) => DataRef::Int(*number),
        Data::Float(number) => DataRef::Float(*number),
        Data::Bool(truth) => DataRef::Bool(*truth),
        Data::DateTime(time) => DataRef::DateTime(*time),
        Data::Error(error) => DataRef::Error(error.clone()),
    }
}

/// Each record's kind and content.
fn records(mut stream: &[u8]) -> impl Iterator<Item = (u16, &[u8])> + Clone {
    std::iter::from_fn(move || {
        let (kind, length) = (number(&mut stream, 2)?, number(&mut stream, 2)?);
        Some((kind as u16, stream.split_off(..length)?))
    })
}

fn number(bytes: &mut &[u8], width: usize) -> Option<usize> {
    Some(
        bytes
            .split_off(..width)?
            .iter()
            .rev()
            .fold(0, |number, &byte| number << 8 | usize::from(byte)),
    )
}

/// The characters of shared texts, counted once for each cell that uses them.
fn text_in_cells(stream: &[u8]) -> usize {
    let mut rest = records(stream).skip_while(|(kind, _)| *kind != TEXTS);
    let first = rest.next().and_then(|(_, content)| content.get(8..)).unwrap_or_default();
    let mut texts = Texts { part: first, more: rest.take_while(|it| it.0 == MORE).map(|it| it.1) };
    let lengths: Vec<_> = std::iter::from_fn(|| texts.next_length()).collect();
    let cells = records(stream).filter(|(kind, _)| *kind == TEXT_CELL);
    let length = |(_, cell): (u16, &[u8])| lengths.get(number(&mut cell.get(6..)?, 4)?).copied();
    cells.map(|cell| length(cell).unwrap_or(u16::MAX.into())).sum()
}

/// The table of shared texts, which runs over several records.
struct Texts<'a, I> {
    part: &'a [u8],
    more: I,
}

impl<'a, I: Iterator<Item = &'a [u8]>> Texts<'a, I> {
    fn next_length(&mut self) -> Option<usize> {
        while self.part.is_empty() {
            self.part = self.more.next()?;
        }
        let (length, mut flags) = (number(&mut self.part, 2)?, number(&mut self.part, 1)?);
        let styles = if flags & 8 == 0 { 0 } else { 4 * number(&mut self.part, 2)? };
        let phonetics = if flags & 4 == 0 { 0 } else { number(&mut self.part, 4)? };
        let mut left = length;
        loop {
            let width = 1 + (flags & 1);
            let here = left.min(self.part.len() / width);
            (self.part, left) = (&self.part[here * width..], left - here);
            if left == 0 {
                break;
            }
            // A text that goes on says again how wide its characters are.
            self.part = self.more.next()?;
            flags = number(&mut self.part, 1)?;
        }
        let mut skipped = styles + phonetics;
        while skipped > self.part.len() {
            skipped -= self.part.len();
            self.part = self.more.next()?;
        }
        self.part = &self.part[skipped..];
        Some(length)
    }
}

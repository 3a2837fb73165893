//! The sheets of an xlsx file.

use std::borrow::Cow;
use std::io::Cursor;

use calamine::{DataRef, ExcelDateTime, Reader, SheetType, SheetVisible, Xlsx};

use super::Page;
use super::sheet::{Sheet, damaged};
use crate::error::Result;
use crate::limits::MAX_BYTES;

pub(crate) struct Workbook<'a>(Xlsx<Cursor<&'a [u8]>>);

impl<'a> Workbook<'a> {
    pub fn open(bytes: &'a [u8]) -> Result<Self> {
        Ok(Self(Xlsx::new(Cursor::new(bytes)).map_err(damaged)?))
    }

    pub fn sheet_names(&self) -> Vec<String> {
        sheet_names(self.0.sheets_metadata())
    }

    pub fn page(&mut self, name: &str) -> Result<Page<'static>> {
        let mut cells = self.0.worksheet_cells_reader(name).map_err(damaged)?;
        let mut sheet = Sheet::with_room(MAX_BYTES);
        while let Some(cell) = cells.next_cell().map_err(damaged)? {
            let (row, column) = cell.get_position();
            sheet.add(row.saturating_add(1), column as usize, &text_of(cell.get_value()))?;
        }
        Ok(sheet.into_page())
    }
}

/// Hidden sheets come last.
pub(super) fn sheet_names(sheets: &[calamine::Sheet]) -> Vec<String> {
    let mut sheets: Vec<_> = sheets.iter().filter(|it| it.typ == SheetType::WorkSheet).collect();
    sheets.sort_by_key(|sheet| sheet.visible != SheetVisible::Visible);
    sheets.into_iter().map(|sheet| sheet.name.clone()).collect()
}

pub(super) fn text_of<'a>(value: &'a DataRef) -> Cow<'a, str> {
    match value {
        DataRef::Empty => "".into(),
        DataRef::SharedString(text) => (*text).into(),
        DataRef::String(text) | DataRef::DateTimeIso(text) | DataRef::DurationIso(text) => {
            text.into()
        }
        DataRef::Int(number) => number.to_string().into(),
        DataRef::Float(number) => number.to_string().into(),
        DataRef::Bool(truth) => if *truth { "TRUE" } else { "FALSE" }.into(),
        DataRef::DateTime(time) => date_text(time).into(),
        DataRef::Error(error) => error.to_string().into(),
    }
}

fn date_text(time: &ExcelDateTime) -> String {
    /// The day after 31 December 9999.
    const END: f64 = 2_958_466.0;
    if time.is_duration() || !(0.0..END).contains(&time.as_f64()) {
        return time.as_f64().to_string();
    }
    match time.to_ymd_hms_milli() {
        (year, month, day, 0, 0, 0, _) => format!("{year}-{month:02}-{day:02}"),
        (year, month, day, hour, minute, second, _) => {
            format!("{year}-{month:02}-{day:02} {hour:02}:{minute:02}:{second:02}")
        }
    }
}

//! The sheets of an `.ods` file. They are read as a stream: a few bytes can repeat a cell a billion
//! times, and a library that holds whole sheets would meet our limits too late.

use quick_xml::Reader;
use quick_xml::XmlVersion::Implicit1_0;
use quick_xml::escape::resolve_xml_entity;
use quick_xml::events::{BytesStart, Event};

use super::Page;
use super::sheet::{Sheet, damaged};
use crate::error::{Fault, Result};
use crate::limits::{MAX_BYTES, MAX_COLUMNS, MAX_ROW_BYTES, MAX_ROWS};

/// Where a cell keeps a value that it may show otherwise, as 0.5 may be 50%.
const VALUES: [&str; 3] = ["office:value", "office:date-value", "office:boolean-value"];

/// Each sheet's name and cells. Together they are within the limit on one file.
pub(super) fn sheets(content: &[u8]) -> Result<Vec<(String, Page<'static>)>> {
    let mut xml = Reader::from_reader(content);
    xml.config_mut().expand_empty_elements = true;
    let (mut sheets, mut room) = (Vec::new(), MAX_BYTES);
    loop {
        match xml.read_event().map_err(damaged)? {
            Event::Start(tag) if is(&tag, "table:table") => {
                let page = sheet(&mut xml, room)?.into_page();
                room -= page.text.len().min(room);
                sheets.push((attribute(&tag, "table:name")?.unwrap_or_default(), page));
            }
            Event::Eof => return Ok(sheets),
            _ => {}
        }
    }
}

fn sheet(xml: &mut Reader<&[u8]>, room: usize) -> Result<Sheet> {
    let (mut sheet, mut row) = (Sheet::with_room(room), 0u32);
    loop {
        match xml.read_event().map_err(damaged)? {
            Event::Start(tag) if is(&tag, "table:table-row") => {
                let (times, cells) = (count(&tag, "table:number-rows-repeated")?, cells(xml)?);
                if !cells.is_empty() && times > MAX_ROWS {
                    return Err(Fault::TooManyRows.into());
                }
                let bytes: usize =
                    cells.iter().map(|(columns, text)| columns.len() * (text.len() + 1)).sum();
                if !sheet.has_room(bytes.saturating_mul(times)) {
                    return Err(Fault::TooLarge.into());
                }
                for repeat in (1..=times as u32).take_while(|_| !cells.is_empty()) {
                    for (columns, text) in &cells {
                        columns
                            .clone()
                            .try_for_each(|it| sheet.add(row.saturating_add(repeat), it, text))?;
                    }
                }
                row = row.saturating_add(times.try_into().unwrap_or(u32::MAX));
            }
            Event::End(tag) if tag.name().as_ref() == "table:table" => return Ok(sheet),
            Event::Eof => return Err(damaged("a sheet does not end")),
            _ => {}
        }
    }
}

/// Those of a row that hold something, each with its columns.
fn cells(xml: &mut Reader<&[u8]>) -> Result<Vec<(std::ops::Range<usize>, String)>> {
    let (mut cells, mut column, mut bytes) = (Vec::new(), 0usize, 0);
    loop {
        match xml.read_event().map_err(damaged)? {
            Event::Start(tag) => {
                let end = column.saturating_add(count(&tag, "table:number-columns-repeated")?);
                let mut value = None;
                for name in VALUES {
                    value = value.or(attribute(&tag, name)?);
                }
                let shown = text(xml)?;
                let text = value.map_or(shown, as_excel_gives);
                if !text.is_empty() {
                    bytes += text.len();
                    if end > MAX_COLUMNS || bytes > MAX_ROW_BYTES {
                        return Err(Fault::TooManyCells.into());
                    }
                    cells.push((column..end, text));
                }
                column = end;
            }
            Event::End(_) | Event::Eof => return Ok(cells),
            _ => {}
        }
    }
}

fn as_excel_gives(value: String) -> String {
    if value.ends_with('e') { value.to_uppercase() } else { value.replacen('T', " ", 1) }
}

/// What a cell shows, without its comment.
fn text(xml: &mut Reader<&[u8]>) -> Result<String> {
    let (mut text, mut depth) = (String::new(), 0);
    while text.len() <= MAX_ROW_BYTES {
        match xml.read_event().map_err(damaged)? {
            Event::Start(tag) if depth == 0 && !is(&tag, "text:p") => {
                xml.read_to_end(tag.name()).map_err(damaged)?;
            }
            Event::Start(tag) => {
                depth += 1;
                match tag.name().as_ref() {
                    "text:p" | "text:line-break" if !text.is_empty() => text.push('\n'),
                    "text:s" => text.extend(std::iter::repeat_n(
                        ' ',
                        count(&tag, "text:c")?.min(MAX_ROW_BYTES),
                    )),
                    "text:tab" => text.push('\t'),
                    _ => {}
                }
            }
            Event::Text(part) if depth > 0 => text.push_str(&part.xml10_content()),
            Event::GeneralRef(entity) => match entity.resolve_char_ref().map_err(damaged)? {
                Some(character) => text.push(character),
                None => {
                    text.push_str(resolve_xml_entity(&entity.xml10_content()).unwrap_or_default())
                }
            },
            Event::End(_) if depth > 0 => depth -= 1,
            Event::End(_) | Event::Eof => return Ok(text),
            _ => {}
        }
    }
    Err(Fault::TooManyCells.into())
}

fn is(tag: &BytesStart, name: &str) -> bool {
    tag.name().as_ref() == name
}

fn attribute(tag: &BytesStart, name: &str) -> Result<Option<String>> {
    let found = tag.try_get_attribute(name).map_err(damaged)?;
    found.map(|it| Ok(it.normalized_value(Implicit1_0).map_err(damaged)?.into_owned())).transpose()
}

/// 1 if the attribute is absent.
fn count(tag: &BytesStart, name: &str) -> Result<usize> {
    attribute(tag, name)?.map_or(Ok(1), |it| it.parse().map_err(damaged))
}

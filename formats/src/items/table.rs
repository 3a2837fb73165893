//! Items from a table with a header, or from plain lines.

use super::{ItemRow, ItemSource};
use crate::error::{Fault, Result};
use crate::file::Page;
use crate::quote::excerpt;
use crate::table::{Head, Table, clean, heading_key, heads, likely_head};
use crate::{Covariate, MAX_ROWS};

const NAME: [&str; 11] = [
    "name", "item", "itemname", "items", "names", "label", "title", "nombre", "nom", "nome", "naam",
];
const DESCRIPTION: [&str; 5] = ["description", "desc", "details", "descripción", "beschreibung"];
const PICTURE: [&str; 9] =
    ["picture", "picturefile", "image", "imagefile", "photo", "file", "filename", "imagen", "bild"];
const ALT: [&str; 3] = ["alt", "alttext", "alternativetext"];

fn find(table: &Table, keys: &[&str]) -> Option<usize> {
    keys.iter().find_map(|key| table.find(key))
}

pub(super) fn read(page: &Page) -> Result<Vec<ItemRow>> {
    let Some((offset, line, _)) = page.lines().next() else { return Ok(Vec::new()) };
    let names_items =
        |head: &Head| find(&head.sample, &NAME).or(find(&head.sample, &PICTURE)).is_some();
    if let Some(head) = heads(page).find(names_items) {
        return from_table(&head.load(page)?);
    }
    // Commas belong to the names in a plain list. Tabs, and the cells of a sheet, do not.
    let columns = likely_head(page)
        .filter(|head| page.is_sheet() || head.sample.delimiter == b'\t' || head.is_regular());
    match columns {
        Some(head) => Err(Fault::NoNameColumn(excerpt(&head.sample.names.join(", "))).into()),
        None => from_lines(page, offset, line),
    }
}

fn from_table(table: &Table) -> Result<Vec<ItemRow>> {
    let known = [&NAME[..], &DESCRIPTION, &PICTURE, &ALT].map(|keys| find(table, keys));
    let others =
        table.columns().filter(|&it| !known.contains(&Some(it)) && !table.names[it].is_empty());
    let mut properties = Vec::<Covariate>::new();
    for column in others {
        let name = &table.names[column];
        if properties.iter().any(|other| other.name().eq_ignore_ascii_case(name)) {
            return Err(Fault::RepeatedColumn(excerpt(name)).into());
        }
        properties.push(Covariate::new(name, false, table.column(column).clone(), table.delimiter));
    }
    let item = |row: usize| {
        let [name, description, picture, alt] =
            known.map(|it| it.map_or("", |it| table.cell(row, it)).to_owned());
        let filled =
            properties.iter().map(|it| (it.name().to_owned(), it.value(row, row).to_owned()));
        ItemRow {
            source: ItemSource::Table(table.place(row)),
            name,
            description,
            alt,
            picture: Some(picture).filter(|name| !name.is_empty()),
            properties: filled.filter(|(_, value)| !value.is_empty()).collect(),
        }
    };
    Ok(table.rows().map(item).collect())
}

/// A table of one column, whose first line is an item unless it says "name".
fn from_lines(page: &Page, offset: usize, line: u32) -> Result<Vec<ItemRow>> {
    let is_quoted = |line: &str| line.len() > 1 && line.starts_with('"') && line.ends_with('"');
    let lines: Vec<_> = if page.is_sheet() {
        let table = Head::new(page, offset, line, b',').ok_or(Fault::TooManyCells)?.load(page)?;
        let rows = table.rows().map(|row| (table.place(row), table.row(row).collect::<String>()));
        std::iter::once((table.header_place, table.names.concat())).chain(rows).collect()
    } else {
        // As a spreadsheet saves one column: with quotes around a name that holds a comma.
        let unquote = |line: &str| {
            if is_quoted(line) {
                line[1..line.len() - 1].replace("\"\"", "\"")
            } else {
                line.to_owned()
            }
        };
        let lines = page
            .lines()
            .take(MAX_ROWS)
            .filter(|(.., line)| !line.chars().all(|c| ",;".contains(c)));
        lines.map(|(_, line, text)| (page.place(line), clean(&unquote(text)).to_owned())).collect()
    };
    let has_header =
        lines.first().is_some_and(|(_, name)| NAME.contains(&heading_key(name).as_str()));
    let item = |(place, name)| ItemRow {
        source: ItemSource::Table(place),
        name,
        description: String::new(),
        alt: String::new(),
        picture: None,
        properties: Vec::new(),
    };
    Ok(lines.into_iter().skip(has_header.into()).map(item).collect())
}

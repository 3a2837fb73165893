//! A table of numbers with a row for each item and a column for each place.

use rankwise_engine::MAX_ITEMS;

use crate::error::{Fault, Result};
use crate::file::File;
use crate::quote::excerpt;
use crate::table::{Number, Table, heading_key, likely_head, parse_number, plain};
use crate::{Place, ReadError, name_key};

/// A number for each item and place, such as how many people put the item there.
#[derive(Clone, Debug, PartialEq)]
pub struct ItemMatrix {
    /// The items' names: "Item 1" and so on, if the file gives none.
    pub items: Vec<String>,
    /// For each item, its numbers from the first place on.
    pub rows: Vec<Vec<f64>>,
}

/// Reads a table of numbers with a row for each item and a column for each place.
///
/// A header and a first column of names are both optional.
pub fn read_matrix(bytes: &[u8]) -> Result<ItemMatrix, ReadError> {
    let mut file = File::open(bytes)?;
    let page = file.page(file.page_names().first().ok_or(Fault::NoTable)?)?;
    if let Some(head) = likely_head(&page) {
        return of_table(&head.load(&page)?);
    }
    // As papers and programs print one, with spaces between the numbers.
    let page = page.spaced().ok_or(Fault::NoMatrix)?;
    of_table(&likely_head(&page).ok_or(Fault::NoMatrix)?.load(&page)?)
}

fn of_table(table: &Table) -> Result<ItemMatrix> {
    let parse =
        |cell: &str| parse_number(plain(cell).trim_end_matches(['%', ' ']), table.delimiter);
    let is_text = |cell: &str| parse(cell) == Number::Invalid;
    let columns: Vec<_> = table.columns().filter(|&it| !table.column(it).is_blank()).collect();
    let cells = |row| (table.place(row), columns.iter().map(|&it| table.cell(row, it)).collect());
    let mut rows: Vec<(Place, Vec<&str>)> = table.rows().map(cells).collect();
    let top: Vec<_> = columns.iter().map(|&it| table.names[it].as_str()).collect();
    if rows.len() > MAX_ITEMS {
        return Err(Fault::NoMatrix.into());
    }
    let (corner, places) = top.split_first().ok_or(Fault::NoMatrix)?;
    let counts_from =
        |first: usize| (first..).zip(places).all(|(place, it)| *it == place.to_string());
    let names_first = corner.is_empty() || ["item", "name"].contains(&heading_key(corner).as_str());
    let has_header = names_first
        || places.iter().all(|it| is_text(it))
        || (*corner == "1" && counts_from(2) && rows.len() >= columns.len())
        || (is_text(corner) && counts_from(1) && rows.len() >= places.len());
    if !has_header {
        rows.insert(0, (table.header_place, top.clone()));
    }
    let has_names =
        names_first || columns.len() > rows.len() || rows.iter().all(|it| is_text(it.1[0]));

    let mut matrix = ItemMatrix { items: Vec::new(), rows: Vec::new() };
    for (number, (place, cells)) in (1..).zip(rows) {
        let name = if has_names { cells[0].to_owned() } else { format!("Item {number}") };
        if name.is_empty() || matrix.items.iter().any(|other| name_key(other) == name_key(&name)) {
            return Err(Fault::UnnamedRow(place).into());
        }
        let entry = |cell: &&str| match parse(cell) {
            Number::Value(value) => Ok(value),
            Number::Ambiguous => Err(Fault::AmbiguousNumber { place, value: excerpt(cell) }),
            Number::Invalid => Err(Fault::BadEntry { place, value: excerpt(cell) }),
        };
        matrix.rows.push(cells[has_names.into()..].iter().map(entry).collect::<Result<_, _>>()?);
        matrix.items.push(name);
    }
    Ok(matrix)
}

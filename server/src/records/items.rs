//! One row for each item, in the form that imports again.

use std::collections::BTreeSet;

use anyhow::Result;
use rankwise_formats::{Cell, RowWriter};
use rankwise_wire::Item;

pub fn property_names<'a>(items: impl Iterator<Item = &'a Item>) -> Vec<String> {
    items
        .flat_map(|item| item.properties.keys().cloned())
        .collect::<BTreeSet<_>>()
        .into_iter()
        .collect()
}

pub fn property_cells<'a>(names: &[String], item: &'a Item) -> impl Iterator<Item = Cell<'a>> {
    names
        .iter()
        .map(|name| item.properties.get(name).map_or(Cell::Empty, |value| Cell::Numeral(value)))
}

pub fn write(items: &[Item], table: &mut impl RowWriter) -> Result<()> {
    let properties = property_names(items.iter());
    table.header(&[&["name", "description", "alt"].map(String::from)[..], &properties].concat())?;
    for item in items {
        let texts = [&item.name, &item.description, &item.alt].map(|text| Cell::Text(text));
        table
            .row(&texts.into_iter().chain(property_cells(&properties, item)).collect::<Vec<_>>())?;
    }
    Ok(())
}

//! Lists of items: a line for each, a table, or an archive of pictures with or without a table.

mod list;
mod pictures;
mod table;

use std::collections::HashMap;

pub use list::{ItemList, ItemRow, ItemSource};

use crate::error::{Fault, Result};
use crate::file::{File, has_ending};
use crate::name_key;
use crate::quote::excerpt;

/// Reads at most `most` items. `name_of_file` names a picture that no table does.
///
/// ```
/// let list = rankwise_formats::read_items(b"Name;Price\nTea;2,5\ntea;3\n", 100, str::to_owned);
/// assert_eq!(list.items[0].properties, [("Price".into(), "2.5".into())]);
/// assert!(list.problems[0].starts_with("Line 3: \"tea\" is also at line 2."));
/// ```
pub fn read_items(
    bytes: &[u8],
    most: usize,
    name_of_file: impl Fn(&str) -> String,
) -> ItemList<'_> {
    let mut list = ItemList::default();
    if let Err(error) = list.read(bytes) {
        list.problems.push(error.to_string());
    } else if list.items.len() > most {
        list.problems = vec![format!(
            "The file has {} items, and a set holds {most}. Split the list.",
            list.items.len()
        )];
        list.items.clear();
    } else {
        for item in list.items.iter_mut().filter(|item| item.name.is_empty()) {
            item.name = item.picture.as_deref().map(&name_of_file).unwrap_or_default();
        }
        list.check_names();
    }
    list
}

impl<'a> ItemList<'a> {
    fn read(&mut self, bytes: &'a [u8]) -> Result<()> {
        let mut file = File::open(bytes)?;
        if let Some(name) = self.choose_page(&file) {
            let page = file.page(&name)?;
            self.items = table::read(&page)?;
            self.warnings.extend(page.warning);
        }
        if let File::Archive(archive) = file {
            self.archive = Some(archive);
        }
        pictures::attach(self);
        if self.items.is_empty() { Err(Fault::NoItems.into()) } else { Ok(()) }
    }

    /// The first sheet; in an archive the only table, or else the one called "items".
    fn choose_page(&mut self, file: &File) -> Option<String> {
        let mut names = file.page_names();
        let is_items = |name: &String| name.to_lowercase().contains("item");
        if let File::Archive(_) = file {
            // Loose text beside pictures is more often a licence or a note than a list.
            names.retain(|name| {
                has_ending(name, &["csv", "tsv", "xlsx", "xls", "ods"]) || is_items(name)
            });
        }
        let chosen = names.iter().find(|name| is_items(name)).or(names.first())?;
        if names.len() > 1 {
            self.warnings.push(format!("The items were read from \"{}\" alone.", excerpt(chosen)));
        }
        Some(chosen.clone())
    }

    fn check_names(&mut self) {
        let mut first_with_name = HashMap::new();
        for ItemRow { source, name, .. } in &self.items {
            let key = name_key(name);
            if key.is_empty() {
                self.problems
                    .push(format!("{source}: the name is empty. Fill it in, or remove the row."));
            } else if let Some(first) = first_with_name.get(&key) {
                let name = excerpt(name);
                self.problems.push(format!(
                    "{source}: \"{name}\" is also at {first:#}. Rename or remove one."
                ));
            } else {
                first_with_name.insert(key, source);
            }
        }
    }
}

//! The items of a set.

use std::collections::HashMap;

use rankwise_formats::name_key;
use rankwise_wire::{NewItem, text::grouped};

use super::{
    check::{Check, MAX_LINE},
    content::check_contents,
};
use crate::{storage::Database, support::error::Result};

pub const MAX_ITEMS: usize = 2000;
const MAX_PROPERTIES: usize = 100;

pub async fn check(
    check: &mut Check,
    mut items: Vec<NewItem>,
    db: &Database,
) -> Result<Vec<NewItem>> {
    if items.len() < 2 {
        check.fail("items", "Add at least two items.");
    } else if items.len() > MAX_ITEMS {
        let (count, most) = (grouped(items.len()), grouped(MAX_ITEMS));
        let message = format!("There are {count} items, and a set holds {most}. Split the list.");
        check.fail("items", message);
        return Ok(Vec::new());
    }
    check_texts(check, &mut items);
    check_contents(check, &items, db).await?;
    Ok(items)
}

fn check_texts(check: &mut Check, items: &mut [NewItem]) {
    let mut first_with_name = HashMap::new();
    for (number, item) in (1..).zip(items) {
        check_item(item, check, &format!("item {number}"));
        let name = &item.name;
        let key = name_key(name);
        if key.is_empty() {
            check.fail("items", format!("Item {number} has an empty name. Name it, or remove it."));
            continue;
        }
        let first = *first_with_name.entry(key).or_insert(number);
        if first != number {
            let twins = format!("Items {first} and {number} are both called “{name}”.");
            check.fail("items", format!("{twins} Rename or remove one."));
        }
    }
}

/// `called` is such as `item 3`.
pub(super) fn check_item(item: &mut NewItem, check: &mut Check, called: &str) {
    item.name = check.text("items", &format!("The name of {called}"), &item.name, MAX_LINE);
    item.alt = check.line("items", &format!("The alt text of {called}"), &item.alt);
    item.description =
        check.line("items", &format!("The description of {called}"), &item.description);
    if item.properties.len() > MAX_PROPERTIES {
        check.fail(
            "items",
            format!("There are over {MAX_PROPERTIES} properties for {called}. Remove some."),
        );
    }
    let what = format!("A property of {called}");
    let mut line = |text: &String| check.line("items", &what, text);
    let lines = item.properties.iter().map(|(name, value)| (line(name), line(value)));
    item.properties = lines.filter(|(name, value)| !name.is_empty() && !value.is_empty()).collect();
}

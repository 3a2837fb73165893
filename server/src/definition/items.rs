//! The items of a set.

use std::collections::HashMap;

use rankwise_app::{text::grouped, wire::Item};
use rankwise_formats::name_key;
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use super::check::{Check, MAX_LINE};
use crate::{error::Result, storage::Database};

pub const MAX_ITEMS: usize = 2000;

#[derive(Clone, Default, Deserialize, Serialize, ToSchema)]
pub struct NewItem {
    pub name: String,
    /// The id of an uploaded picture. Either every item has one or none does.
    pub picture: Option<String>,
    /// Describes the picture to those who cannot see it.
    #[serde(default)]
    pub alt: String,
    /// Whether it is left out of new tasks.
    #[serde(default)]
    pub retired: bool,
}

impl From<Item> for NewItem {
    fn from(Item { name, picture, alt, retired, .. }: Item) -> Self {
        Self { name, picture, alt, retired }
    }
}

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
    check_pictures(check, &items, db).await?;
    Ok(items)
}

fn check_texts(check: &mut Check, items: &mut [NewItem]) {
    let mut first_with_name = HashMap::new();
    for (number, NewItem { name, alt, .. }) in (1..).zip(items) {
        *name = check.text("items", &format!("The name of item {number}"), name, MAX_LINE);
        *alt = check.line("items", &format!("The description of item {number}"), alt);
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

async fn check_pictures(check: &mut Check, items: &[NewItem], db: &Database) -> Result<()> {
    let ids: Vec<&str> = items.iter().filter_map(|item| item.picture.as_deref()).collect();
    if ids.is_empty() {
        return Ok(());
    }
    let stored = db.stored_pictures(&ids).await?;
    for NewItem { name, picture, .. } in items {
        let fault = match picture {
            None => format!("“{name}” has no picture. Give every item one, or none."),
            Some(id) if stored.contains(id) => continue,
            Some(_) => format!("The picture of “{name}” is not on the server. Upload it again."),
        };
        check.fail("items", fault);
    }
    Ok(())
}

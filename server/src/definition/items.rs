//! The items of a set.

use std::collections::{BTreeMap, HashMap};

use rankwise_app::{text::grouped, wire::Item};
use rankwise_formats::name_key;
use serde::{Deserialize, Deserializer, Serialize};
use serde_json::Value;
use utoipa::ToSchema;

use super::check::{Check, MAX_LINE};
use crate::{error::Result, storage::Database};

pub const MAX_ITEMS: usize = 2000;
const MAX_PROPERTIES: usize = 100;

#[derive(Clone, Default, Deserialize, Serialize, ToSchema)]
pub struct NewItem {
    pub name: String,
    /// The id of an uploaded picture. Either every item has one or none does.
    pub picture: Option<String>,
    /// Describes the picture to those who cannot see it.
    #[serde(default)]
    pub alt: String,
    /// Shown under the name.
    #[serde(default)]
    pub description: String,
    /// Up to 100 texts or numbers, by name. They reach the download, and never a participant.
    #[serde(default, deserialize_with = "texts_or_numbers")]
    pub properties: BTreeMap<String, String>,
    /// Whether it is left out of new tasks.
    #[serde(default)]
    pub retired: bool,
}

fn texts_or_numbers<'de, D: Deserializer<'de>>(
    deserializer: D,
) -> Result<BTreeMap<String, String>, D::Error> {
    let text = |(name, value): (String, Value)| match value {
        Value::String(text) => Some((name, text)),
        Value::Null => None,
        other => Some((name, other.to_string())),
    };
    Ok(BTreeMap::<String, Value>::deserialize(deserializer)?.into_iter().filter_map(text).collect())
}

impl From<Item> for NewItem {
    fn from(Item { name, picture, alt, description, properties, retired, .. }: Item) -> Self {
        Self { name, picture, alt, description, properties, retired }
    }
}

impl NewItem {
    /// `called` is such as `item 3`.
    pub(super) fn check_texts(&mut self, check: &mut Check, called: &str) {
        self.name = check.text("items", &format!("The name of {called}"), &self.name, MAX_LINE);
        self.alt = check.line("items", &format!("The alt text of {called}"), &self.alt);
        self.description =
            check.line("items", &format!("The description of {called}"), &self.description);
        if self.properties.len() > MAX_PROPERTIES {
            check.fail(
                "items",
                format!("There are over {MAX_PROPERTIES} properties for {called}. Remove some."),
            );
        }
        let what = format!("A property of {called}");
        let mut line = |text: &String| check.line("items", &what, text);
        let lines = self.properties.iter().map(|(name, value)| (line(name), line(value)));
        self.properties =
            lines.filter(|(name, value)| !name.is_empty() && !value.is_empty()).collect();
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
    for (number, item) in (1..).zip(items) {
        item.check_texts(check, &format!("item {number}"));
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

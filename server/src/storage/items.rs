//! Reading items.

use std::collections::BTreeMap;

use anyhow::{Context, Result};
use rankwise_wire::Item;
use serde::{Deserialize, Deserializer, Serialize};
use serde_json::Value;
use utoipa::ToSchema;

use super::{
    Database, ItemSet,
    sql::{Sql, sql},
};

impl Database {
    /// In the researcher's order, retired ones too.
    pub async fn items(&self, set: &ItemSet) -> Result<Vec<Item>> {
        let select = "SELECT id, name, picture_id, alt, description, properties, retired FROM items
                      WHERE item_set_id = $1 ORDER BY position";
        self.read_items(sql!(select, &set.id)).await
    }

    /// In the order of `ids`, as participants may see them: without their properties.
    pub async fn items_by_id(&self, ids: &[String]) -> Result<Vec<Item>> {
        let select =
            "SELECT id, name, picture_id, alt, description, '{}', retired FROM items WHERE id IN";
        let mut items = self.read_items(sql!(select).among(ids)).await?;
        items.sort_by_cached_key(|item| ids.iter().position(|id| *id == item.id));
        Ok(items)
    }

    pub async fn count_items(&self, set: &ItemSet) -> Result<usize> {
        let select = sql!("SELECT COUNT(*) FROM items WHERE item_set_id = $1", &set.id);
        let (count,): (i64,) = self.optional(select).await?.context("no count")?;
        Ok(count.try_into()?)
    }

    /// The set's edition as it is now; `None` if the set has been replaced.
    pub async fn edition(&self, set: &ItemSet) -> Result<Option<i64>> {
        let select = sql!("SELECT edition FROM item_sets WHERE id = $1", &set.id);
        Ok(self.optional(select).await?.map(|(edition,)| edition))
    }

    async fn read_items(&self, select: Sql) -> Result<Vec<Item>> {
        let item = |(id, name, picture, alt, description, properties, retired): (
            _,
            _,
            _,
            _,
            _,
            String,
            _,
        )| {
            Ok(Item {
                id,
                name,
                picture,
                alt,
                description,
                properties: serde_json::from_str(&properties)?,
                retired,
            })
        };
        self.all(select).await?.into_iter().map(item).collect()
    }
}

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

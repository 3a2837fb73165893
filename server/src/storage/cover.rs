//! What the first item of a set shows.

use rankwise_wire::ItemContent;
use sqlx::FromRow;

/// For a `SELECT` in which `i` is `item_sets`.
pub(super) const COVER: &str =
    "(SELECT picture_id FROM items WHERE item_set_id = i.id AND position = 1) AS cover";

#[derive(FromRow)]
pub struct Cover {
    cover: Option<String>,
}

impl From<Cover> for ItemContent {
    fn from(Cover { cover }: Cover) -> Self {
        cover.map_or(Self::Phrase, Self::Picture)
    }
}

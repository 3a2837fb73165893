//! An item set's options, each in the column of its name.

use std::sync::LazyLock;

use rankwise_wire::{OptionValue, SetOptions};
use sqlx::{ColumnIndex, Decode, FromRow, Row, Type};

use super::sql::Value;

/// For a `SELECT` in which `i` is `item_sets`.
pub(super) static COLUMNS: LazyLock<String> = LazyLock::new(|| {
    let options = SetOptions::default().each();
    options.iter().map(|(name, ..)| format!("i.{name}")).collect::<Vec<_>>().join(", ")
});

pub(super) fn values(options: &SetOptions) -> impl Iterator<Item = (&'static str, Value)> {
    options.each().into_iter().map(|(name, _, value)| match value {
        OptionValue::Flag(flag) => (name, flag.into()),
        text => (name, String::from(text).into()),
    })
}

/// For `#[sqlx(flatten, try_from = "StoredOptions")]`.
pub struct StoredOptions(SetOptions);

impl From<StoredOptions> for SetOptions {
    fn from(stored: StoredOptions) -> Self {
        stored.0
    }
}

impl<'r, R: Row> FromRow<'r, R> for StoredOptions
where
    &'r str: ColumnIndex<R>,
    bool: Decode<'r, R::Database> + Type<R::Database>,
    String: Decode<'r, R::Database> + Type<R::Database>,
{
    fn from_row(row: &'r R) -> sqlx::Result<Self> {
        let read = |name, _, default| match default {
            OptionValue::Flag(_) => row.try_get(name).map(OptionValue::Flag),
            _ => row.try_get(name).map(OptionValue::Text),
        };
        SetOptions::default().try_map(read).map(Self)
    }
}

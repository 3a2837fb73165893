//! Values that are stored as text.

use anyhow::{Context, Error, Result};
use rankwise_engine::Strategy;
use rankwise_wire::{
    Action, Event, Role,
    script::{Entry, Script, TaskKind},
};

/// For `#[sqlx(try_from = "Stored")]`.
#[derive(sqlx::Type)]
#[sqlx(transparent)]
pub(super) struct Stored(String);

macro_rules! read_from_text {
    ($($type:ty => |$text:ident| $reading:expr;)*) => {$(
        impl TryFrom<Stored> for $type {
            type Error = Error;

            fn try_from(Stored($text): Stored) -> Result<Self> {
                Ok($reading)
            }
        }
    )*};
}

read_from_text! {
    Strategy => |name| name.parse()?;
    TaskKind => |name| TaskKind::named(&name).context("an unknown kind of task")?;
    Entry => |name| Entry::named(&name).context("an unknown kind of entry")?;
    Action => |name| Action::named(&name).context("an unknown kind of decision")?;
    Role => |name| Role::named(&name).context("an unknown role")?;
    Event => |name| Event::named(&name).context("an unknown kind of event")?;
    Script => |json| serde_json::from_str(&json)?;
}

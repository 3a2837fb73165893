//! A row for each ranking, and a column for each item or each place.

mod columns;
mod headings;
mod plan;
mod questions;
mod readings;

use std::collections::HashSet;

pub(super) use columns::evidence;
pub(super) use headings::is_identifier;
pub(crate) use headings::{COVARIATE_PREFIX, ITEM_PREFIX, names_need_prefix};
pub(super) use plan::{Plan, plan};
pub(super) use readings::{orderings, ranks};

use self::headings::{WEIGHTS, unprefixed};
use crate::error::Result;
use crate::form::Form;
use crate::options::Options;
use crate::table::{Table, heading_key};
use crate::{Dataset, Format};

/// As [`Layout::Wide`](crate::Layout) writes it, whatever the items are called.
pub(super) fn recognises_ours(table: &Table) -> bool {
    heading_key(&table.names[0]) == "ranking"
        && !table.has(&["item"])
        && !table.has(&["rank"])
        && columns::numeric_columns(table).len() >= 3
}

pub(super) fn read(mut table: Table, plan: Plan, options: &Options) -> Result<Dataset> {
    let used = plan.columns();
    let spare =
        |keys: &[&str]| keys.iter().find_map(|key| table.find(key).filter(|it| !used.contains(it)));
    let (weight, label) =
        (spare(&WEIGHTS), spare(&["ranking"]).filter(|&it| identifies(&table, it)));
    for name in &mut table.names {
        *name = unprefixed(name, COVARIATE_PREFIX).unwrap_or(name).to_owned();
    }
    let mut form = Form::new(table, Format::Wide);
    (form.weight, form.label) = (weight, label);
    match plan {
        Plan::One(reading, warnings) => {
            form.collector.warnings = warnings;
            form.read_as(&reading, options)
        }
        Plan::Several(questions) => form.read(questions, options),
    }
}

fn identifies(table: &Table, column: usize) -> bool {
    let mut seen = HashSet::new();
    table.column(column).iter().all(|label| !label.is_empty() && seen.insert(label))
}

//! ClimMob's tricot trials: three items in a row, and for each trait the letters of the best and
//! the worst.

use crate::error::Result;
use crate::form::{Form, Lists, Question};
use crate::options::Options;
use crate::table::{Table, heading_key};
use crate::{Dataset, Format};

const ITEM_WORDS: [&str; 4] = ["item", "variety", "option", "technology"];
const ENDS: [(&str, &str); 2] = [("pos", "neg"), ("best", "worst")];

pub(super) fn recognises(table: &Table) -> bool {
    item_columns(table).is_some() && !traits(table).is_empty()
}

/// Such as `package_item_A`, with its like for B and C.
fn item_columns(table: &Table) -> Option<[usize; 3]> {
    table.names.iter().find_map(|name| {
        let key = heading_key(name);
        let stem = key
            .strip_suffix('a')
            .filter(|stem| ITEM_WORDS.iter().any(|word| stem.ends_with(word)))?;
        let [a, b, c] = ['a', 'b', 'c'].map(|letter| table.find(&format!("{stem}{letter}")));
        Some([a?, b?, c?]).filter(|_| table.find(&format!("{stem}d")).is_none())
    })
}

/// Each trait's name, and its columns for the best and the worst.
fn traits(table: &Table) -> Vec<(String, [usize; 2])> {
    let pair = |column: usize, (best, worst): (&str, &str)| {
        let name = table.names[column].to_lowercase();
        let (rest, twin) = match name.strip_suffix(best) {
            Some(rest) => (rest, format!("{rest}{worst}")),
            None => name.strip_prefix(best).map(|rest| (rest, format!("{worst}{rest}")))?,
        };
        Some((
            rest.trim_matches(['_', '.', '-', ' ']).to_owned(),
            [column, table.find(&heading_key(&twin))?],
        ))
    };
    table
        .columns()
        .filter_map(|column| ENDS.into_iter().find_map(|ends| pair(column, ends)))
        .collect()
}

pub(super) fn read(table: Table, options: &Options) -> Result<Dataset> {
    let items = item_columns(&table).unwrap_or_default();
    let question = |(name, ends): (String, [usize; 2])| {
        Question::new(
            if name.is_empty() { "overall" } else { &name },
            "",
            Lists::best_and_worst(items, ends),
        )
    };
    let questions = traits(&table).into_iter().map(question).collect();
    Form::new(table, Format::Tricot).read(questions, options)
}

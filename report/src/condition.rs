//! Finding a column by name, and conditions on one, such as `age>=30`.

use std::cmp::Ordering::{self, Equal, Greater, Less};

use rankwise_formats::{Covariate, name_key};
use rankwise_wire::text::list;

const UNEQUAL: &[Ordering] = &[Less, Greater];
/// Longer signs first, so that `<=` is not taken for `<`.
const SIGNS: [(&str, &[Ordering]); 6] = [
    ("!=", UNEQUAL),
    ("<=", &[Less, Equal]),
    (">=", &[Greater, Equal]),
    ("=", &[Equal]),
    ("<", &[Less]),
    (">", &[Greater]),
];

/// An exact name wins over one that differs in case or spacing, and that over a name that a column
/// had before it was given a suffix.
pub fn column<'a>(columns: &'a [Covariate], name: &str) -> Option<&'a Covariate> {
    let exact = columns.iter().find(|it| it.name() == name);
    let is_like = |other: &str| name_key(other) == name_key(name);
    exact
        .or_else(|| columns.iter().find(|it| is_like(it.name())))
        .or_else(|| columns.iter().find(|it| it.original_name().is_some_and(is_like)))
}

pub fn no_such_column(columns: &[Covariate], name: &str) -> String {
    let names: Vec<_> = columns.iter().map(Covariate::name).collect();
    match &names[..] {
        [] => format!("There is no column “{name}”: the data hold nothing but rankings."),
        _ => format!("There is no column “{name}” with values. Choose from {}.", list(&names, 30)),
    }
}

pub fn number(text: &str) -> Option<f64> {
    text.parse().ok().filter(|number: &f64| number.is_finite())
}

pub struct Condition<'a> {
    pub column: &'a Covariate,
    allowed: &'static [Ordering],
    value: Value,
}

enum Value {
    Number(f64),
    /// Folded, as names are.
    Text(String),
}

impl<'a> Condition<'a> {
    /// Names and values may hold signs too, so the sign is the first that follows a column's name.
    pub fn parse(columns: &'a [Covariate], text: &str) -> Result<Self, String> {
        let splits = text.char_indices().filter_map(|(at, _)| {
            let (sign, allowed) =
                SIGNS.into_iter().find(|(sign, _)| text[at..].starts_with(sign))?;
            Some((text[..at].trim(), allowed, text[at + sign.len()..].trim()))
        });
        let found = splits
            .clone()
            .find_map(|(name, allowed, value)| Some((column(columns, name)?, allowed, value)));
        let Some((column, allowed, value)) = found else {
            return Err(match (splits.clone().next(), column(columns, text)) {
                (None, Some(_)) => format!("Give a condition, such as “{text}=VALUE”."),
                (split, _) => no_such_column(columns, split.map_or(text, |(name, ..)| name)),
            });
        };
        let value = match (column.is_numeric(), number(value)) {
            (true, Some(number)) => Value::Number(number),
            // A question's options may be numbers and one word, as with "None", 1, 2 and 3.
            (true, None) if matches!(allowed, UNEQUAL | [Equal]) && column.has_value(value) => {
                Value::Text(name_key(value))
            }
            (true, None) => {
                return Err(format!("“{}” holds numbers, and “{value}” is none.", column.name()));
            }
            (false, _) => Value::Text(name_key(value)),
        };
        Ok(Self { column, allowed, value })
    }

    /// `None` for a blank.
    pub fn holds(&self, ranking: usize, showing: usize) -> Option<bool> {
        let cell = self.column.get(ranking, showing)?;
        let order = match &self.value {
            Value::Number(value) => match number(cell) {
                Some(number) => number.partial_cmp(value)?,
                // A word is unequal to every number, and neither above nor below one.
                None => return Some(self.allowed == UNEQUAL),
            },
            Value::Text(value) => name_key(cell).cmp(value),
        };
        Some(self.allowed.contains(&order))
    }
}

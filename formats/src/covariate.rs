//! The columns of a file that are not its rankings.

use std::collections::HashSet;

use serde::{Deserialize, Serialize};

use crate::Cell;
use crate::table::{Number, Texts, heading_key, is_missing, parse_number, plain};

/// The long layout's own columns.
const RESERVED: [&str; 5] = ["ranking", "item", "rank", "weight", "item_set"];

/// A column beside the rankings, with a value for each ranking or for each item shown.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Covariate {
    name: String,
    /// Whether there is a value for each item shown, rather than for each ranking.
    per_item: bool,
    numeric: bool,
    values: Texts,
}

impl Covariate {
    /// Numbers get a decimal point, whichever mark they came with.
    pub(crate) fn new(name: &str, per_item: bool, values: Texts, delimiter: u8) -> Self {
        let numeric = holds_numbers(&values, delimiter);
        let values = if numeric && values.iter().any(|text| text.contains(',') || !text.is_ascii())
        {
            values.iter().map(|text| plain(text).replace(',', ".")).collect()
        } else {
            values
        };
        Self { name: name.to_owned(), per_item, numeric, values }
    }

    /// The column's name.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// Whether it can differ between the items of one ranking.
    pub fn is_per_item(&self) -> bool {
        self.per_item
    }

    /// Whether it holds numbers, and nothing else but blanks and `NA`.
    pub fn is_numeric(&self) -> bool {
        self.numeric
    }

    /// The text of one cell, which is empty for a blank.
    ///
    /// `showing` counts the items of all rankings end to end, in the order of `Ranking::items`.
    /// Only a column that [is per item](Self::is_per_item) looks at it, and only the others look
    /// at `ranking`.
    pub fn value(&self, ranking: usize, showing: usize) -> &str {
        self.values.get(if self.per_item { showing } else { ranking })
    }

    /// [`Self::value`] as a cell to write.
    pub fn cell(&self, ranking: usize, showing: usize) -> Cell<'_> {
        match self.value(ranking, showing) {
            "" => Cell::Empty,
            text if self.numeric && !is_missing(text) => Cell::Numeral(text),
            text => Cell::Text(text),
        }
    }

    /// With the values at these indices, and a blank for any other.
    pub(crate) fn picked(&self, indices: impl Iterator<Item = Option<usize>>) -> Self {
        let value = |at: Option<usize>| {
            at.filter(|&at| at < self.len()).map_or("", |at| self.values.get(at))
        };
        Self { name: self.name.clone(), values: indices.map(value).collect(), ..*self }
    }

    pub(crate) fn len(&self) -> usize {
        self.values.len()
    }

    pub(crate) fn is_blank(&self) -> bool {
        self.values.is_blank()
    }
}

fn holds_numbers(values: &Texts, delimiter: u8) -> bool {
    let (mut any, mut ambiguous, mut settled) = (false, None, false);
    let mut last = "";
    for text in values.iter() {
        if text.is_empty() || std::mem::replace(&mut last, text) == text {
            continue;
        }
        match parse_number(&plain(text), delimiter) {
            // A telephone number is text.
            Number::Value(_) if !text.starts_with('+') => any = true,
            Number::Ambiguous => ambiguous = text.chars().find(|c| !c.is_ascii_digit()),
            _ if is_missing(text) => {}
            _ => return false,
        }
    }
    // Another value with the same mark, such as 2,5 beside 1,234, shows it to be a decimal mark.
    if let Some(mark) = ambiguous {
        let is_decimal = |text: &str| matches!(parse_number(text, delimiter), Number::Value(_));
        settled = values.iter().any(|text| text.contains(mark) && is_decimal(text));
    }
    any && (ambiguous.is_none() || settled)
}

/// Renames the covariates that would clash, in a long file, with its columns or with each other.
pub(crate) fn name_apart(covariates: &mut [Covariate], may_be_item_set: bool) {
    let reserved = RESERVED.into_iter().filter(|&name| !(may_be_item_set && name == "item_set"));
    let mut taken: HashSet<String> = reserved.map(heading_key).collect();
    let mut used = HashSet::new();
    for covariate in covariates {
        let stem = covariate.name.clone();
        for copy in 2.. {
            let key = heading_key(&covariate.name);
            if !taken.contains(&key) && used.insert(covariate.name.to_lowercase()) {
                if key == "itemset" {
                    taken.insert(key);
                }
                break;
            }
            covariate.name = format!("{stem}_{copy}");
        }
    }
}

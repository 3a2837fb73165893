//! The columns of a file that are not its rankings.

use std::ops::Not;

use serde::{Deserialize, Serialize};

use crate::table::{Number, Texts, is_missing, parse_number, plain};
use crate::{Cell, name_key};

/// A column beside the rankings, with a value for each ranking or for each item shown.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Covariate {
    name: String,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    original_name: Option<String>,
    /// Whether there is a value for each item shown, rather than for each ranking.
    per_item: bool,
    numeric: bool,
    /// Whether it holds words such as `NA` that are answers, and not blanks.
    #[serde(default, skip_serializing_if = "Not::not")]
    na_is_value: bool,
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
        Self { numeric, ..Self::of_text(name, per_item, values) }
    }

    /// Text, even if all of it looks like numbers.
    pub(crate) fn of_text(name: &str, per_item: bool, values: Texts) -> Self {
        let name = name.to_owned();
        Self { name, original_name: None, per_item, numeric: false, na_is_value: false, values }
    }

    /// The column's name.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// What it was called, if it had to be renamed because that name was taken.
    pub fn original_name(&self) -> Option<&str> {
        self.original_name.as_deref()
    }

    /// Whether it can differ between the items of one ranking.
    pub fn is_per_item(&self) -> bool {
        self.per_item
    }

    /// Whether it holds numbers, and nothing else but blanks and words such as `NA` or `none`.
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

    /// [`Self::value`], or `None` for a blank.
    ///
    /// In most files `NA` is a blank, and among numbers so are `N/A`, `none`, `-` and the like.
    /// In a survey's download, and in data from a builder, they are values.
    pub fn get(&self, ranking: usize, showing: usize) -> Option<&str> {
        let text = self.value(ranking, showing);
        (!text.is_empty() && (self.na_is_value || !self.looks_blank(text))).then_some(text)
    }

    /// Whether some cell has this value, in any letter case. A blank is no value.
    pub fn has_value(&self, value: &str) -> bool {
        let key = name_key(value);
        let is_value = !key.is_empty() && (self.na_is_value || !self.looks_blank(value));
        is_value && self.values.iter().any(|text| name_key(text) == key)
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
        let (name, original_name) = (self.name.clone(), self.original_name.clone());
        Self { name, original_name, values: self.values.picked(indices), ..*self }
    }

    /// From now on, only an empty cell is a blank.
    pub(crate) fn take_na_as_value(&mut self) {
        self.na_is_value = self.holds_na();
    }

    pub(crate) fn holds_na(&self) -> bool {
        self.values.iter().any(|text| self.looks_blank(text))
    }

    fn looks_blank(&self, text: &str) -> bool {
        if self.numeric { is_missing(text) } else { text == "NA" }
    }

    /// `earlier` is a name that it is known to have had before it was written to its file.
    pub(crate) fn rename(&mut self, name: String, earlier: Option<String>) {
        let replaced = (name != self.name).then(|| std::mem::replace(&mut self.name, name));
        self.original_name = self.original_name.take().or(replaced).or(earlier);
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

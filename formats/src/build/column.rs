//! A covariate that grows by an answer at a time.

use std::borrow::Cow;
use std::collections::HashMap;
use std::hash::BuildHasher;
use std::iter::repeat_n;

use super::BuildError;
use crate::table::Texts;
use crate::{Cell, Covariate};

/// A shorter text costs less to store again than to remember.
const SHARED_FROM: usize = 32;
/// Of any `f64`, written without an exponent.
const LONGEST_NUMBER: usize = 330;

#[derive(Clone, Debug, Default)]
pub(super) struct Column {
    name: String,
    per_item: bool,
    holds_text: bool,
    values: Texts,
    /// Where each long text first came, by its hash. One person's answers need not be adjacent.
    firsts: HashMap<u64, usize>,
}

impl Column {
    pub fn new(name: impl Into<String>) -> Self {
        Self { name: name.into(), ..Self::default() }
    }

    /// Goes before any change, so that a refused answer leaves the columns as they were.
    pub fn check<'a>(
        columns: &[Self],
        rows: impl Iterator<Item = &'a [Cell<'a>]> + Clone,
    ) -> Result<(), BuildError> {
        if rows.clone().any(|row| row.len() != columns.len()) {
            return Err(BuildError::RowLength);
        }
        let size = |cell: Cell| match cell {
            Cell::Text(text) | Cell::Numeral(text) => text.len() + 1,
            _ => LONGEST_NUMBER,
        };
        let has_room = |(at, column): (usize, &Self)| {
            column.values.has_room(rows.clone().map(|row| size(row[at])).sum())
        };
        if columns.iter().enumerate().all(has_room) { Ok(()) } else { Err(BuildError::TooMuchText) }
    }

    /// Takes a cell for each item of a ranking. It keeps just one of them, until they differ within
    /// a ranking. `sizes` are those of the earlier rankings.
    pub fn add<'a>(
        &mut self,
        cells: impl Iterator<Item = Cell<'a>> + Clone,
        sizes: impl Iterator<Item = usize>,
    ) {
        let Some(first) = cells.clone().next() else { return };
        if !self.per_item && cells.clone().any(|it| it != first && spelt(it) != spelt(first)) {
            let showings = sizes.enumerate().flat_map(|(at, size)| repeat_n(Some(at), size));
            (self.values, self.per_item) = (self.values.picked(showings), true);
            self.firsts.clear();
        }
        cells.take(if self.per_item { usize::MAX } else { 1 }).for_each(|cell| self.push(cell));
    }

    pub fn push(&mut self, cell: Cell) {
        let (text, next) = (spelt(cell), self.values.len());
        self.holds_text |= matches!(cell, Cell::Text(text) if !text.is_empty());
        if text.len() >= SHARED_FROM {
            let hash = self.firsts.hasher().hash_one(&text);
            let first = *self.firsts.entry(hash).or_insert(next);
            if first < next && self.values.get(first) == text {
                return self.values.repeat(first);
            }
        }
        self.values.push(&text);
    }

    pub fn finish(self) -> Covariate {
        let mut covariate = match self.holds_text {
            true => Covariate::of_text(&self.name, self.per_item, self.values),
            false => Covariate::new(&self.name, self.per_item, self.values, b','),
        };
        covariate.take_na_as_value();
        covariate
    }
}

fn spelt(cell: Cell<'_>) -> Cow<'_, str> {
    match cell {
        Cell::Text(text) | Cell::Numeral(text) => text.into(),
        Cell::Number(number) if number.is_finite() => number.to_string().into(),
        Cell::Integer(number) => number.to_string().into(),
        Cell::Number(_) | Cell::Empty => "".into(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_long_text_is_stored_once_wherever_it_comes_again() {
        let (replies, mut column) = (["a".repeat(1000), "b".repeat(1000)], Column::new("reply"));
        for reply in replies.iter().cycle().take(100) {
            column.add(repeat_n(Cell::Text(reply), 5), std::iter::empty());
        }
        assert!(column.values.iter().eq(replies.iter().cycle().take(100)));
        assert!(column.values.has_room(u32::MAX as usize - 2002));
    }
}

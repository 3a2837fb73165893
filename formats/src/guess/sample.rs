//! Some rows of a table, and what its columns hold in them.

use std::cell::OnceCell;
use std::collections::HashSet;
use std::ops::Range;

use crate::form::answer_rows;
use crate::table::{Table, is_missing, whole_or_text, words};

const ROWS: usize = 1000;
/// Cells that tell words from numbers.
const GLANCE: usize = 20;
/// Fewer rows cannot show that a column is not what its heading says.
pub(super) const FEWEST_TELLING_ROWS: usize = 5;

pub(crate) struct Sample<'a> {
    pub table: &'a Table,
    /// Spread over the table, since it may be sorted.
    pub(super) rows: Vec<usize>,
    words: Vec<Vec<String>>,
    values: Vec<OnceCell<HashSet<&'a str>>>,
}

impl<'a> Sample<'a> {
    pub fn new(table: &'a Table) -> Self {
        let all = answer_rows(table).len();
        let taken = all.min(ROWS);
        // In runs, so that no period in the rows hides a kind of them.
        let row = |index: usize| (index / 10 * 10 * all / taken + index % 10).min(all - 1);
        Self {
            table,
            rows: (0..taken).map(row).collect(),
            words: table.names.iter().map(|name| words(name)).collect(),
            values: vec![OnceCell::new(); table.names.len()],
        }
    }

    pub(super) fn columns(&self) -> Range<usize> {
        self.table.columns()
    }

    pub(super) fn words(&self, column: usize) -> &[String] {
        &self.words[column]
    }

    pub(super) fn is_small(&self) -> bool {
        self.rows.len() < FEWEST_TELLING_ROWS
    }

    pub(super) fn cell(&self, row: usize, column: usize) -> Option<&'a str> {
        let cell = self.table.cell(row, column);
        (!cell.is_empty() && !is_missing(cell)).then(|| whole_or_text(cell))
    }

    pub(super) fn cells(&self, column: usize) -> impl Iterator<Item = &'a str> + Clone {
        self.rows.iter().filter_map(move |&row| self.cell(row, column))
    }

    pub(super) fn values(&self, column: usize) -> &HashSet<&'a str> {
        self.values[column].get_or_init(|| self.cells(column).collect())
    }

    pub(super) fn is_text(&self, column: usize) -> bool {
        let cells = self.cells(column).take(GLANCE);
        2 * cells.clone().filter(|cell| !is_number(cell)).count() > cells.count()
    }

    pub(super) fn is_numeric(&self, column: usize) -> bool {
        self.cells(column).next().is_some() && !self.is_text(column)
    }

    pub(super) fn is_whole(&self, column: usize) -> bool {
        self.is_numeric(column) && self.cells(column).all(|cell| cell.parse::<u64>().is_ok())
    }

    /// Whether no cell comes twice, as in a column of identifiers.
    pub(super) fn is_unique(&self, column: usize) -> bool {
        self.values(column).len() == self.cells(column).count()
    }

    /// Whether these could be the items of one task: seldom the same in a row, and named again in
    /// other rows.
    pub(super) fn could_hold_items(&self, [a, b]: [usize; 2]) -> bool {
        let is_text = self.is_text(a) || self.is_text(b);
        // Scripts may be numbered 86.1 and 86.2. Measurements come again far less.
        let are_names =
            |it| self.is_whole(it) || 3 * self.values(it).len() <= self.cells(it).count();
        if !(is_text || (are_names(a) && are_names(b))) {
            return false;
        }
        let pairs = self.rows.iter().filter_map(|&row| self.cell(row, a).zip(self.cell(row, b)));
        let (same, all) = (pairs.clone().filter(|(a, b)| a == b).count(), pairs.count());
        let names = self.values(a).union(self.values(b)).count();
        let are_alike =
            self.is_text(a) == self.is_text(b) || !self.values(a).is_disjoint(self.values(b));
        all > 0
            && are_alike
            && same * if is_text { 10 } else { 50 } <= all
            && (all < FEWEST_TELLING_ROWS || 10 * names <= 19 * all)
    }

    /// Whether they also draw on the same names.
    pub(super) fn are_peers(&self, [a, b]: [usize; 2]) -> bool {
        let shared = self.values(a).intersection(self.values(b)).count();
        let (fewer, more) = (
            self.values(a).len().min(self.values(b).len()),
            self.values(a).len().max(self.values(b).len()),
        );
        // Small numbers are shared by chance.
        let is_enough =
            if self.is_text(a) { 20 * shared >= fewer } else { 8 * shared >= more && fewer > 1 };
        shared > 0 && is_enough && self.could_hold_items([a, b])
    }

    /// As the two sides of a comparison are, and two columns that merely share a list of words are not.
    pub(super) fn never_meet(&self, [a, b]: [usize; 2]) -> bool {
        self.share_among(a, &[b]) <= 0.02
    }

    /// The share of its filled cells that repeat the cell of one of the others, in their row.
    pub(super) fn share_among(&self, column: usize, others: &[usize]) -> f64 {
        let filled = self.rows.iter().filter_map(|&row| Some((row, self.cell(row, column)?)));
        let is_among = |&(row, cell): &(usize, &str)| {
            others.iter().any(|&other| self.cell(row, other) == Some(cell))
        };
        filled.clone().filter(is_among).count() as f64 / filled.count().max(1) as f64
    }
}

fn is_number(cell: &str) -> bool {
    cell.parse::<f64>().is_ok() || cell.replacen(',', ".", 1).parse::<f64>().is_ok()
}

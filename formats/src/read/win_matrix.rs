//! A square table of how often the row's item beat the column's.

use std::collections::HashMap;

use super::wide;
use crate::collector::Collector;
use crate::error::Result;
use crate::form::{Evidence, answer_rows};
use crate::options::Options;
use crate::table::{Synonyms, Table, heading_key, is_missing};
use crate::{Cells, Dataset, Format};

const DIAGONAL: Synonyms = Synonyms("x * — \\ /");

pub(super) struct Matrix {
    /// The column that names the rows, if there is one.
    names: Option<usize>,
    /// For each row, the column of the same item.
    columns: Vec<usize>,
}

pub(super) fn find(table: &Table) -> Option<Matrix> {
    square(table).filter(|matrix| matrix.holds_wins(table))
}

/// Why a table whose rows and columns have the same names is no win matrix.
pub(super) fn why_not(table: &Table) -> Option<String> {
    square(table)?.names.map(|_| {
        " Its rows and columns have the same names. A matrix of wins holds counts that differ on the two \
         sides of its diagonal, and nothing on it."
            .into()
    })
}

fn square(table: &Table) -> Option<Matrix> {
    let (rows, width) = (answer_rows(table), table.names.len());
    // There may be a column of totals, or one of names and one of numbers.
    if rows.len() < 2 || !(rows.len()..=rows.len() + 2).contains(&width) {
        return None;
    }
    let by_name = |names: usize| {
        let mut known: HashMap<_, _> =
            table.columns().skip(names + 1).map(|it| (key(&table.names[it]), it)).collect();
        let columns = rows.clone().map(|row| known.remove(&key(table.cell(row, names))));
        Some(Matrix { names: Some(names), columns: columns.collect::<Option<_>>()? })
    };
    let by_order = || {
        (width == rows.len() && width > 3)
            .then(|| Matrix { names: None, columns: table.columns().collect() })
    };
    by_name(0).or_else(|| by_name(1)).or_else(by_order)
}

/// R writes the heading `Rye toast` as `Rye.toast`, and `17` as `X17`.
fn key(name: &str) -> String {
    let key: String = heading_key(name).chars().filter(|c| c.is_alphanumeric()).collect();
    key.strip_prefix('x')
        .filter(|rest| rest.starts_with(char::is_numeric))
        .unwrap_or(&key)
        .to_owned()
}

impl Matrix {
    /// `None` for a cell that is no count.
    fn wins(&self, table: &Table, winner: usize, loser: usize) -> Option<f64> {
        let (column, cell) = (self.columns[loser], table.cell(winner, self.columns[loser]));
        let is_blank = cell.is_empty()
            || is_missing(cell)
            || (winner == loser && DIAGONAL.has(&cell.to_lowercase()));
        // A tie may count as half a win for each.
        if is_blank {
            Some(0.0)
        } else {
            table.weight(winner, column).ok().filter(|it| (2.0 * it).fract() == 0.0)
        }
    }

    /// Distances are the same both ways. Where people rank each other, rows are rankings.
    fn holds_wins(&self, table: &Table) -> bool {
        let size = self.columns.len();
        let mut pairs = (0..size).flat_map(|row| (0..row).map(move |column| (row, column)));
        let wins = |(row, column)| (self.wins(table, row, column), self.wins(table, column, row));
        // Distances are also written in one half only.
        let is_blank =
            |(row, column): (usize, usize)| table.cell(row, self.columns[column]).is_empty();
        let fills_both_halves = || {
            size < 3
                || !(pairs.clone().all(is_blank) || pairs.clone().all(|(a, b)| is_blank((b, a))))
        };
        (0..size).all(|it| self.wins(table, it, it) == Some(0.0))
            && pairs.clone().map(wins).all(|(a, b)| a.and(b).is_some())
            && fills_both_halves()
            && pairs.any(|pair| wins(pair).0 != wins(pair).1)
            && !self.rows_are_rankings(table)
    }

    fn rows_are_rankings(&self, table: &Table) -> bool {
        let size = self.columns.len();
        let counts_up = |row: usize| {
            let mut ranks: Vec<_> = (0..size)
                .filter_map(|it| self.wins(table, row, it))
                .filter(|&it| it > 0.0)
                .collect();
            ranks.sort_unstable_by(f64::total_cmp);
            ranks.len() > 1 && (1..).zip(ranks).all(|(place, rank)| f64::from(place) == rank)
        };
        10 * (0..size).filter(|&row| counts_up(row)).count() >= 8 * size
            && wide::evidence(table, &self.columns) == Evidence::Strong
    }

    pub fn read(&self, table: &Table, options: &Options) -> Result<Dataset> {
        let mut collector = Collector::new(Format::WinMatrix, Cells::Ranks);
        let name =
            |row: usize| self.names.map_or(table.names[row].as_str(), |it| table.cell(row, it));
        let rows = 0..self.columns.len();
        let items: Vec<_> = rows
            .clone()
            .map(|row| collector.names.id(name(row), table.place(row)))
            .collect::<Result<_>>()?;
        for (winner, loser) in
            rows.clone().flat_map(|winner| rows.clone().map(move |it| (winner, it)))
        {
            if let Some(wins) = self.wins(table, winner, loser).filter(|&it| it > 0.0) {
                let entries = [(items[winner], Some(1.0)), (items[loser], Some(2.0))];
                collector.add(table.place(winner), winner, &entries, wins)?;
            }
        }
        collector.finish(options)
    }
}

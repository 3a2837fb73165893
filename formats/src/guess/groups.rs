//! The rows of a long table that share a key.

use std::cell::OnceCell;
use std::collections::HashMap;

use crate::form::answer_rows;
use crate::table::Table;

/// Groups by which a key is judged, and the rows that all of them may have.
const GROUPS: usize = 200;
const MOST_ROWS: usize = 20_000;

pub(super) struct Grouper<'a> {
    table: &'a Table,
    rows: usize,
    /// For each column, a number for each row that is the same where the cells are.
    numbered: Vec<OnceCell<Vec<u32>>>,
}

impl<'a> Grouper<'a> {
    pub fn new(table: &'a Table) -> Self {
        Self {
            table,
            rows: answer_rows(table).len(),
            numbered: vec![OnceCell::new(); table.names.len()],
        }
    }

    pub fn numbers(&self, column: usize) -> &[u32] {
        self.numbered[column].get_or_init(|| {
            let (mut known, mut last) = (HashMap::new(), None);
            let number = |cell| match last {
                Some((before, number)) if before == cell => number,
                _ => {
                    let next = known.len() as u32;
                    last.insert((cell, *known.entry(cell).or_insert(next))).1
                }
            };
            self.table.column(column).iter().map(number).collect()
        })
    }

    /// The first groups, whole: their rows need not be adjacent. `None` if more than a few fail
    /// `is_sound`, which a part of a sound group must pass too.
    pub fn groups(
        &self,
        key: &[usize],
        is_sound: impl Fn(&[usize]) -> bool,
    ) -> Option<Vec<Vec<usize>>> {
        let early = self.among(key, self.rows.min(MOST_ROWS / 10));
        let holds = |groups: &[Vec<usize>]| {
            10 * groups.iter().filter(|it| is_sound(it)).count() >= 9 * groups.len()
        };
        let groups = holds(&early).then(|| self.among(key, self.rows))?;
        holds(&groups).then_some(groups)
    }

    fn among(&self, key: &[usize], rows: usize) -> Vec<Vec<usize>> {
        let columns: Vec<_> = key.iter().map(|&column| self.numbers(column)).collect();
        let (mut groups, mut indices) = (Vec::<Vec<usize>>::new(), HashMap::new());
        for row in 0..rows {
            // Numbers are given in order of appearance, so most later rows need no look-up.
            if columns.iter().any(|numbers| numbers[row] as usize >= GROUPS) {
                continue;
            }
            let value =
                columns.iter().fold(0, |value, numbers| value * GROUPS + numbers[row] as usize);
            if groups.len() < GROUPS && !indices.contains_key(&value) {
                indices.insert(value, groups.len());
                groups.push(Vec::new());
            }
            let group = indices.get(&value).map(|&index| &mut groups[index]);
            group.filter(|it| it.len() < MOST_ROWS).into_iter().for_each(|it| it.push(row));
        }
        groups
    }
}

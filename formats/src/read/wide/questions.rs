//! Rankings that stand side by side, or among other numbers. They must never merge.

use super::columns::{evidence, shape};
use crate::form::{Evidence, ItemColumn};
use crate::grouping::group_by_key;
use crate::table::Table;

/// What may stand between a question and an item, in a heading.
const JOINTS: [&str; 8] = [" - ", ":", "[", "/", "_", ".", "-", " "];
/// Rows by which adjacent columns are tried, and the most columns.
const ROWS: usize = 50;
const MOST_COLUMNS: usize = 1000;

/// The columns of one ranking.
pub(super) struct Group {
    pub title: String,
    pub items: Vec<ItemColumn>,
}

impl Group {
    pub fn columns(&self) -> Vec<usize> {
        self.items.iter().map(|item| item.column).collect()
    }
}

/// The rankings among these columns, told apart by their headings or else by their numbers.
pub(super) fn groups(table: &Table, columns: &[usize]) -> Vec<Group> {
    let size = |groups: &Vec<Group>| groups.iter().map(|it| it.items.len()).sum::<usize>();
    let numbered = by_headings(table, columns, &|heading| {
        let stem = heading.trim_end_matches(char::is_numeric);
        Some((stem, heading)).filter(|_| stem.len() < heading.len())
    });
    let joined = JOINTS.into_iter().flat_map(|joint| {
        let question_last = move |heading| {
            str::rsplit_once(heading, joint).map(|(item, question)| (question, item))
        };
        [
            by_headings(table, columns, &|heading| heading.rsplit_once(joint)),
            by_headings(table, columns, &|heading| heading.split_once(joint)),
            by_headings(table, columns, &question_last),
        ]
    });
    let all: Vec<_> = joined.chain([numbered, adjacent(table, columns)]).collect();
    // Of equals, the first.
    all.into_iter().rev().max_by_key(size).unwrap_or_default()
}

/// `split` gives a heading's question and its item.
fn by_headings<'t>(
    table: &'t Table,
    columns: &[usize],
    split: &dyn Fn(&'t str) -> Option<(&'t str, &'t str)>,
) -> Vec<Group> {
    let keyed = columns.iter().filter_map(|&column| {
        let (question, item) = split(&table.names[column])?;
        let item = item.trim().trim_end_matches(']');
        (!item.is_empty()).then(|| (question.trim(), ItemColumn::new(item, column)))
    });
    let groups =
        group_by_key(keyed).into_iter().map(|(title, items)| Group { title: title.into(), items });
    let is_ranking = |group: &Group| {
        let columns = group.columns();
        let shape = shape(table, &columns);
        columns.len() >= 2
            && shape.mostly_orders_several()
            && shape.mostly_repeats_nothing()
            && evidence(table, &columns) == Evidence::Strong
    };
    groups.filter(is_ranking).collect()
}

/// Runs of columns in which nearly every row counts from 1 without a repeat.
fn adjacent(table: &Table, columns: &[usize]) -> Vec<Group> {
    let (mut runs, mut rest) = (Vec::new(), &columns[..columns.len().min(MOST_COLUMNS)]);
    while !rest.is_empty() {
        let length = longest_run(table, rest);
        runs.extend((length >= 2).then(|| &rest[..length]));
        rest = &rest[length.max(1)..];
    }
    // A few rows, or two columns, count from 1 by chance. Not so if nothing is left over.
    let covers_all = runs.iter().map(|run| run.len()).sum::<usize>() == columns.len();
    runs.retain(|run| {
        (covers_all && table.rows().len() > 2) || (run.len() > 2 && shape(table, run).answered >= 8)
    });
    let group = |run: &[usize]| Group {
        title: format!("{} to {}", table.names[run[0]], table.names[run[run.len() - 1]]),
        items: run.iter().map(|&it| ItemColumn::new(&table.names[it], it)).collect(),
    };
    runs.into_iter().map(group).collect()
}

fn longest_run(table: &Table, columns: &[usize]) -> usize {
    let mut rows = vec![(Vec::<u16>::new(), false); table.rows().len().min(ROWS)];
    let mut longest = 0;
    for (index, &column) in columns.iter().enumerate() {
        for (row, (ranks, is_spoilt)) in rows.iter_mut().enumerate() {
            let Ok(Some(number)) = table.number(row, column) else { continue };
            let rank = number as u16;
            *is_spoilt |= f64::from(rank) != number
                || usize::from(rank) > columns.len()
                || ranks.contains(&rank);
            ranks.extend((rank > 0).then_some(rank));
        }
        if 10 * rows.iter().filter(|(_, is_spoilt)| *is_spoilt).count() > rows.len() {
            break;
        }
        let answered = rows.iter().filter(|(ranks, is_spoilt)| *is_spoilt || !ranks.is_empty());
        let counts = |(ranks, is_spoilt): &&(Vec<u16>, bool)| {
            !is_spoilt && ranks.len() > 1 && ranks.iter().all(|&it| usize::from(it) <= ranks.len())
        };
        let counting = answered.clone().filter(counts).count();
        if counting > 0 && 10 * counting >= 9 * answered.count() {
            longest = index + 1;
        }
    }
    longest
}

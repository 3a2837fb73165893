//! Roles that have found their columns in a table.

use std::collections::HashSet;

use crate::error::{Fault, Result};
use crate::quote::excerpt;
use crate::table::{Table, heading_key};
use crate::{Columns, Role, name_key};

/// A run of more columns than this is written as a range.
const LONGEST_LISTED: usize = 4;

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Mapping(Vec<(Role, usize)>);

impl Mapping {
    pub fn resolve(columns: &Columns, table: &Table) -> Result<Self> {
        let mut mapping = Self::default();
        for (role, heading) in columns.iter() {
            mapping = mapping.with(role, find_all(table, heading)?);
        }
        let mut seen = HashSet::new();
        // One column may tell both who answered and which ranking it was.
        let mut others = mapping.0.iter().filter(|(role, _)| *role != Role::Participant);
        match others.find(|(_, column)| !seen.insert(*column)) {
            Some(&(_, column)) => Err(Fault::TwoRoles(excerpt(&table.names[column])).into()),
            None => Ok(mapping),
        }
    }

    pub fn with(mut self, role: Role, columns: impl IntoIterator<Item = usize>) -> Self {
        self.0.extend(columns.into_iter().map(|column| (role, column)));
        self
    }

    pub fn iter(&self) -> impl Iterator<Item = (Role, usize)> {
        self.0.iter().copied()
    }

    pub fn all(&self, role: Role) -> Vec<usize> {
        self.iter().filter(|it| it.0 == role).map(|it| it.1).collect()
    }

    pub fn one(&self, role: Role) -> Option<usize> {
        self.iter().find(|it| it.0 == role).map(|it| it.1)
    }

    pub fn uses(&self, column: usize) -> bool {
        self.iter().any(|it| it.1 == column)
    }

    /// As [`Self::resolve`] would take it back.
    pub fn named(&self, table: &Table) -> Columns {
        let mut columns = Columns::default();
        for run in self.0.chunk_by(|a, b| a.0 == b.0 && a.1 + 1 == b.1) {
            let headings = |part: &[(Role, usize)]| -> Vec<_> {
                part.iter().map(|&(_, column)| heading(table, column)).collect()
            };
            let headings = match run {
                [first, .., last] if run.len() > LONGEST_LISTED => {
                    vec![headings(&[*first, *last]).join("..")]
                }
                _ => headings(run),
            };
            columns = headings.into_iter().fold(columns, |all, it| all.with(run[0].0, it));
        }
        columns
    }
}

/// Its number, if its heading would be hard to type or to tell from another.
fn heading(table: &Table, column: usize) -> String {
    const LONGEST: usize = 40;
    let name = &table.names[column];
    let is_plain = name.chars().all(|c| c.is_alphanumeric() || " _-.()?".contains(c));
    let is_handy =
        is_plain && !name.contains("..") && (1..=LONGEST).contains(&name.chars().count());
    if is_handy && find(table, name).ok().flatten() == Some(column) {
        name.clone()
    } else {
        format!("#{}", column + 1)
    }
}

fn find_all(table: &Table, heading: &str) -> Result<Vec<usize>> {
    let missing = |heading| Fault::NoSuchColumn(excerpt(heading));
    match (find(table, heading)?, heading.split_once("..")) {
        (Some(column), _) => Ok(vec![column]),
        (None, Some((from, to))) => {
            let from = find(table, from)?.ok_or(missing(from))?;
            let to = find(table, to)?.ok_or(missing(to))?;
            Ok(if from <= to { (from..=to).collect() } else { (to..=from).rev().collect() })
        }
        (None, None) => Err(missing(heading).into()),
    }
}

/// A number goes first, so that it reaches every column. Then the closest spelling does.
fn find(table: &Table, heading: &str) -> Result<Option<usize>> {
    let number = heading.strip_prefix('#').and_then(|it| it.parse::<usize>().ok()?.checked_sub(1));
    if let Some(column) = number.filter(|it| table.columns().contains(it)) {
        return Ok(Some(column));
    }
    for key in [str::to_owned, name_key, heading_key] {
        let wanted = key(heading);
        let mut found = table.columns().filter(|&it| key(&table.names[it]) == wanted);
        match (found.next(), found.next()) {
            (Some(_), Some(_)) => return Err(Fault::UnclearColumn(excerpt(heading)).into()),
            (Some(only), None) => return Ok(Some(only)),
            (None, _) => {}
        }
    }
    Ok(None)
}

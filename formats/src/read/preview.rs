//! The top of a table, for naming its columns.

use crate::mapping::Mapping;
use crate::quote::excerpt;
use crate::table::Table;
use crate::{Columns, Role};

const ROWS: usize = 5;

/// The headings and first rows of a table, with the roles that its columns were given or seem to
/// have. Long texts are cut short.
#[derive(Clone, Debug, PartialEq)]
pub struct Preview {
    headings: Vec<String>,
    rows: Vec<Vec<String>>,
    roles: Vec<Option<Role>>,
    columns: Columns,
}

impl Preview {
    pub(super) fn new(table: &Table, mapping: &Mapping) -> Self {
        let mut roles = vec![None; table.names.len()];
        // A participant's column is part of a long table's key in any case.
        mapping.iter().for_each(|(role, column)| roles[column] = Some(role));
        Self {
            headings: table.names.iter().map(|name| excerpt(name)).collect(),
            rows: table
                .rows()
                .take(ROWS)
                .map(|row| table.row(row).map(excerpt).collect())
                .collect(),
            roles,
            columns: mapping.named(table),
        }
    }

    /// One for each column. It is empty for a column that has none.
    pub fn headings(&self) -> &[String] {
        &self.headings
    }

    /// The first few rows, each with a cell for each column.
    pub fn rows(&self) -> &[Vec<String>] {
        &self.rows
    }

    /// One for each column.
    pub fn roles(&self) -> &[Option<Role>] {
        &self.roles
    }

    /// The same roles, as [`Reader::columns`](crate::Reader::columns) takes them.
    pub fn columns(&self) -> &Columns {
        &self.columns
    }
}

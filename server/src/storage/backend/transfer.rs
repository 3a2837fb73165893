//! Copying every row from one kind of database to the other. The tables are read off the
//! migrations, so that a new one cannot be forgotten.

use std::{mem, path::Path, time::Duration};

use anyhow::{Context, Result, bail};
use futures_util::TryStreamExt;
use sqlx::{Connection as _, SqliteConnection, sqlite::SqlitePoolOptions};
use tokio::time::timeout;

use super::{
    backup::in_one_file,
    driver::{Connection, Pool},
    format,
};
use crate::storage::sql::{Sql, Value};

/// A statement is sent once it holds this many values, or bytes.
const MOST_VALUES: usize = 2000;
const MOST_BYTES: usize = 4 << 20;
/// Between two rows, of which one may be a whole upload.
const SILENCE: Duration = Duration::from_secs(300);

/// Each table comes after those that it refers to.
pub(super) struct Schema(Vec<Table>);

struct Table {
    name: String,
    columns: Vec<String>,
    /// A null of each column's type.
    template: Vec<Value>,
    parents: Vec<String>,
}

pub(in crate::storage) async fn open_file(path: &Path) -> Result<Pool> {
    Ok(Pool::Sqlite(
        SqlitePoolOptions::new().max_connections(1).connect_with(in_one_file(path)).await?,
    ))
}

impl Schema {
    pub async fn latest() -> Result<Self> {
        let mut connection = SqliteConnection::connect("sqlite::memory:").await?;
        format::SQLITE.run(&mut connection).await?;
        Self::read(connection).await
    }

    /// Makes the tables of that format in an empty file.
    pub async fn create(file: &Path, version: i64) -> Result<Self> {
        let mut connection = SqliteConnection::connect_with(&in_one_file(file)).await?;
        format::SQLITE.run_to(version, &mut connection).await?;
        Self::read(connection).await
    }

    async fn read(mut connection: SqliteConnection) -> Result<Self> {
        let names = sqlx::query_scalar(
            "SELECT name FROM sqlite_schema WHERE type = 'table' AND name <> '_sqlx_migrations'",
        );
        let (mut left, mut ordered) = (Vec::new(), Vec::<Table>::new());
        for name in names.fetch_all(&mut connection).await? {
            left.push(Table::read(&mut connection, name).await?);
        }
        connection.close().await?;
        while !left.is_empty() {
            let is_placed = |name: &String| ordered.iter().any(|table| table.name == *name);
            let next = left.iter().position(|table| table.parents.iter().all(is_placed));
            ordered.push(left.remove(next.context("the tables refer to each other in a circle")?));
        }
        Ok(Self(ordered))
    }

    /// With commas between them.
    pub fn table_names(&self) -> String {
        self.0.iter().map(|table| table.name.as_str()).collect::<Vec<_>>().join(", ")
    }

    pub async fn copy(&self, from: &mut Connection, to: &mut Connection) -> Result<()> {
        for table in &self.0 {
            table.copy(from, to).await.with_context(|| format!("in the table {}", table.name))?;
        }
        Ok(())
    }

    #[cfg(test)]
    pub fn sorted_columns(&self) -> Vec<String> {
        let of_table = |table: &Table| -> Vec<_> {
            table.columns.iter().map(|column| format!("{}.{column}", table.name)).collect()
        };
        let mut columns: Vec<_> = self.0.iter().flat_map(of_table).collect();
        columns.sort();
        columns
    }
}

impl Table {
    async fn read(connection: &mut SqliteConnection, name: String) -> Result<Self> {
        let columns = sqlx::query_as("SELECT name, type FROM pragma_table_info($1)").bind(&name);
        let columns: Vec<(String, String)> = columns.fetch_all(&mut *connection).await?;
        let parents = sqlx::query_scalar("SELECT \"table\" FROM pragma_foreign_key_list($1)");
        let parents = parents.bind(&name).fetch_all(connection).await?;
        let null = |(_, kind): &(String, String)| {
            Ok(match kind.as_str() {
                "TEXT" => Value::Text(None),
                "BIGINT" => Value::Integer(None),
                "DOUBLE PRECISION" => Value::Real(None),
                "BOOLEAN" => Value::Boolean(None),
                "BLOB" => Value::Bytes(None),
                other => bail!("a column of {name} has the type {other}"),
            })
        };
        let template = columns.iter().map(null).collect::<Result<_>>()?;
        Ok(Self {
            name,
            columns: columns.into_iter().map(|(name, _)| name).collect(),
            template,
            parents,
        })
    }

    async fn copy(&self, from: &mut Connection, to: &mut Connection) -> Result<()> {
        let select = format!("SELECT {} FROM {}", self.columns.join(", "), self.name);
        let mut rows = from.stream(select, &self.template)?;
        let (mut values, mut bytes) = (Vec::new(), 0);
        while let Some(row) =
            timeout(SILENCE, rows.try_next()).await.context("the database went silent")??
        {
            bytes += row.iter().map(Value::size).sum::<usize>();
            values.extend(row);
            if values.len() >= MOST_VALUES || bytes >= MOST_BYTES {
                to.execute(self.insert(mem::take(&mut values))).await?;
                bytes = 0;
            }
        }
        if !values.is_empty() {
            to.execute(self.insert(values)).await?;
        }
        Ok(())
    }

    fn insert(&self, values: Vec<Value>) -> Sql {
        let placeholders: Vec<_> = (1..=values.len()).map(|number| format!("${number}")).collect();
        let rows: Vec<_> =
            placeholders.chunks(self.columns.len()).map(|row| row.join(", ")).collect();
        let (columns, rows) = (self.columns.join(", "), rows.join("), ("));
        Sql {
            text: format!("INSERT INTO {} ({columns}) VALUES ({rows})", self.name).into(),
            values,
            is_slow: true,
        }
    }
}

//! Opening the database and running statements: with `folder`, all that knows the driver.

use std::{path::Path, sync::Arc};

use anyhow::{Context, Result, anyhow};
use sqlx::{
    Arguments, AssertSqlSafe, Executor, FromRow, Sqlite, SqlitePool,
    sqlite::{SqliteArguments, SqlitePoolOptions, SqliteRow},
};

use super::{
    Folder,
    sql::{LIST, Sql, Value},
};

const READERS: u32 = 4;

/// A row type. `#[derive(FromRow)]` gives one that suits every driver.
pub(super) trait Record: for<'r> FromRow<'r, SqliteRow> + Send + Unpin {}
impl<T: for<'r> FromRow<'r, SqliteRow> + Send + Unpin> Record for T {}

#[derive(Clone)]
pub struct Database {
    readers: SqlitePool,
    /// One connection, so that writers queue here and not on SQLite's lock.
    writer: SqlitePool,
    _folder: Arc<Folder>,
}

impl Database {
    /// Opens the data folder, creating and migrating it as needed.
    pub async fn open(folder: &Path) -> Result<Self> {
        let advice = || {
            format!(
                "cannot use {} as the data folder; choose another with --data",
                folder.display()
            )
        };
        Self::connect(folder).await.with_context(advice)
    }

    async fn connect(folder: &Path) -> Result<Self> {
        let folder = Folder::prepare(folder).await?;
        let pool = |size| SqlitePoolOptions::new().max_connections(size).test_before_acquire(false);
        let writer = pool(1).connect_with(folder.for_writing()).await?;
        let readers = pool(READERS).connect_with(folder.for_reading()).await?;
        Ok(Self { readers, writer, _folder: Arc::new(folder) })
    }

    /// Folds the write-ahead log into the database file.
    pub async fn close(&self) {
        self.readers.close().await;
        self.writer.close().await;
    }

    pub(super) async fn all<T: Record>(&self, sql: Sql) -> Result<Vec<T>> {
        fetch(&self.readers, sql).await
    }

    /// For a statement that ends in `IN`, with a list of any length.
    pub(super) async fn all_among<T: Record>(
        &self,
        select: impl Fn() -> Sql,
        texts: &[String],
    ) -> Result<Vec<T>> {
        let mut rows = Vec::new();
        for list in texts.chunks(LIST) {
            rows.extend(self.all(select().among(list)).await?);
        }
        Ok(rows)
    }

    pub(super) async fn optional<T: Record>(&self, sql: Sql) -> Result<Option<T>> {
        Ok(self.all(sql).await?.pop())
    }

    /// Runs one statement durably and returns how many rows it changed.
    pub(super) async fn execute(&self, sql: Sql) -> Result<u64> {
        execute(&self.writer, sql).await
    }

    pub(super) async fn begin(&self) -> Result<Transaction> {
        // A deferred transaction that reads first could fail at its first write, without waiting.
        Ok(Transaction(self.writer.begin_with("BEGIN IMMEDIATE").await?))
    }
}

/// Rolls back when dropped.
pub(super) struct Transaction(sqlx::Transaction<'static, Sqlite>);

impl Transaction {
    pub async fn optional<T: Record>(&mut self, sql: Sql) -> Result<Option<T>> {
        Ok(fetch(&mut *self.0, sql).await?.pop())
    }

    pub async fn execute(&mut self, sql: Sql) -> Result<u64> {
        execute(&mut *self.0, sql).await
    }

    /// Returns once the changes are on disk.
    pub async fn commit(self) -> Result<()> {
        Ok(self.0.commit().await?)
    }
}

async fn fetch<T: Record>(on: impl Executor<'_, Database = Sqlite>, sql: Sql) -> Result<Vec<T>> {
    Ok(sqlx::query_as_with(AssertSqlSafe(sql.text), arguments(sql.values)?).fetch_all(on).await?)
}

async fn execute(on: impl Executor<'_, Database = Sqlite>, sql: Sql) -> Result<u64> {
    Ok(sqlx::query_with(AssertSqlSafe(sql.text), arguments(sql.values)?)
        .execute(on)
        .await?
        .rows_affected())
}

fn arguments(values: Vec<Value>) -> Result<SqliteArguments> {
    let mut arguments = SqliteArguments::default();
    for value in values {
        let added = match value {
            Value::Text(text) => arguments.add(text),
            Value::Integer(number) => arguments.add(number),
            Value::Real(number) => arguments.add(number),
            Value::Boolean(flag) => arguments.add(flag),
            Value::Bytes(bytes) => arguments.add(bytes),
        };
        added.map_err(|error| anyhow!(error))?;
    }
    Ok(arguments)
}

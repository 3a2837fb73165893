//! SQLite and PostgreSQL behind one face.

use anyhow::{Result, anyhow};
use futures_util::{StreamExt, stream::BoxStream};
use sqlx::{
    Arguments, AssertSqlSafe, Encode, Executor, FromRow, PgPool, Postgres, Row, Sqlite, SqlitePool,
    Type,
    pool::PoolConnection,
    postgres::PgRow,
    sqlite::{SqliteError, SqliteRow},
};

use crate::storage::sql::{Sql, Value};

/// A row type. `#[derive(FromRow)]` gives one that suits both drivers.
pub(in crate::storage) trait Record:
    for<'r> FromRow<'r, SqliteRow> + for<'r> FromRow<'r, PgRow> + Send + Unpin
{
}
impl<T: for<'r> FromRow<'r, SqliteRow> + for<'r> FromRow<'r, PgRow> + Send + Unpin> Record for T {}

/// The database is full, locked or out of reach. The same request may succeed later.
#[derive(Clone, Debug, thiserror::Error)]
#[error("the database is unavailable: {0}")]
pub struct Outage(pub(super) String);

#[derive(Clone)]
pub(super) enum Pool {
    Sqlite(SqlitePool),
    Postgres(PgPool),
}

pub(in crate::storage) enum Connection {
    Sqlite(PoolConnection<Sqlite>),
    Postgres(PoolConnection<Postgres>),
}

/// The same code for each driver.
macro_rules! either {
    ($self:ident, $inner:ident => $body:expr) => {
        match $self {
            Self::Sqlite($inner) => $body,
            Self::Postgres($inner) => $body,
        }
    };
}

impl Pool {
    pub async fn acquire(&self) -> Result<Connection> {
        match self {
            Self::Sqlite(pool) => pool.acquire().await.map(Connection::Sqlite),
            Self::Postgres(pool) => pool.acquire().await.map(Connection::Postgres),
        }
        .map_err(classify)
    }

    pub async fn close(&self) {
        either!(self, pool => pool.close().await);
    }

    pub fn is_closed(&self) -> bool {
        either!(self, pool => pool.is_closed())
    }
}

impl Connection {
    pub async fn all<T: Record>(&mut self, Sql { text, values }: Sql) -> Result<Vec<T>> {
        either!(self, it => {
            let arguments = arguments(it, values)?;
            sqlx::query_as_with(AssertSqlSafe(text), arguments).fetch_all(&mut **it).await
        })
        .map_err(classify)
    }

    pub async fn optional<T: Record>(&mut self, sql: Sql) -> Result<Option<T>> {
        Ok(self.all(sql).await?.pop())
    }

    /// Returns how many rows it changed.
    pub async fn execute(&mut self, Sql { text, values }: Sql) -> Result<u64> {
        either!(self, it => {
            let arguments = arguments(it, values)?;
            let done = sqlx::query_with(AssertSqlSafe(text), arguments).execute(&mut **it).await;
            done.map(|done| done.rows_affected())
        })
        .map_err(classify)
    }

    pub async fn execute_all<const N: usize>(&mut self, statements: [Sql; N]) -> Result<u64> {
        let mut changed = 0;
        for statement in statements {
            changed += self.execute(statement).await?;
        }
        Ok(changed)
    }

    /// Several statements in one round trip. Nobody's input may be in them.
    pub async fn run(&mut self, script: impl Into<String>) -> Result<()> {
        let script = sqlx::raw_sql(AssertSqlSafe(script.into()));
        either!(self, it => it.execute(script).await.map(drop)).map_err(classify)
    }

    /// Rows one by one, with the types of the values in `template`.
    pub fn stream<'a>(
        &'a mut self,
        select: String,
        template: &'a [Value],
    ) -> BoxStream<'a, Result<Vec<Value>>> {
        either!(self, it => {
            let rows = sqlx::query(AssertSqlSafe(select)).fetch(&mut **it);
            rows.map(move |row| {
                let row = row?;
                let read = |(column, like): (usize, &Value)| {
                    Ok(match like {
                        Value::Text(_) => Value::Text(row.try_get(column)?),
                        Value::Integer(_) => Value::Integer(row.try_get(column)?),
                        Value::Real(_) => Value::Real(row.try_get(column)?),
                        Value::Boolean(_) => Value::Boolean(row.try_get(column)?),
                        Value::Bytes(_) => Value::Bytes(row.try_get(column)?),
                    })
                };
                template.iter().enumerate().map(read).collect()
            })
            .boxed()
        })
    }

    /// Whatever has gone wrong, no transaction is left open for the connection's next user.
    pub async fn abort(mut self) {
        if self.run("ROLLBACK").await.is_err() {
            either!(self, it => _ = it.close().await);
        }
    }
}

fn arguments<Driver: sqlx::Database>(
    _: &PoolConnection<Driver>,
    values: Vec<Value>,
) -> Result<Driver::Arguments>
where
    Option<String>: for<'q> Encode<'q, Driver> + Type<Driver>,
    Option<i64>: for<'q> Encode<'q, Driver> + Type<Driver>,
    Option<f64>: for<'q> Encode<'q, Driver> + Type<Driver>,
    Option<bool>: for<'q> Encode<'q, Driver> + Type<Driver>,
    Option<Vec<u8>>: for<'q> Encode<'q, Driver> + Type<Driver>,
{
    // PostgreSQL refuses text that holds a zero byte, and both drivers should store the same.
    let storable =
        |text: String| if text.contains('\0') { text.replace('\0', "\u{fffd}") } else { text };
    let mut arguments = Driver::Arguments::default();
    for value in values {
        let added = match value {
            Value::Text(text) => arguments.add(text.map(storable)),
            Value::Integer(number) => arguments.add(number),
            Value::Real(number) => arguments.add(number),
            Value::Boolean(flag) => arguments.add(flag),
            Value::Bytes(bytes) => arguments.add(bytes),
        };
        added.map_err(|error| anyhow!(error))?;
    }
    Ok(arguments)
}

/// Tells an outage from a mistake of ours.
fn classify(error: sqlx::Error) -> anyhow::Error {
    /// Busy, locked, read-only, I/O, full, and cannot open.
    const OF_SQLITE: [i32; 6] = [5, 6, 8, 10, 13, 14];
    /// Connection, read-only, deadlock, resources, lock, shutdown, and I/O.
    const OF_POSTGRES: [&str; 7] = ["08", "25006", "40", "53", "55P03", "57", "58"];
    use sqlx::Error::{Database, Io, PoolClosed, PoolTimedOut, Protocol, Tls, WorkerCrashed};
    let is_outage = match &error {
        Database(cause) => {
            let code = cause.code().unwrap_or_default();
            match cause.try_downcast_ref::<SqliteError>() {
                Some(_) => code.parse().is_ok_and(|code: i32| OF_SQLITE.contains(&(code & 0xff))),
                None => OF_POSTGRES.iter().any(|class| code.starts_with(class)),
            }
        }
        other => {
            matches!(
                other,
                Io(_) | Tls(_) | Protocol(_) | PoolTimedOut | PoolClosed | WorkerCrashed
            )
        }
    };
    if is_outage { Outage(error.to_string()).into() } else { error.into() }
}

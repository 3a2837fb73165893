//! SQLite and PostgreSQL behind one face.

use std::time::Duration;

use anyhow::{Result, anyhow};
use futures_util::{StreamExt, TryFutureExt, stream::BoxStream};
use sqlx::{
    Arguments, AssertSqlSafe, Encode, Executor, FromRow, PgPool, Postgres, Row, SqlSafeStr, Sqlite,
    SqlitePool, Type,
    pool::PoolConnection,
    postgres::PgRow,
    sqlite::{SqliteError, SqliteRow},
};

use tokio::{runtime::Handle, time::timeout};

use crate::storage::sql::{Sql, Value};

/// How long PostgreSQL may take over a statement, which is more than it waits for a lock. After a
/// failover, or behind a firewall that has forgotten the connection, no reply ever comes.
const DEADLINE: Duration = Duration::from_secs(15);
/// For a statement that is marked as slow, or carries more than [`LARGE`] bytes.
const LONG_DEADLINE: Duration = Duration::from_secs(600);
const LARGE: usize = 4 << 20;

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
pub(in crate::storage) enum Pool {
    Sqlite(SqlitePool),
    Postgres(PgPool),
}

pub(in crate::storage) struct Connection {
    /// `None` once it has missed a deadline.
    driver: Option<Driver>,
    deadline: Duration,
}

enum Driver {
    Sqlite(PoolConnection<Sqlite>),
    Postgres(PoolConnection<Postgres>),
}

/// The same code for each driver.
macro_rules! either {
    ($value:expr, $type:ident, $inner:ident => $body:expr) => {
        match $value {
            $type::Sqlite($inner) => $body,
            $type::Postgres($inner) => $body,
        }
    };
}

/// Awaits the same future for each driver, and for PostgreSQL only until the deadline.
macro_rules! in_time {
    ($self:ident, $inner:ident => $future:expr) => {{
        let deadline = $self.deadline;
        let outcome = match $self.driver()? {
            Driver::Sqlite($inner) => Ok($future.await),
            Driver::Postgres($inner) => timeout(deadline, $future).await,
        };
        outcome.map_err(|_| $self.give_up())?.map_err(classify)
    }};
}

impl Pool {
    pub async fn acquire(&self) -> Result<Connection> {
        let driver = match self {
            Self::Sqlite(pool) => pool.acquire().await.map(Driver::Sqlite),
            Self::Postgres(pool) => pool.acquire().await.map(Driver::Postgres),
        };
        Ok(Connection { driver: Some(driver.map_err(classify)?), deadline: DEADLINE })
    }

    pub async fn close(&self) {
        either!(self, Self, pool => pool.close().await);
    }

    pub fn is_closed(&self) -> bool {
        either!(self, Self, pool => pool.is_closed())
    }
}

impl Connection {
    pub async fn all<T: Record>(&mut self, sql: Sql) -> Result<Vec<T>> {
        let (text, values) = self.take(sql);
        in_time!(self, it => sqlx::query_as_with(text, arguments(it, values)?).fetch_all(&mut **it))
    }

    pub async fn optional<T: Record>(&mut self, sql: Sql) -> Result<Option<T>> {
        Ok(self.all(sql).await?.pop())
    }

    /// Returns how many rows it changed.
    pub async fn execute(&mut self, sql: Sql) -> Result<u64> {
        let (text, values) = self.take(sql);
        in_time!(self, it => {
            let done = sqlx::query_with(text, arguments(it, values)?).execute(&mut **it);
            done.map_ok(|done| done.rows_affected())
        })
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
        in_time!(self, it => it.execute(script).map_ok(drop))
    }

    /// Rows one by one, with the types of the values in `template`.
    pub fn stream<'a>(
        &'a mut self,
        select: String,
        template: &'a [Value],
    ) -> Result<BoxStream<'a, Result<Vec<Value>>>> {
        Ok(either!(self.driver()?, Driver, it => {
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
        }))
    }

    /// Whatever has gone wrong, no transaction is left open for the connection's next user.
    pub async fn abort(mut self) {
        if self.run("ROLLBACK").await.is_err() {
            self.discard();
        }
    }

    /// For work on whole tables.
    pub fn patient(mut self) -> Self {
        self.deadline = LONG_DEADLINE;
        self
    }

    /// The commit after a slow statement may be slow too, so the long deadline stays.
    fn take(
        &mut self,
        Sql { text, values, is_slow }: Sql,
    ) -> (impl SqlSafeStr + use<>, Vec<Value>) {
        if is_slow || values.iter().map(Value::size).sum::<usize>() > LARGE {
            self.deadline = LONG_DEADLINE;
        }
        (AssertSqlSafe(text), values)
    }

    fn driver(&mut self) -> Result<&mut Driver> {
        self.driver.as_mut().ok_or_else(|| Outage("the connection has gone silent".into()).into())
    }

    fn give_up(&mut self) -> anyhow::Error {
        self.discard();
        let cause = format!("PostgreSQL sent no reply for {} seconds", self.deadline.as_secs());
        tracing::warn!("{cause}, so that connection was dropped");
        Outage(cause).into()
    }

    /// Its pool makes another.
    fn discard(&mut self) {
        if let Some(driver) = self.driver.take() {
            either!(driver, Driver, it => drop(it.detach()));
        }
    }
}

impl Drop for Connection {
    /// The pool pings what comes back, and would keep the place of a silent connection for ever.
    fn drop(&mut self) {
        if let (Some(Driver::Postgres(it)), Ok(runtime)) = (&mut self.driver, Handle::try_current())
        {
            runtime.spawn(timeout(DEADLINE, it.return_to_pool()));
        }
    }
}

fn arguments<Db: sqlx::Database>(
    _: &PoolConnection<Db>,
    values: Vec<Value>,
) -> Result<Db::Arguments>
where
    Option<String>: for<'q> Encode<'q, Db> + Type<Db>,
    Option<i64>: for<'q> Encode<'q, Db> + Type<Db>,
    Option<f64>: for<'q> Encode<'q, Db> + Type<Db>,
    Option<bool>: for<'q> Encode<'q, Db> + Type<Db>,
    Option<Vec<u8>>: for<'q> Encode<'q, Db> + Type<Db>,
{
    // PostgreSQL refuses text that holds a zero byte, and both drivers should store the same.
    let storable =
        |text: String| if text.contains('\0') { text.replace('\0', "\u{fffd}") } else { text };
    let mut arguments = Db::Arguments::default();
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

//! PostgreSQL: connecting, taking turns among servers, upgrades, and backups.

use std::{
    env,
    fs::File,
    path::{Path, PathBuf},
    time::Duration,
};

use anyhow::{Context, Result, ensure};
use sha2::{Digest, Sha256};
use sqlx::{
    Connection as _, PgConnection,
    migrate::Migrator,
    postgres::{PgConnectOptions, PgPoolOptions},
};
use tokio::time::timeout;

use super::{
    backup::{Draft, checked_copy, create_private_folder},
    driver::Pool,
    format,
    transfer::{Schema, open_file},
};
use crate::{storage::sql::sql, support::clock::stamp};

/// For each of a server's two pools.
const CONNECTIONS: u32 = 5;
const PATIENCE: Duration = Duration::from_secs(5);
/// A connection that has been idle for longer is tried before it is trusted.
const FRESH: Duration = Duration::from_secs(1);
/// The name under which servers show in `pg_stat_activity`.
const SERVER: &str = "rankwise";

pub(super) struct Postgres(PgConnectOptions);

/// Begins a transaction that has `scope` to itself. A server that freezes loses its turn.
pub(super) fn begin_in(scope: &str) -> String {
    let key = Sha256::digest(scope)[..7].iter().fold(0, |key, &byte| key << 8 | i64::from(byte));
    format!(
        "BEGIN ISOLATION LEVEL READ COMMITTED; SET LOCAL lock_timeout = '10s'; \
         SET LOCAL idle_in_transaction_session_timeout = '20s'; SELECT pg_advisory_xact_lock({key})"
    )
}

impl Postgres {
    /// No message quotes the URL, which may hold a password.
    pub fn at(url: &str) -> Result<Self> {
        let advice = "--database takes a URL such as postgres://user:password@host/name; for SQLite, name a folder with --data";
        ensure!(url.starts_with("postgres://") || url.starts_with("postgresql://"), advice);
        Ok(Self(url.parse().ok().context(advice)?))
    }

    /// It keeps a connection open, by which a restore knows that a server is there.
    pub fn pool(&self) -> Pool {
        let options = PgPoolOptions::new()
            .min_connections(1)
            .max_connections(CONNECTIONS)
            .acquire_timeout(PATIENCE)
            .test_before_acquire(false)
            .before_acquire(|connection, since| {
                Box::pin(
                    async move { Ok(since.idle_for < FRESH || connection.ping().await.is_ok()) },
                )
            });
        Pool::Postgres(options.connect_lazy_with(self.0.clone().application_name(SERVER)))
    }

    /// Creates and migrates the tables as needed.
    pub async fn prepare(&self, backups: &Path) -> Result<()> {
        let prepared = self.upgrade(&format::POSTGRES, backups).await;
        prepared.context("cannot use the database that --database names")
    }

    async fn upgrade(&self, migrations: &Migrator, backups: &Path) -> Result<()> {
        let mut connection = self.connect().await?;
        if let Some(found) = format::of_postgres(&mut connection).await?
            && format::is_outdated(found, migrations)?
        {
            let advice = "name a folder for the backup before the upgrade with --data";
            create_private_folder(backups).context(advice)?;
            self.back_up(&format::backup_in(backups, found)).await?;
        }
        migrations.run(&mut connection).await?;
        Ok(connection.close().await?)
    }

    pub async fn back_up(&self, target: &Path) -> Result<()> {
        let found = format::of_postgres(&mut self.connect().await?).await?;
        let found = found.context("the database holds no data; check --database")?;
        format::is_outdated(found, &format::POSTGRES)?;
        let draft = Draft::of(target)?;
        let schema = Schema::create(draft.path(), found).await?;
        let (file, database) = (open_file(draft.path()).await?, self.for_upkeep());
        let (mut from, mut to) = (database.acquire().await?, file.acquire().await?);
        from.run("BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY").await?;
        to.run("BEGIN").await?;
        schema.copy(&mut from, &mut to).await?;
        to.run("COMMIT").await?;
        drop((from, to));
        tokio::join!(file.close(), database.close());
        draft.publish()
    }

    /// One transaction replaces every row, so a failure leaves the data as they were.
    pub async fn restore(&self, backup: &Path, backups: &Path) -> Result<Option<PathBuf>> {
        let copy = checked_copy(&mut File::open(backup)?, &env::temp_dir()).await?;
        let had_data = format::of_postgres(&mut self.connect().await?).await?.is_some();
        let (file, database) = (open_file(copy.path()).await?, self.for_upkeep());
        let (mut from, mut to) = (file.acquire().await?, database.acquire().await?);
        let servers = sql!(
            "SELECT application_name FROM pg_stat_activity
             WHERE datname = current_database() AND application_name = $1",
            SERVER
        );
        let is_in_use = to.optional::<(String,)>(servers).await?.is_some();
        ensure!(!is_in_use, "a server is using the database; stop it first");
        self.prepare(backups).await?;
        let replaced = had_data.then(|| backups.join(format!("replaced-{}.backup", stamp())));
        if let Some(replaced) = &replaced {
            create_private_folder(backups)?;
            self.back_up(replaced).await?;
        }

        let schema = Schema::latest().await?;
        to.run(format!("BEGIN; TRUNCATE {}", schema.table_names())).await?;
        schema.copy(&mut from, &mut to).await?;
        to.run(format!("ANALYZE {}; COMMIT", schema.table_names())).await?;
        Ok(replaced)
    }

    fn for_upkeep(&self) -> Pool {
        Pool::Postgres(PgPoolOptions::new().connect_lazy_with(self.0.clone()))
    }

    async fn connect(&self) -> Result<PgConnection> {
        let advice = "check that PostgreSQL is running, and the host, name and password in the URL";
        timeout(2 * PATIENCE, PgConnection::connect_with(&self.0))
            .await
            .context(advice)?
            .context(advice)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tests::Cluster;

    #[tokio::test]
    async fn an_upgrade_is_backed_up_first_and_an_older_version_then_refuses_the_data() {
        let (cluster, backups) = (Cluster::start(), tempfile::tempdir().unwrap());
        let postgres = Postgres::at(&cluster.url).unwrap();
        postgres.prepare(backups.path()).await.unwrap();
        for _ in 0..2 {
            postgres
                .upgrade(&format::with_one_more(&format::POSTGRES), backups.path())
                .await
                .unwrap();
        }

        let refusal = format!("{:#}", postgres.prepare(backups.path()).await.unwrap_err());
        assert!(refusal.contains("newer rankwise (format 9999"), "{refusal}");
        let files: Vec<_> =
            backups.path().read_dir().unwrap().map(|it| it.unwrap().path()).collect();
        assert_eq!(files.len(), 1);
        checked_copy(&mut File::open(&files[0]).unwrap(), backups.path()).await.unwrap();
    }

    #[tokio::test]
    async fn both_databases_have_the_same_columns() {
        let cluster = Cluster::start();
        let postgres = Postgres::at(&cluster.url).unwrap();
        postgres.prepare(Path::new("unused")).await.unwrap();
        let select = sql!(
            "SELECT table_name || '.' || column_name FROM information_schema.columns
             WHERE table_schema = 'public' AND table_name <> '_sqlx_migrations'"
        );
        let columns = postgres.pool().acquire().await.unwrap().all(select).await.unwrap();
        let mut columns: Vec<String> = columns.into_iter().map(|(name,)| name).collect();
        columns.sort();
        assert_eq!(columns, Schema::latest().await.unwrap().sorted_columns());
    }
}

//! PostgreSQL: connecting, taking turns among servers, upgrades, and backups.

use std::{
    path::{Path, PathBuf},
    time::Duration,
};

use anyhow::{Context, Result, anyhow, ensure};
use sha2::{Digest, Sha256};
use sqlx::{
    AssertSqlSafe, Connection as _, PgConnection,
    migrate::{MigrateError, Migrator},
    postgres::PgPoolOptions,
};
use tokio::time::timeout;

use super::{
    backup::{Draft, create_private_folder},
    connecting::{check_encoding, check_pooler, connect, explain},
    driver::Pool,
    format,
    transfer::{Schema, open_file},
    url::Address,
};
use crate::{storage::sql::sql, support::clock::stamp};

/// For each of a server's two pools.
const CONNECTIONS: u32 = 5;
const PATIENCE: Duration = Duration::from_secs(5);
/// A connection that has been idle for longer is tried before it is trusted.
const FRESH: Duration = Duration::from_secs(1);
/// How long that trial may take.
const PING: Duration = Duration::from_millis(900);
const LONGEST_MIGRATION: Duration = Duration::from_secs(600);
/// The name under which servers show in `pg_stat_activity`.
const SERVER: &str = "rankwise";

pub(super) struct Postgres {
    pub address: Address,
}

/// Begins a transaction that has `scope` to itself. A server that freezes loses its turn.
pub(super) fn begin_in(scope: &str) -> String {
    let key = Sha256::digest(scope)[..7].iter().fold(0, |key, &byte| key << 8 | i64::from(byte));
    format!(
        "BEGIN ISOLATION LEVEL READ COMMITTED; SET LOCAL lock_timeout = '10s'; \
         SET LOCAL idle_in_transaction_session_timeout = '20s'; SELECT pg_advisory_xact_lock({key})"
    )
}

impl Postgres {
    pub fn at(url: &str) -> Result<Self> {
        Ok(Self { address: Address::of(url)? })
    }

    /// It keeps a connection open, by which a restore knows that a server is there.
    pub fn pool(&self) -> Pool {
        let options = PgPoolOptions::new()
            .min_connections(1)
            .max_connections(CONNECTIONS)
            .acquire_timeout(PATIENCE)
            .test_before_acquire(false)
            .before_acquire(|connection, since| {
                Box::pin(async move {
                    if since.idle_for >= FRESH {
                        let silence = |_| sqlx::Error::Io(std::io::ErrorKind::TimedOut.into());
                        timeout(PING, connection.ping()).await.map_err(silence)??;
                    }
                    Ok(true)
                })
            });
        let named = self.address.options.clone().application_name(SERVER);
        Pool::Postgres(options.connect_lazy_with(named))
    }

    /// Creates and migrates the tables as needed.
    pub async fn prepare(&self, backups: &Path) -> Result<()> {
        let prepared = self.upgrade(&format::POSTGRES, backups).await;
        prepared.context("cannot use the database that --database names")
    }

    async fn upgrade(&self, migrations: &Migrator, backups: &Path) -> Result<()> {
        let (mut connection, found) = self.look().await?;
        timeout(self.address.patience, check_encoding(&mut connection)).await??;
        let is_outdated = found.map(|it| format::is_outdated(it, migrations)).transpose()?;
        if let (Some(found), Some(true)) = (found, is_outdated) {
            let advice = "name a folder for the backup before the upgrade with --data";
            create_private_folder(backups).context(advice)?;
            self.back_up(&format::backup_in(backups, found)).await?;
        }
        let deadline = if is_outdated == Some(true) { LONGEST_MIGRATION } else { 12 * PATIENCE };
        let silence = "PostgreSQL went silent while the tables were being set up; try again";
        timeout(deadline, migrate(&mut connection, migrations)).await.ok().context(silence)??;
        Ok(connection.close().await?)
    }

    /// A connection that works, and the format of the data if there are any.
    async fn look(&self) -> Result<(PgConnection, Option<i64>)> {
        let mut connection = connect(&self.address).await?;
        check_pooler(&mut connection, &self.address).await?;
        let silence = "PostgreSQL went silent, or another program has locked rankwise's tables";
        let found = timeout(self.address.patience, format::of_postgres(&mut connection)).await;
        Ok((connection, found.ok().context(silence)??))
    }

    pub async fn back_up(&self, target: &Path) -> Result<()> {
        let found = self.look().await?.1.context("the database holds no data; check --database")?;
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

    /// The present data, if there are any. It fails while a server is using them.
    pub async fn for_restoring(&self) -> Result<Option<Pool>> {
        let (has_data, database) = (self.look().await?.1.is_some(), self.for_upkeep());
        let servers = sql!(
            "SELECT application_name FROM pg_stat_activity
             WHERE datname = current_database() AND application_name = $1",
            SERVER
        );
        let is_in_use = database.acquire().await?.optional::<(String,)>(servers).await?.is_some();
        ensure!(!is_in_use, "a server is using the database; stop it first, and any pooler too");
        Ok(has_data.then_some(database))
    }

    /// One transaction replaces every row, so a failure leaves the data as they were. Returns the
    /// backup of those, if there were any.
    pub async fn replace_with(&self, copy: &Path, backups: &Path) -> Result<Option<PathBuf>> {
        let had_data = self.look().await?.1.is_some();
        self.prepare(backups).await?;
        let replaced = had_data.then(|| backups.join(format!("replaced-{}.backup", stamp())));
        if let Some(replaced) = &replaced {
            create_private_folder(backups)?;
            self.back_up(replaced).await?;
        }

        let (file, database) = (open_file(copy).await?, self.for_upkeep());
        let (mut from, mut to) = (file.acquire().await?, database.acquire().await?.patient());
        let schema = Schema::latest().await?;
        to.run(format!("BEGIN; SET LOCAL lock_timeout = '10s'; TRUNCATE {}", schema.table_names()))
            .await?;
        schema.copy(&mut from, &mut to).await?;
        to.run(format!("ANALYZE {}; COMMIT", schema.table_names())).await?;
        Ok(replaced)
    }

    fn for_upkeep(&self) -> Pool {
        Pool::Postgres(PgPoolOptions::new().connect_lazy_with(self.address.options.clone()))
    }
}

/// In one transaction, whose lock ends with it. The migrator's own lock lasts for a session, which
/// behind a pooler outlives its client.
async fn migrate(connection: &mut PgConnection, migrations: &Migrator) -> Result<()> {
    let mut migrations = Migrator::with_migrations(migrations.iter().cloned().collect());
    let begin = connection.begin_with(AssertSqlSafe(begin_in("migrations")));
    let mut transaction = begin.await.map_err(explain)?;
    migrations.set_locking(false).run(&mut *transaction).await.map_err(|error| match error {
        MigrateError::Execute(cause) | MigrateError::ExecuteMigration(cause, _) => explain(cause),
        other => anyhow!(other),
    })?;
    Ok(transaction.commit().await?)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{storage::backend::backup::checked_copy, tests::Cluster};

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
        checked_copy(&files[0], backups.path()).await.unwrap();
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

//! Opening the database and running statements. Nothing outside knows which database it is.

mod backup;
mod driver;
mod folder;
mod format;
mod postgres;
mod transfer;
mod writer;

use std::{
    path::{Path, PathBuf},
    sync::Arc,
};

use anyhow::{Context, Result};
use sqlx::sqlite::SqlitePoolOptions;

pub use self::driver::Outage;
pub(super) use self::writer::Transaction;
use self::{
    driver::{Pool, Record},
    folder::Folder,
    postgres::Postgres,
    writer::Writer,
};
use super::sql::{LIST, Sql, sql};

const READERS: u32 = 4;

/// Where the data are.
#[derive(Clone)]
pub struct Location {
    /// With PostgreSQL, it only receives the backups that are made before a migration or a restore.
    pub folder: PathBuf,
    pub url: Option<String>,
}

impl Location {
    /// Copies the data as they are at one moment, while servers go on writing. It migrates nothing.
    pub async fn back_up(&self, target: &Path) -> Result<()> {
        match self.postgres()? {
            Some(postgres) => postgres.back_up(target).await,
            None => Folder::back_up(&self.folder, target).await,
        }
    }

    /// Returns where the data that it replaced are now, if there were any.
    pub async fn restore(&self, backup: &Path) -> Result<Option<PathBuf>> {
        match self.postgres()? {
            Some(postgres) => postgres.restore(backup, &self.folder).await,
            None => Folder::restore(&self.folder, backup).await,
        }
    }

    fn postgres(&self) -> Result<Option<Postgres>> {
        self.url.as_deref().map(Postgres::at).transpose()
    }
}

#[derive(Clone)]
pub struct Database {
    readers: Pool,
    writer: Arc<Writer>,
}

impl Database {
    /// Creates and migrates it as needed.
    pub async fn open(location: &Location) -> Result<Self> {
        let folder = &location.folder;
        let Some(postgres) = location.postgres()? else {
            let advice = || {
                let folder = folder.display();
                format!("cannot use {folder} as the data folder; choose another with --data")
            };
            return Self::in_folder(folder).await.with_context(advice);
        };
        postgres.prepare(folder).await?;
        Ok(Self { readers: postgres.pool(), writer: Writer::new(postgres.pool(), None) })
    }

    async fn in_folder(folder: &Path) -> Result<Self> {
        let folder = Folder::prepare(folder).await?;
        // All are opened now and kept, so that reading goes on while the file cannot be opened.
        let pool = |size| {
            SqlitePoolOptions::new()
                .min_connections(size)
                .max_connections(size)
                .idle_timeout(None)
                .max_lifetime(None)
                .test_before_acquire(false)
        };
        let writer = pool(1).connect_with(folder.for_writing()).await?;
        let readers = pool(READERS).connect_with(folder.for_reading()).await?;
        Ok(Self {
            readers: Pool::Sqlite(readers),
            writer: Writer::new(Pool::Sqlite(writer), Some(folder)),
        })
    }

    /// With SQLite, this folds the write-ahead log into the database file.
    pub async fn close(&self) {
        self.readers.close().await;
        self.writer.pool.close().await;
    }

    pub fn is_closed(&self) -> bool {
        self.readers.is_closed()
    }

    /// Fails unless the database is there and can be read.
    pub async fn check(&self) -> Result<()> {
        self.writer.check_in_place()?;
        self.optional::<(String,)>(sql!("SELECT id FROM accounts LIMIT 1")).await.map(drop)
    }

    /// SQLite overwrites what is deleted, but its log keeps the old pages until it is emptied.
    pub(super) async fn scrub(&self) {
        if let Pool::Sqlite(pool) = &self.writer.pool
            && let Err(error) = sqlx::query("PRAGMA wal_checkpoint(TRUNCATE)").execute(pool).await
        {
            tracing::warn!("could not empty the database's log: {error}");
        }
    }

    pub(super) async fn all<T: Record>(&self, sql: Sql) -> Result<Vec<T>> {
        self.readers.acquire().await?.all(sql).await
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

    /// Runs durably a statement that need not wait its turn, and returns how many rows it changed.
    pub(super) async fn execute(&self, sql: Sql) -> Result<u64> {
        match &self.writer.pool {
            Pool::Sqlite(_) => self.execute_in("", [sql]).await,
            pool @ Pool::Postgres(_) => pool.acquire().await?.execute(sql).await,
        }
    }

    /// Runs the statements as one transaction, and returns how many rows they changed.
    pub(super) async fn execute_in<const N: usize>(
        &self,
        scope: &str,
        statements: [Sql; N],
    ) -> Result<u64> {
        let mut transaction = self.begin(scope).await?;
        let changed = transaction.execute_all(statements).await?;
        transaction.commit().await.map(|()| changed)
    }

    /// Nothing else in `scope`, which is a survey's id for all that belongs to one, runs meanwhile.
    pub(super) async fn begin(&self, scope: &str) -> Result<Transaction> {
        self.writer.begin(scope).await
    }
}

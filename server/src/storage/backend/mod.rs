//! Opening the database and running statements. Nothing outside knows which database it is.

mod backup;
mod connecting;
mod driver;
mod folder;
mod format;
mod location;
mod postgres;
mod restoration;
mod scrubbing;
mod transfer;
mod url;
mod writer;

use std::{path::Path, sync::Arc};

use anyhow::{Context, Result};
use sqlx::sqlite::SqlitePoolOptions;

pub(super) use self::{
    driver::Connection, restoration::Restoration, transfer::open_file, writer::Transaction,
};
pub use self::{driver::Outage, location::Location};
use self::{
    driver::{Pool, Record},
    folder::Folder,
    scrubbing::Scrubber,
    writer::Writer,
};
use super::sql::{LIST, Sql, sql};

const READERS: u32 = 4;

#[derive(Clone)]
pub struct Database {
    readers: Pool,
    writer: Arc<Writer>,
    /// `None` for PostgreSQL.
    scrubber: Option<Arc<Scrubber>>,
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
        let (readers, writer) = (postgres.pool(), Writer::new(postgres.pool(), None));
        Ok(Self { readers, writer, scrubber: None })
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
        let scrubber = Scrubber::new(writer.clone());
        Ok(Self {
            scrubber: Some(Arc::new(scrubber)),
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
        if let pool @ Pool::Postgres(_) = &self.writer.pool {
            pool.acquire().await?.run("SELECT 1").await?;
        }
        self.optional::<(String,)>(sql!("SELECT id FROM accounts LIMIT 1")).await.map(drop)
    }

    /// SQLite overwrites what is deleted, but its log keeps the old pages until it is emptied.
    pub async fn scrub(&self) {
        if let Some(scrubber) = &self.scrubber {
            scrubber.scrub().await;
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

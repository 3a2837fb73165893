//! Emptying SQLite's write-ahead log, which keeps old copies of the pages that were overwritten.

use std::time::Duration;

use sqlx::SqlitePool;
use tokio::{
    sync::watch::{self, Sender},
    time::sleep,
};

use super::folder::BUSY_TIMEOUT;

/// Milliseconds to wait for readers. Nobody can write meanwhile.
const BRIEFLY: u32 = 100;
const AGAIN_AFTER: Duration = Duration::from_secs(1);

pub(super) struct Scrubber {
    writer: SqlitePool,
    /// Wakes the task that keeps trying, which ends when this is dropped.
    postponed: Sender<()>,
}

impl Scrubber {
    pub fn new(writer: SqlitePool) -> Self {
        let ((postponed, mut wishes), pool) = (watch::channel(()), writer.clone());
        tokio::spawn(async move {
            while wishes.changed().await.is_ok() {
                while wishes.has_changed().is_ok() && !pool.is_closed() && !retry(&pool).await {}
            }
        });
        Self { writer, postponed }
    }

    /// Now, or else as soon as the readers that need the old pages have finished.
    pub async fn scrub(&self) {
        if !truncate(&self.writer).await.unwrap_or(false) {
            tracing::warn!(
                "the database is being read, so what was erased stays in its log until that ends"
            );
            _ = self.postponed.send(());
        }
    }
}

async fn retry(writer: &SqlitePool) -> bool {
    sleep(AGAIN_AFTER).await;
    // This kind waits for nobody, and tells whether the other has a chance.
    let passive = sqlx::query_as("PRAGMA wal_checkpoint(PASSIVE)").fetch_one(writer).await;
    passive.is_ok_and(|(_, pages, moved): (bool, i64, i64)| moved == pages)
        && truncate(writer).await.unwrap_or(false)
}

/// False if a reader stood in the way, which SQLite reports in a row and not as an error.
async fn truncate(writer: &SqlitePool) -> sqlx::Result<bool> {
    // One script, so that the usual timeout is back even if the caller stops waiting.
    let script = format!(
        "PRAGMA busy_timeout = {BRIEFLY}; PRAGMA wal_checkpoint(TRUNCATE); PRAGMA busy_timeout = {}",
        BUSY_TIMEOUT.as_millis()
    );
    let writer = writer.clone();
    let run = async move { sqlx::raw_sql(sqlx::AssertSqlSafe(script)).fetch_all(&writer).await };
    let rows = tokio::spawn(run).await.map_err(|_| sqlx::Error::WorkerCrashed)??;
    rows.get(1).map_or(Ok(false), |row| sqlx::Row::try_get(row, 0).map(|is_busy: bool| !is_busy))
}

//! SQLite's data folder: its lock, its upgrades, and backups of it.

use std::{
    fs::{self, File, TryLockError},
    path::{Path, PathBuf},
    time::Duration,
};

use anyhow::{Context, Result, bail, ensure};
use sqlx::{
    Connection, SqliteConnection,
    migrate::Migrator,
    sqlite::{SqliteConnectOptions, SqliteJournalMode, SqlitePoolOptions, SqliteSynchronous},
};
use tempfile::NamedTempFile;

use super::{
    backup::{Draft, LOCK, create_private_folder, sync_folder},
    driver::{Outage, Pool},
    format,
};
use crate::support::clock::stamp;

pub(super) const DATABASE: &str = "rankwise.sqlite";
/// What SQLite keeps beside a database that is open, or was not closed.
const COMPANIONS: [&str; 2] = ["rankwise.sqlite-wal", "rankwise.sqlite-shm"];
pub(super) const BUSY_TIMEOUT: Duration = Duration::from_secs(10);

/// While anyone holds it, no restore can replace the database.
pub(super) struct Folder {
    path: PathBuf,
    /// Of the database file, when it was opened.
    identity: Option<u64>,
    _lock: File,
}

impl Folder {
    /// Creates and migrates it as needed.
    pub async fn prepare(path: &Path) -> Result<Self> {
        Self::upgrade(path, &format::SQLITE).await
    }

    async fn upgrade(path: &Path, migrations: &Migrator) -> Result<Self> {
        let folder = Self::lock(path, File::try_lock_shared, "a restore is under way there")?;
        let options = folder.for_writing().create_if_missing(true);
        let mut connection = SqliteConnection::connect_with(&options).await?;
        if let Some(found) = format::of_sqlite(&mut connection).await?
            && format::is_outdated(found, migrations)?
        {
            copy(&mut connection, &format::backup_in(path, found)).await?;
        }
        migrations.run(&mut connection).await?;
        connection.close().await?;
        Ok(Self { identity: identity(&path.join(DATABASE)), ..folder })
    }

    /// SQLite would go on writing to a file that has been deleted, and all of that would be lost.
    pub fn check_in_place(&self) -> Result<(), Outage> {
        let database = self.path.join(DATABASE);
        if identity(&database) != self.identity {
            return Err(Outage(format!("{} has been moved or deleted", database.display())));
        }
        Ok(())
    }

    fn lock(
        path: &Path,
        take: fn(&File) -> Result<(), TryLockError>,
        if_held: &str,
    ) -> Result<Self> {
        create_private_folder(path)?;
        let lock = File::create(path.join(LOCK))?;
        match take(&lock) {
            Err(TryLockError::WouldBlock) => bail!("{if_held}"),
            outcome => outcome?,
        }
        Ok(Self { path: path.to_owned(), identity: None, _lock: lock })
    }

    pub fn for_reading(&self) -> SqliteConnectOptions {
        options(&self.path.join(DATABASE)).read_only(true)
    }

    pub fn for_writing(&self) -> SqliteConnectOptions {
        options(&self.path.join(DATABASE))
            .journal_mode(SqliteJournalMode::Wal)
            .pragma("secure_delete", "ON")
            // Savepoints then need no file outside the folder.
            .pragma("temp_store", "MEMORY")
    }

    pub async fn back_up(path: &Path, target: &Path) -> Result<()> {
        let database = path.join(DATABASE);
        ensure!(
            database.is_file(),
            "{} holds no data; name the data folder with --data",
            path.display()
        );
        copy(
            &mut SqliteConnection::connect_with(&options(&database).read_only(true)).await?,
            target,
        )
        .await
    }

    /// Keeps everyone else out.
    pub fn for_restoring(path: &Path) -> Result<Self> {
        Self::lock(path, File::try_lock, "a server is using the data folder; stop it first")
    }

    /// `None` if there is no database, or it does not open.
    pub async fn present(&self) -> Option<Pool> {
        let pool = SqlitePoolOptions::new().max_connections(1);
        pool.connect_with(self.for_reading()).await.ok().map(Pool::Sqlite)
    }

    /// Returns where the data that it replaced are now, if there were any.
    pub async fn replace_with(self, candidate: NamedTempFile) -> Result<Option<PathBuf>> {
        candidate.as_file().sync_all()?;
        let replaced = self.set_aside().await?;
        candidate.persist(self.path.join(DATABASE))?;
        sync_folder(&self.path)?;
        Ok(replaced)
    }

    /// The database itself stays until the rename, so that there is never a moment without one.
    async fn set_aside(&self) -> Result<Option<PathBuf>> {
        let database = self.path.join(DATABASE);
        if !COMPANIONS.iter().chain([&DATABASE]).any(|name| self.path.join(name).exists()) {
            return Ok(None);
        }
        // Closing folds the log in. A damaged database may not open, and is kept as it is.
        if let Ok(mut connection) = SqliteConnection::connect_with(&options(&database)).await {
            _ = sqlx::query("PRAGMA wal_checkpoint(TRUNCATE)").execute(&mut connection).await;
            _ = connection.close().await;
        }
        let aside = self.path.join(format!("replaced-{}", stamp()));
        fs::create_dir(&aside)?;
        if database.exists() {
            fs::copy(&database, aside.join(DATABASE))?;
            File::open(aside.join(DATABASE))?.sync_all()?;
        }
        for name in COMPANIONS.into_iter().filter(|name| self.path.join(name).exists()) {
            fs::rename(self.path.join(name), aside.join(name))?;
        }
        sync_folder(&aside)?;
        Ok(Some(aside))
    }
}

fn options(database: &Path) -> SqliteConnectOptions {
    let options = SqliteConnectOptions::new().filename(database);
    options.busy_timeout(BUSY_TIMEOUT).synchronous(SqliteSynchronous::Full)
}

/// `None` if there is no such file.
fn identity(file: &Path) -> Option<u64> {
    #[cfg(unix)]
    let number = |found: fs::Metadata| std::os::unix::fs::MetadataExt::ino(&found);
    // Elsewhere an open file cannot be replaced.
    #[cfg(not(unix))]
    let number = |_| 0;
    file.metadata().ok().map(number)
}

async fn copy(connection: &mut SqliteConnection, target: &Path) -> Result<()> {
    let draft = Draft::of(target)?;
    let name = draft.path().to_str().context("choose a folder whose name is valid Unicode")?;
    sqlx::query("VACUUM INTO $1").bind(name).execute(connection).await?;
    draft.publish()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[tokio::test]
    async fn an_upgrade_is_backed_up_first_and_an_older_version_then_refuses_the_data() {
        let data = tempfile::tempdir().unwrap();
        Folder::prepare(data.path()).await.unwrap();
        for _ in 0..2 {
            Folder::upgrade(data.path(), &format::with_one_more(&format::SQLITE)).await.unwrap();
        }

        let refusal = Folder::prepare(data.path()).await.err().unwrap();
        assert!(refusal.to_string().contains("newer rankwise (format 9999"), "{refusal}");
        let files = fs::read_dir(data.path()).unwrap().map(|entry| entry.unwrap().path());
        let backups: Vec<_> =
            files.filter(|path| path.extension().is_some_and(|it| it == "backup")).collect();
        assert_eq!(backups.len(), 1);
        let location = crate::storage::Location { folder: data.path().into(), url: None };
        location.restore(&backups[0], false).await.unwrap();
        Folder::prepare(data.path()).await.unwrap();
    }
}

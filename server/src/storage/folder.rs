//! The data folder as files: its lock, its upgrades, and backups of it.

use std::{
    fs::{self, DirBuilder, File, TryLockError},
    io,
    path::{self, Path, PathBuf},
    time::Duration,
};

use anyhow::{Context, Result, bail, ensure};
use sqlx::{
    Connection, SqliteConnection,
    migrate::Migrator,
    sqlite::{SqliteConnectOptions, SqliteJournalMode, SqliteSynchronous},
};
use tempfile::NamedTempFile;

use crate::clock;

const DATABASE: &str = "rankwise.sqlite";
/// What SQLite keeps beside a database that is open, or was not closed.
const COMPANIONS: [&str; 2] = ["rankwise.sqlite-wal", "rankwise.sqlite-shm"];
const LOCK: &str = "lock";

static MIGRATIONS: Migrator = sqlx::migrate!("../migrations/sqlite");

/// While anyone holds it, no restore can replace the database.
pub struct Folder {
    path: PathBuf,
    _lock: File,
}

impl Folder {
    /// Creates and migrates it as needed.
    pub(super) async fn prepare(path: &Path) -> Result<Self> {
        let folder = Self::lock(path, File::try_lock_shared, "a restore is under way there")?;
        let mut connection = SqliteConnection::connect_with(&folder.for_writing()).await?;
        upgrade(&mut connection, &MIGRATIONS, Some(path)).await?;
        connection.close().await?;
        Ok(folder)
    }

    fn lock(
        path: &Path,
        take: fn(&File) -> Result<(), TryLockError>,
        if_held: &str,
    ) -> Result<Self> {
        let mut builder = DirBuilder::new();
        #[cfg(unix)]
        std::os::unix::fs::DirBuilderExt::mode(&mut builder, 0o700);
        builder.recursive(true).create(path)?;
        let lock = File::create(path.join(LOCK))?;
        match take(&lock) {
            Err(TryLockError::WouldBlock) => bail!("{if_held}"),
            outcome => outcome?,
        }
        Ok(Self { path: path.to_owned(), _lock: lock })
    }

    pub(super) fn for_reading(&self) -> SqliteConnectOptions {
        options(&self.path.join(DATABASE)).read_only(true)
    }

    pub(super) fn for_writing(&self) -> SqliteConnectOptions {
        options(&self.path.join(DATABASE))
            .create_if_missing(true)
            .journal_mode(SqliteJournalMode::Wal)
    }

    /// Copies the database as it is at one moment, while servers go on writing. It migrates nothing.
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

    /// Checks and migrates a copy of the backup, and only then puts it in place. Returns the
    /// folder that has the data which it replaced, if there were any.
    pub async fn restore(path: &Path, backup: &Path) -> Result<Option<PathBuf>> {
        let mut source = File::open(backup)?;
        let folder =
            Self::lock(path, File::try_lock, "a server is using the data folder; stop it first")?;
        let mut candidate = NamedTempFile::new_in(path)?;
        io::copy(&mut source, &mut candidate)?;
        let in_one_file = options(candidate.path()).journal_mode(SqliteJournalMode::Delete);
        let checked = async { check(SqliteConnection::connect_with(&in_one_file).await?).await };
        let mut connection = checked.await.context("it is damaged, or no backup of rankwise")?;
        upgrade(&mut connection, &MIGRATIONS, None).await?;
        connection.close().await?;
        candidate.as_file().sync_all()?;

        let replaced = folder.set_aside().await?;
        candidate.persist(path.join(DATABASE))?;
        sync_folder(path)?;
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
    options.busy_timeout(Duration::from_secs(10)).synchronous(SqliteSynchronous::Full)
}

/// With `backups`, a database that is about to change is first copied into that folder.
async fn upgrade(
    connection: &mut SqliteConnection,
    migrations: &Migrator,
    backups: Option<&Path>,
) -> Result<()> {
    let latest = migrations.iter().map(|migration| migration.version).max().unwrap_or(0);
    match version(connection).await? {
        Some(found) if found > latest => bail!(
            "its data are from a newer rankwise (format {found}, and this one knows up to {latest}); upgrade rankwise"
        ),
        Some(found) if found < latest => {
            if let Some(folder) = backups {
                copy(connection, &folder.join(format!("format-{found}-{}.backup", stamp())))
                    .await?;
            }
        }
        _ => {}
    }
    Ok(migrations.run(connection).await?)
}

/// `None` for a database that rankwise has never used.
async fn version(connection: &mut SqliteConnection) -> Result<Option<i64>> {
    let table = sqlx::query("SELECT 1 FROM sqlite_schema WHERE name = '_sqlx_migrations'");
    if table.fetch_optional(&mut *connection).await?.is_none() {
        return Ok(None);
    }
    Ok(sqlx::query_scalar("SELECT MAX(version) FROM _sqlx_migrations")
        .fetch_one(connection)
        .await?)
}

async fn check(mut connection: SqliteConnection) -> Result<SqliteConnection> {
    ensure!(version(&mut connection).await?.is_some(), "it has none of rankwise's tables");
    let verdict: String =
        sqlx::query_scalar("PRAGMA integrity_check(1)").fetch_one(&mut connection).await?;
    ensure!(verdict == "ok", "{verdict}");
    let orphan = sqlx::query("PRAGMA foreign_key_check").fetch_optional(&mut connection).await?;
    ensure!(orphan.is_none(), "it has rows that belong to nothing");
    Ok(connection)
}

/// The target appears whole or not at all, for its owner alone, and never in place of a file.
async fn copy(connection: &mut SqliteConnection, target: &Path) -> Result<()> {
    let target = path::absolute(target)?;
    ensure!(!target.exists(), "it exists already; name a new file");
    let parent = target.parent().context("name a file")?;
    let draft = NamedTempFile::new_in(parent)?;
    let name = draft.path().to_str().context("choose a folder whose name is valid Unicode")?;
    sqlx::query("VACUUM INTO $1").bind(name).execute(connection).await?;
    draft.as_file().sync_all()?;
    draft.persist_noclobber(&target)?;
    Ok(sync_folder(parent)?)
}

/// Makes a rename durable. Only Unix can open a folder.
fn sync_folder(folder: &Path) -> io::Result<()> {
    if cfg!(unix) { File::open(folder)?.sync_all() } else { Ok(()) }
}

/// The time, fit for a file's name.
fn stamp() -> String {
    clock::format(clock::now()).replace([':', '.'], "-")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[tokio::test]
    async fn an_upgrade_is_backed_up_first_and_an_older_version_then_refuses_the_data() {
        let [data, later] = [(); 2].map(|()| tempfile::tempdir().unwrap());
        let folder = Folder::prepare(data.path()).await.unwrap();
        for migration in MIGRATIONS.iter() {
            fs::write(
                later.path().join(format!("{}_old.sql", migration.version)),
                migration.sql.as_str(),
            )
            .unwrap();
        }
        fs::write(later.path().join("9999_new.sql"), "CREATE TABLE more (id TEXT);").unwrap();
        let later = Migrator::new(later.path()).await.unwrap();
        let mut connection = SqliteConnection::connect_with(&folder.for_writing()).await.unwrap();
        for _ in 0..2 {
            upgrade(&mut connection, &later, Some(data.path())).await.unwrap();
        }
        connection.close().await.unwrap();
        drop(folder);

        let refusal = Folder::prepare(data.path()).await.err().unwrap();
        assert!(refusal.to_string().contains("newer rankwise (format 9999"), "{refusal}");
        let files = fs::read_dir(data.path()).unwrap().map(|entry| entry.unwrap().path());
        let backups: Vec<_> =
            files.filter(|path| path.extension().is_some_and(|it| it == "backup")).collect();
        assert_eq!(backups.len(), 1);
        Folder::restore(data.path(), &backups[0]).await.unwrap();
        Folder::prepare(data.path()).await.unwrap();
    }
}

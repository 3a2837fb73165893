//! Backup files. Whichever database one is made from, it is an SQLite database.

use std::{
    fs::{self, DirBuilder, File, TryLockError},
    io,
    path::{self, Path, PathBuf},
};

use anyhow::{Context, Result, ensure};
use sqlx::{
    Connection, SqliteConnection,
    sqlite::{SqliteConnectOptions, SqliteJournalMode},
};
use tempfile::{NamedTempFile, TempPath};

use super::format;

/// The file in a data folder that whoever uses the folder holds a lock on.
pub(super) const LOCK: &str = "lock";

/// A backup in the making. It appears whole or not at all, for its owner alone, and never in place
/// of a file.
pub(super) struct Draft {
    file: NamedTempFile,
    target: PathBuf,
}

impl Draft {
    pub fn of(target: &Path) -> Result<Self> {
        let target = path::absolute(target)?;
        ensure!(!target.exists(), "it exists already; name a new file");
        Ok(Self { file: NamedTempFile::new_in(target.parent().context("name a file")?)?, target })
    }

    pub fn path(&self) -> &Path {
        self.file.path()
    }

    pub fn publish(self) -> Result<()> {
        self.file.as_file().sync_all()?;
        self.file.persist_noclobber(&self.target)?;
        Ok(self.target.parent().map_or(Ok(()), sync_folder)?)
    }
}

/// A copy of the backup in `folder`, which has been checked and migrated. It may also be the
/// database of a server that died, whose latest commits are in the log beside it.
pub(super) async fn checked_copy(backup: &Path, folder: &Path) -> Result<NamedTempFile> {
    let (backup, mut copy) = (backup.canonicalize()?, NamedTempFile::new_in(folder)?);
    io::copy(&mut File::open(&backup)?, &mut copy)?;
    let mut logs = Vec::new();
    for ending in ["-wal", "-journal"] {
        let [from, to] = [&backup, copy.path()].map(|file| with_ending(file, ending));
        if from.exists() {
            ensure!(
                !is_in_use(&backup, folder),
                "a server is writing to it; stop that one, or take a backup of it and restore that"
            );
            logs.push(TempPath::try_from_path(&to)?);
            fs::copy(&from, to).with_context(|| format!("cannot read {}", from.display()))?;
        }
    }
    let (mut connection, found) =
        check(copy.path()).await.context("it is damaged, or no backup of rankwise")?;
    format::is_outdated(found, &format::SQLITE)?;
    format::SQLITE.run(&mut connection).await?;
    connection.close().await?;
    Ok(copy)
}

fn with_ending(file: &Path, ending: &str) -> PathBuf {
    let mut name = file.as_os_str().to_owned();
    name.push(ending);
    name.into()
}

/// The lock on `own_folder` is the restore's own.
fn is_in_use(database: &Path, own_folder: &Path) -> bool {
    let is_held = |lock: File| matches!(lock.try_lock(), Err(TryLockError::WouldBlock));
    own_folder.canonicalize().ok().as_deref() != database.parent()
        && File::open(database.with_file_name(LOCK)).is_ok_and(is_held)
}

/// Also returns its format.
async fn check(path: &Path) -> Result<(SqliteConnection, i64)> {
    let mut connection = SqliteConnection::connect_with(&in_one_file(path)).await?;
    let found =
        format::of_sqlite(&mut connection).await?.context("it has none of rankwise's tables")?;
    let verdict: String =
        sqlx::query_scalar("PRAGMA integrity_check(1)").fetch_one(&mut connection).await?;
    ensure!(verdict == "ok", "{verdict}");
    let orphan = sqlx::query("PRAGMA foreign_key_check").fetch_optional(&mut connection).await?;
    ensure!(orphan.is_none(), "it has rows that belong to nothing");
    Ok((connection, found))
}

pub(super) fn in_one_file(path: &Path) -> SqliteConnectOptions {
    SqliteConnectOptions::new().filename(path).journal_mode(SqliteJournalMode::Delete)
}

pub(super) fn create_private_folder(path: &Path) -> io::Result<()> {
    let mut builder = DirBuilder::new();
    #[cfg(unix)]
    std::os::unix::fs::DirBuilderExt::mode(&mut builder, 0o700);
    builder.recursive(true).create(path)
}

/// Makes a rename durable. Only Unix can open a folder.
pub(super) fn sync_folder(folder: &Path) -> io::Result<()> {
    if cfg!(unix) { File::open(folder)?.sync_all() } else { Ok(()) }
}

//! Where the data are, and whether that is where the server keeps them.

use std::{
    fs, io,
    path::{self, Path, PathBuf},
};

use anyhow::Result;

use super::{
    folder::{DATABASE, Folder},
    postgres::Postgres,
};

/// In the data folder of a server that uses PostgreSQL. It names the database, without a password.
const NOTE: &str = "uses-postgresql";

#[derive(Clone)]
pub struct Location {
    /// With PostgreSQL, it only receives the backups that are made before a migration or a restore.
    pub folder: PathBuf,
    pub url: Option<String>,
}

impl Location {
    /// Such as `the PostgreSQL database rankwise at localhost:5432`.
    pub fn in_words(&self) -> Result<String> {
        Ok(match self.postgres()? {
            Some(postgres) => postgres.address.in_words(),
            None => format!("the SQLite database in {}", path::absolute(&self.folder)?.display()),
        })
    }

    /// The file of the only authorities that may vouch for PostgreSQL, if the URL has one.
    pub fn authorities(&self) -> Result<Option<PathBuf>> {
        Ok(self.postgres()?.and_then(|postgres| postgres.address.authorities))
    }

    /// The database that the folder's last server used, in words. `None` if none is known.
    pub fn of_last_server(&self) -> Result<Option<String>> {
        if let Ok(note) = fs::read_to_string(self.note()) {
            return Ok(Some(note.trim_end().to_owned()));
        }
        let in_folder = Self { folder: self.folder.clone(), url: None };
        self.folder.join(DATABASE).exists().then(|| in_folder.in_words()).transpose()
    }

    /// Leaves word in the folder, if there is one, of the database that a server has opened.
    pub fn leave_note(&self) -> Result<()> {
        let outcome = match self.url {
            Some(_) => fs::write(self.note(), self.in_words()? + "\n"),
            None => fs::remove_file(self.note()),
        };
        match outcome {
            Err(error) if error.kind() != io::ErrorKind::NotFound => Err(error.into()),
            _ => Ok(()),
        }
    }

    pub fn note(&self) -> PathBuf {
        self.folder.join(NOTE)
    }

    pub(in crate::storage) async fn copy_to(&self, target: &Path) -> Result<()> {
        match self.postgres()? {
            Some(postgres) => postgres.back_up(target).await,
            None => Folder::back_up(&self.folder, target).await,
        }
    }

    pub(super) fn postgres(&self) -> Result<Option<Postgres>> {
        self.url.as_deref().map(Postgres::at).transpose()
    }
}

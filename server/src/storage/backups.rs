//! Backing up and restoring, with an account of what the file holds.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use sqlx::FromRow;

use super::{
    Location,
    backend::{Connection, Restoration, open_file},
    revocations::{Revocation, revocations},
    sql::sql,
};
use crate::support::clock;

#[derive(FromRow)]
pub struct Contents {
    pub surveys: i64,
    /// Excluded ones too.
    pub answers: i64,
    pub last_answered_at: Option<i64>,
    pub datasets: i64,
    pub accounts: i64,
    pub tokens: i64,
    pub invitations: i64,
    pub public_pages: i64,
}

pub struct Restored {
    pub contents: Contents,
    /// Each kind of thing that was ended after the backup, with their number. `None` if there were
    /// no later data to tell.
    pub ended: Option<Vec<(&'static str, usize)>>,
    /// Where the data that it replaced are now, if there were any.
    pub replaced: Option<PathBuf>,
}

impl Location {
    /// Copies the data as they are at one moment, while servers go on writing. It migrates nothing.
    pub async fn back_up(&self, target: &Path) -> Result<Contents> {
        self.copy_to(target).await?;
        let file = open_file(target).await?;
        let contents = contents(&mut file.acquire().await?).await;
        file.close().await;
        contents
    }

    /// Unless `exactly`, what has been revoked or erased since the backup stays so.
    pub async fn restore(&self, file: &Path, exactly: bool) -> Result<Restored> {
        let restoration = Restoration::begin(self, file).await?;
        let mut backup = restoration.backup.acquire().await?;
        let found = match &restoration.present {
            Some(present) => revocations(&mut backup, &mut present.acquire().await?)
                .await
                .context("cannot compare the backup with the present data")?,
            None => None,
        };
        let ended = found.as_deref().map(Revocation::count);
        backup.run("PRAGMA secure_delete = ON; BEGIN").await?;
        for revocation in found.into_iter().flatten().filter(|_| !exactly) {
            revocation.repeat_in(&mut backup).await?;
        }
        backup.run("COMMIT").await?;
        let contents = contents(&mut backup).await?;
        drop(backup);
        Ok(Restored { contents, ended, replaced: restoration.finish().await? })
    }
}

async fn contents(file: &mut Connection) -> Result<Contents> {
    let select = sql!(
        "SELECT (SELECT COUNT(*) FROM surveys) AS surveys, (SELECT COUNT(*) FROM answers) AS answers,
                (SELECT MAX(answered_at) FROM answers) AS last_answered_at,
                (SELECT COUNT(*) FROM datasets) AS datasets, (SELECT COUNT(*) FROM accounts) AS accounts,
                (SELECT COUNT(*) FROM credentials WHERE kind = 'api') AS tokens,
                (SELECT COUNT(*) FROM invitations WHERE expires_at > $1) AS invitations,
                (SELECT COUNT(public_code) FROM surveys) AS public_pages",
        clock::now()
    );
    file.optional(select).await?.context("no counts")
}

use std::path::PathBuf;

use anyhow::{Context, Result};
use clap::Args;

use super::{Storage, print};
use crate::storage::Folder;

#[derive(Args)]
pub(super) struct Options {
    /// The backup file
    path: PathBuf,
    #[command(flatten)]
    storage: Storage,
}

pub(super) async fn back_up(Options { path, storage }: Options) -> Result<()> {
    let failure = || format!("cannot back up to {}", path.display());
    Folder::back_up(&storage.data, &path).await.with_context(failure)?;
    print(&format!("Backed up to {}.", path.display()))
}

pub(super) async fn restore(Options { path, storage }: Options) -> Result<()> {
    let failure = || format!("cannot restore {}", path.display());
    let replaced = Folder::restore(&storage.data, &path).await.with_context(failure)?;
    let kept = replaced.map(|folder| format!(" The data from before are in {}.", folder.display()));
    print(&format!("Restored {}.{}", path.display(), kept.unwrap_or_default()))
}

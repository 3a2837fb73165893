use std::path::PathBuf;

use anyhow::{Context, Result};
use clap::Args;

use super::{output::print, storage::Storage};

#[derive(Args)]
pub(super) struct Options {
    /// The backup file
    path: PathBuf,
    #[command(flatten)]
    storage: Storage,
}

pub(super) async fn back_up(Options { path, storage }: Options) -> Result<()> {
    let failure = || format!("cannot back up to {}", path.display());
    storage.location().back_up(&path).await.with_context(failure)?;
    print(&format!("Backed up to {}.", path.display()))
}

pub(super) async fn restore(Options { path, storage }: Options) -> Result<()> {
    let failure = || format!("cannot restore {}", path.display());
    let replaced = storage.location().restore(&path).await.with_context(failure)?;
    let kept = replaced.map(|place| format!(" The data from before are in {}.", place.display()));
    print(&format!("Restored {}.{}", path.display(), kept.unwrap_or_default()))
}

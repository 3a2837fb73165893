use std::path::PathBuf;

use anyhow::{Context, Result};
use clap::Args;
use rankwise_wire::text::count;

use super::{output::print, storage::Storage};
use crate::{
    storage::{Contents, Restored},
    support::clock,
};

#[derive(Args)]
pub(super) struct Options {
    /// The backup file
    path: PathBuf,
    #[command(flatten)]
    pub storage: Storage,
}

#[derive(Args)]
pub(super) struct RestoreOptions {
    #[command(flatten)]
    pub common: Options,
    /// Also bring back what has been revoked, disabled, closed or erased since the backup
    #[arg(long)]
    exactly: bool,
}

pub(super) async fn back_up(Options { path, storage }: Options) -> Result<()> {
    let failure = || format!("cannot back up to {}", path.display());
    let location = storage.of_the_server().with_context(failure)?;
    let contents = location.back_up(&path).await.with_context(failure)?;
    let (holds, source) = (in_words(&contents), location.in_words()?);
    print(&format!("Backed up to {}.\nIt holds {holds}, from {source}.", path.display()))
}

pub(super) async fn restore(RestoreOptions { common, exactly }: RestoreOptions) -> Result<()> {
    let Options { path, storage } = common;
    let failure = || format!("cannot restore {}", path.display());
    let location = storage.of_the_server().with_context(failure)?;
    let Restored { contents, ended, replaced } =
        location.restore(&path, exactly).await.with_context(failure)?;
    let mut lines = vec![
        format!("Restored {}.", path.display()),
        format!("Now {} holds {}.", location.in_words()?, in_words(&contents)),
    ];
    let listed = |ended: Vec<_>| {
        ended.into_iter().map(|(kind, number)| count(number, kind)).collect::<Vec<_>>().join(", ")
    };
    lines.extend(match ended.map(listed) {
        None => Some(as_it_was(&contents)),
        Some(ended) if ended.is_empty() => None,
        Some(ended) if exactly => Some(format!("These are back as they were in the backup: {ended}.")),
        Some(ended) => Some(format!(
            "These changes since the backup still stand: {ended}. With --exactly they are undone too."
        )),
    });
    lines.extend(replaced.map(|place| format!("The data from before are in {}.", place.display())));
    print(&lines.join("\n"))
}

fn in_words(contents: &Contents) -> String {
    let last =
        contents.last_answered_at.map(|time| format!(" (the last at {})", clock::format(time)));
    format!(
        "{}, {}{}, {} and {}",
        counted(contents.surveys, "survey"),
        counted(contents.answers, "answer"),
        last.unwrap_or_default(),
        counted(contents.datasets, "data set"),
        counted(contents.accounts, "account"),
    )
}

fn as_it_was(contents: &Contents) -> String {
    format!(
        "Access is as it was in the backup, with {}, {} and {}. If you have since revoked a token, \
         disabled an account, ended a link or erased a participant, do that again.",
        counted(contents.tokens, "API token"),
        counted(contents.invitations, "invitation"),
        counted(contents.public_pages, "public page"),
    )
}

fn counted(number: i64, thing: &str) -> String {
    count(number as usize, thing)
}

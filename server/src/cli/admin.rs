use anyhow::Result;
use clap::Subcommand;

use super::{Storage, print};
use crate::{accounts::parse_email, storage::CredentialKind};

#[derive(Subcommand)]
pub(super) enum Command {
    /// Print a new API token, creating the account if it is absent
    Token {
        /// The account's email address
        #[arg(long, value_parser = |text: &str| parse_email(text).map_err(|error| error.message))]
        email: String,
        #[command(flatten)]
        storage: Storage,
    },
}

pub(super) async fn run(Command::Token { email, storage }: Command) -> Result<()> {
    let db = storage.open().await?;
    let account = db.ensure_account(&email).await?;
    let token = db
        .issue_credential(CredentialKind::Api, Some(&account.id), "Made on the command line")
        .await?;
    db.close().await;
    print(&token)
}

//! The options that say where the data are.

use std::path::PathBuf;

use anyhow::Result;
use clap::Args;

use crate::storage::{Database, Location};

#[derive(Args)]
pub(super) struct Storage {
    /// The folder that holds all the data; created if absent
    #[arg(long, value_name = "DIR", env = "RANKWISE_DATA", default_value = "rankwise-data")]
    pub data: PathBuf,
    /// Keep the data in PostgreSQL instead: postgres://user:password@host/name
    #[arg(long, value_name = "URL", env = "RANKWISE_DATABASE", hide_env_values = true)]
    pub database: Option<String>,
}

impl Storage {
    pub fn location(&self) -> Location {
        Location {
            folder: self.data.clone(),
            url: self.database.clone().filter(|url| !url.is_empty()),
        }
    }

    pub async fn open(&self) -> Result<Database> {
        Database::open(&self.location()).await
    }
}

//! The options that say where the data are.

use std::{env, path::PathBuf};

use anyhow::{Result, bail};
use clap::Args;

use super::output::warn;
use crate::storage::Location;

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

    /// For a command beside the server, which may not have been given the server's settings.
    pub fn of_the_server(&self) -> Result<Location> {
        let location = self.location();
        let (ours, folder) = (location.in_words()?, self.data.display());
        match location.of_last_server()? {
            Some(theirs) if theirs == ours => {}
            Some(theirs) if location.url.is_none() => bail!(
                "the server of {folder} keeps its data in {theirs}; give its URL with --database, or with the \
                 Debian package use `sudo rankwise-service` in place of `rankwise`. To go back to SQLite, delete {}",
                location.note().display()
            ),
            Some(theirs) => {
                warn(&[format!("Using {ours}. The last server of {folder} used {theirs}.")])
            }
            None => {}
        }
        Ok(location)
    }

    /// The driver trusts the system's authorities besides those of `sslrootcert`, and libpq only
    /// those. These variables are the one way to tell it so.
    ///
    /// # Safety
    /// No other thread may be running.
    #[allow(unsafe_code, reason = "it sets environment variables")]
    pub unsafe fn trust_only_its_authorities(&self) -> Result<()> {
        if let Some(file) = self.location().authorities()? {
            // SAFETY: no other thread can be reading the environment.
            unsafe {
                env::set_var("SSL_CERT_FILE", file);
                env::remove_var("SSL_CERT_DIR");
            }
        }
        Ok(())
    }
}

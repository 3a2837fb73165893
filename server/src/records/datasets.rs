//! A data set as it is stored.

use anyhow::Context;
use rankwise_formats::ReadError;
use tokio::task::spawn_blocking;

use crate::{storage::Database, support::error::Result};

pub async fn load<T: Send + 'static>(
    db: &Database,
    id: &str,
    read: fn(&[u8]) -> Result<T, ReadError>,
) -> anyhow::Result<T> {
    let content = db.dataset_content(id).await?.context("the data set is gone")?;
    Ok(spawn_blocking(move || read(&content)).await??)
}

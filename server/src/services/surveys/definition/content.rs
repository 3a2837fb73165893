//! What an item shows besides its name: checking it, and carrying it in a zip.

use rankwise_formats::Archive;
use rankwise_pictures::{MAX_BYTES, prepare};
use tokio::runtime::Handle;

use crate::{storage::Database, support::error::Result};

/// Blocks. Gives the picture's id, or what is wrong with the file.
pub(super) fn store_picture(
    db: &Database,
    archive: &mut Archive,
    path: &str,
) -> Result<Result<String, String>> {
    let bytes = archive.read(path, MAX_BYTES).map_err(|error| error.to_string());
    Ok(match bytes.and_then(|bytes| prepare(&bytes).map_err(|error| error.to_string())) {
        Ok(picture) => Ok(Handle::current().block_on(db.insert_picture(picture))?),
        Err(fault) => Err(fault),
    })
}

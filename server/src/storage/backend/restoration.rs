//! A restore that has begun: the backup is checked, and nothing has been replaced yet.

use std::{
    env,
    path::{Path, PathBuf},
};

use anyhow::Result;
use tempfile::NamedTempFile;

use super::{
    Location, backup::checked_copy, driver::Pool, folder::Folder, postgres::Postgres,
    transfer::open_file,
};

pub(in crate::storage) struct Restoration {
    /// A copy of the backup, in the latest format. What is changed here is restored.
    pub backup: Pool,
    /// The data that it is to replace, if they can be opened.
    pub present: Option<Pool>,
    copy: NamedTempFile,
    target: Target,
}

enum Target {
    Folder(Folder),
    /// With the folder for a backup of its present data.
    Postgres(Box<Postgres>, PathBuf),
}

impl Restoration {
    pub async fn begin(location: &Location, file: &Path) -> Result<Self> {
        let folder = &location.folder;
        let (copy, present, target) = match location.postgres()? {
            Some(postgres) => {
                let copy = checked_copy(file, &env::temp_dir()).await?;
                let present = postgres.for_restoring().await?;
                (copy, present, Target::Postgres(postgres.into(), folder.clone()))
            }
            None => {
                file.metadata()?;
                let held = Folder::for_restoring(folder)?;
                (checked_copy(file, folder).await?, held.present().await, Target::Folder(held))
            }
        };
        Ok(Self { backup: open_file(copy.path()).await?, present, copy, target })
    }

    /// Returns where the data that it replaced are now, if there were any.
    pub async fn finish(self) -> Result<Option<PathBuf>> {
        self.backup.close().await;
        if let Some(present) = &self.present {
            present.close().await;
        }
        match self.target {
            Target::Folder(folder) => folder.replace_with(self.copy).await,
            Target::Postgres(postgres, backups) => {
                postgres.replace_with(self.copy.path(), &backups).await
            }
        }
    }
}

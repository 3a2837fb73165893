//! Reading a file and fitting it, in one step.

use std::time::Instant;

use rankwise_engine::Watcher;
use rankwise_formats::{Dataset, ReadError, Reader};
use rankwise_wire::{FieldError, Report, Settings};

use crate::{fit::fit, specification::model_of};

/// A file as it was read, and its report.
#[non_exhaustive]
pub struct FittedFile {
    /// The rankings, as lists if the model is one of lists.
    pub data: Dataset,
    /// With the reader's notices first among its warnings.
    pub report: Report,
}

/// Why a file has no report.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum FileError {
    /// The reader refused it.
    #[error(transparent)]
    Unreadable(#[from] ReadError),
    /// The settings are at fault, or do not suit the data.
    #[error("{}", refusal.message)]
    #[non_exhaustive]
    Refused {
        /// The setting, the cause and the remedy.
        refusal: FieldError,
        /// What the reader left out or assumed, which may explain it.
        notices: Vec<String>,
    },
}

/// What `rankwise fit` does. Bytes that are handed over are freed before the fit starts.
pub fn fit_file(
    bytes: impl AsRef<[u8]>,
    reader: &Reader,
    settings: &Settings,
    watcher: Watcher,
) -> Result<FittedFile, FileError> {
    let refused = |notices| |refusal| FileError::Refused { refusal, notices };
    let model = model_of(settings).map_err(refused(Vec::new()))?;
    let started = Instant::now();
    let mut data = reader.read(bytes.as_ref())?;
    drop(bytes);
    if model.is_of_lists() {
        data = data.as_lists()?.into_owned();
    }
    let read_seconds = started.elapsed().as_secs_f64();

    let mut report = fit(&data, settings, watcher).map_err(refused(data.notices()))?;
    report.warnings.splice(..0, data.notices());
    report.seconds.read = read_seconds;
    Ok(FittedFile { data, report })
}

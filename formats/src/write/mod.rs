//! A data set in the layouts that other programs read.

mod long;
mod preflib;
mod wide;

use std::io::{self, Write};

pub use long::write_long_rows;

use crate::table::MAX_SHEET_ROWS;
use crate::{Dataset, TableWriter, WorkbookWriter};

/// The layouts in which [`write()`] gives a data set.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Layout {
    /// CSV with a row for each item shown. It keeps everything.
    Long,
    /// CSV with a row for each ranking and a column of ranks for each item.
    Wide,
    /// The long layout as an xlsx workbook.
    Workbook,
    /// Orders and their counts, without covariates.
    PrefLib,
}

impl Layout {
    /// The ending that a file of this data should have.
    pub fn extension(self, dataset: &Dataset) -> &'static str {
        match self {
            Self::Long | Self::Wide => "csv",
            Self::Workbook => "xlsx",
            Self::PrefLib => preflib::data_type(dataset),
        }
    }

    /// Why this data cannot be written so, if it cannot.
    pub fn refusal(self, dataset: &Dataset) -> Option<String> {
        let rankings = &dataset.rankings;
        match self {
            Self::Workbook if rankings.showings() >= MAX_SHEET_ROWS => Some(format!(
                "The rankings need {} rows, and a sheet holds {MAX_SHEET_ROWS}. Choose CSV instead.",
                rankings.showings() + 1
            )),
            Self::PrefLib if rankings.iter().any(|(_, weight)| weight.fract() != 0.0) => Some(
                "PrefLib counts whole voters, and some weights are fractions. Choose CSV instead."
                    .into(),
            ),
            _ => None,
        }
    }

    /// What a file of this data would not say, in plain sentences.
    pub fn losses(self, dataset: &Dataset) -> Vec<String> {
        let has_unranked =
            || dataset.rankings.iter().any(|(ranking, _)| ranking.unranked().len() > 1);
        let merges = match self {
            Self::Long | Self::Workbook => false,
            Self::Wide => has_unranked(),
            Self::PrefLib => has_unranked() && !preflib::braces_at_the_end_are_unranked(dataset),
        };
        let drops = self == Self::PrefLib && !dataset.covariates.is_empty();
        let losses = [
            (
                merges,
                "Items shown but not ranked are written as tied in last place, which a fit treats differently. The long CSV keeps them apart.",
            ),
            (drops, "PrefLib has no room for the other columns, so they are left out."),
        ];
        losses.into_iter().filter(|(applies, _)| *applies).map(|(_, text)| text.into()).collect()
    }
}

/// Writes a data set as it goes. It fails before the first byte if the layout has a
/// [`Layout::refusal`].
pub fn write(dataset: &Dataset, layout: Layout, output: impl Write + Send) -> io::Result<()> {
    if let Some(refusal) = layout.refusal(dataset) {
        return Err(io::Error::new(io::ErrorKind::InvalidInput, refusal));
    }
    match layout {
        Layout::Long | Layout::Wide => {
            let mut table = TableWriter::new(output);
            if layout == Layout::Long {
                write_long_rows(dataset, &mut table)
            } else {
                wide::write(dataset, &mut table)
            }?;
            table.finish()?.flush()
        }
        Layout::Workbook => {
            let mut workbook = WorkbookWriter::default();
            workbook.start_sheet("rankings")?;
            write_long_rows(dataset, &mut workbook)?;
            workbook.finish(output)
        }
        Layout::PrefLib => preflib::write(dataset, io::BufWriter::new(output)),
    }
}

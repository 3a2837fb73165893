//! Recognising a file, and handing it to the module of its format.

mod blt;
mod cell_lists;
mod general;
mod google;
mod limesurvey;
mod long;
mod long_named;
mod mapped;
mod microsoft;
mod mlogit;
mod odk;
mod pairs;
mod preflib;
mod preview;
mod qualtrics;
mod shown;
mod surveyjs;
mod surveymonkey;
mod tables;
mod tricot;
mod turned;
mod wide;
mod win_matrix;

pub(crate) use preflib::{LAST_GROUP_IS_UNRANKED, LEFT_OUT_WAS_NOT_SHOWN};
pub use preview::Preview;
pub(crate) use wide::{COVARIATE_PREFIX, ITEM_PREFIX, names_need_prefix};

use crate::download::is_download;
use crate::error::{Fault, Result};
use crate::file::{File, Page};
use crate::options::Options;
use crate::quote::{excerpt, quoted_list};
use crate::table::heads;
use crate::{Choice, Dataset, Doubt, ReadError, name_key};

pub(crate) fn read(bytes: &[u8], options: &Options) -> Result<Dataset, ReadError> {
    let mut file = File::open(bytes)?;
    let names = file.page_names();
    let mut first_refusal = None;
    for name in wanted_pages(&names, options.sheet.as_deref())? {
        let outcome =
            file.page_in(name, options.encoding).and_then(|page| read_page(&page, options));
        match outcome.map_err(|error| if names.len() > 1 { error.in_sheet(name) } else { error }) {
            Ok(dataset) => return Ok(note_sheets(dataset, name, &names, options)),
            Err(error) if error.finds_no_rankings() => {
                first_refusal = first_refusal.or(Some(error))
            }
            Err(error) => return Err(error),
        }
    }
    Err(first_refusal.unwrap_or(Fault::NoTable.into()))
}

fn wanted_pages<'a>(names: &'a [String], wanted: Option<&str>) -> Result<&'a [String]> {
    let Some(wanted) = wanted.filter(|_| names.len() > 1) else { return Ok(names) };
    match names.iter().find(|name| name_key(name) == name_key(wanted)) {
        Some(name) => Ok(std::slice::from_ref(name)),
        None => Err(ReadError::from(Doubt {
            option: "sheet",
            cause: format!("The file has no sheet \"{}\".", excerpt(wanted)),
            choices: names.iter().map(|name| Choice::new(name, "")).collect(),
        })),
    }
}

fn note_sheets(mut dataset: Dataset, read: &str, names: &[String], options: &Options) -> Dataset {
    if names.len() > 1 {
        let others = names.iter().filter(|name| *name != read);
        dataset.sheets = std::iter::once(read.to_owned()).chain(others.clone().cloned()).collect();
        if options.sheet.is_none() {
            let (read, others) = (excerpt(read), quoted_list(others));
            dataset.warnings.push(format!(
                "Only \"{read}\" was read, and not {others}. Choose another with --sheet NAME."
            ));
        }
    }
    dataset
}

fn read_page(page: &Page, options: &Options) -> Result<Dataset> {
    // A participant's reply may have lines that look like PrefLib's.
    let is_ours = || heads(page).next().is_some_and(|head| is_download(&head.sample.names));
    let is_table = options.columns.is_some() || surveyjs::recognises(page);
    let mut dataset = if !is_table && preflib::recognises(page) && !is_ours() {
        preflib::read(page, options)
    } else if !is_table && blt::recognises(page) {
        blt::read(page, options)
    } else {
        tables::read(page, options)
    }?;
    dataset.warnings.extend(page.warning.clone());
    Ok(dataset)
}

/// Of the first page that has a table, if [`read`] would not take it for PrefLib or BLT.
pub(crate) fn preview(bytes: &[u8], options: &Options) -> Option<Preview> {
    let mut file = File::open(bytes).ok()?;
    let names = file.page_names();
    wanted_pages(&names, options.sheet.as_deref()).ok()?.iter().find_map(|name| {
        let page = file.page_in(name, options.encoding).ok()?;
        (!preflib::recognises(&page) && !blt::recognises(&page))
            .then(|| tables::preview(&page, options))?
    })
}

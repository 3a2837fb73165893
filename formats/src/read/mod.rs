//! Recognising a file, and handing it to the module of its format.

mod google;
mod limesurvey;
mod long;
mod microsoft;
mod mlogit;
mod odk;
mod pairs;
mod preflib;
mod qualtrics;
mod surveyjs;
mod surveymonkey;
mod tricot;
mod wide;

pub(crate) use preflib::{LAST_GROUP_IS_UNRANKED, LEFT_OUT_WAS_NOT_SHOWN};
pub(crate) use wide::{COVARIATE_PREFIX, ITEM_PREFIX, names_need_prefix};

use crate::download::is_download;
use crate::error::{Fault, Result};
use crate::file::{File, Page};
use crate::quote::{excerpt, quoted_list};
use crate::table::{Head, Table, heads, likely_head};
use crate::{Choice, Dataset, Doubt, ReadError, ReadOptions, name_key};

/// A test of a table's first rows, and the reader for a table that passes it.
type Reader = (fn(&Table) -> bool, fn(Table, &ReadOptions) -> Result<Dataset>);

/// Formats with fixed column names, which also tell which line is the header.
const BY_NAMES: [Reader; 10] = [
    (long::recognises, long::read),
    (wide::recognises_ours, wide::read),
    (qualtrics::recognises, qualtrics::read),
    (surveymonkey::recognises, surveymonkey::read),
    (tricot::recognises, tricot::read),
    (odk::recognises, odk::read),
    (microsoft::recognises, microsoft::read),
    (mlogit::recognises_long, mlogit::read_long),
    (mlogit::recognises_wide, mlogit::read_wide),
    (pairs::recognises, pairs::read),
];

/// Formats whose column names are translated or made up, and which only their shape gives away.
const BY_SHAPE: [Reader; 5] = [
    (limesurvey::recognises, limesurvey::read),
    (google::recognises, google::read),
    (microsoft::recognises_translated, microsoft::read),
    (long::nearly_recognises, long::read),
    (wide::recognises, wide::read),
];

/// Reads the rankings in a text, an xlsx workbook or a zip archive, whatever their format.
pub fn read(bytes: &[u8], options: &ReadOptions) -> Result<Dataset, ReadError> {
    let mut file = File::open(bytes)?;
    let names = file.page_names();
    let mut first_refusal = None;
    for name in wanted_pages(&names, options.sheet.as_deref())? {
        let outcome = file.page(name).and_then(|page| read_page(&page, options));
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

fn note_sheets(
    mut dataset: Dataset,
    read: &str,
    names: &[String],
    options: &ReadOptions,
) -> Dataset {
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

fn read_page(page: &Page, options: &ReadOptions) -> Result<Dataset> {
    // A participant's reply may have lines that look like PrefLib's.
    let is_ours = || heads(page).next().is_some_and(|head| is_download(&head.sample.names));
    let mut dataset = if surveyjs::recognises(page) {
        surveyjs::read(page, options)
    } else if preflib::recognises(page) && !is_ours() {
        preflib::read(page, options)
    } else {
        read_table(page, options)
    }?;
    dataset.warnings.extend(page.warning.clone());
    Ok(dataset)
}

fn read_table(page: &Page, options: &ReadOptions) -> Result<Dataset> {
    let among = |readers: &[Reader], head: Head| {
        let &(_, read) = readers.iter().find(|(recognises, _)| recognises(&head.sample))?;
        Some((head, read))
    };
    let found = heads(page).find_map(|head| among(&BY_NAMES, head));
    match found.or_else(|| among(&BY_SHAPE, likely_head(page)?)) {
        Some((head, read)) => read(head.load(page)?, options),
        None => {
            let (.., first_line) = page.lines().next().ok_or(Fault::Empty)?;
            Err(Fault::Unrecognised(excerpt(first_line)).into())
        }
    }
}

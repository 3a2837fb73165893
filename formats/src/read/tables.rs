//! Finding the table on a page, and the reader for it.

use super::{
    Preview, general, google, limesurvey, long, mapped, microsoft, mlogit, odk, pairs, qualtrics,
    surveyjs, surveymonkey, tricot, wide,
};
use crate::error::{Fault, Result};
use crate::file::Page;
use crate::form::Form;
use crate::mapping::Mapping;
use crate::options::Options;
use crate::quote::excerpt;
use crate::table::{Head, Table, heads, likely_head};
use crate::{Columns, Dataset, Format};

/// A test of a table's first rows, and the reader for a table that passes it.
type Reader = (fn(&Table) -> bool, Read);
type Read = fn(Table, &Options) -> Result<Dataset>;

/// Formats with fixed column names, which also tell which line is the header.
const BY_NAMES: [Reader; 10] = [
    (long::recognises, long::read),
    (wide::recognises_ours, general::read),
    (qualtrics::recognises, qualtrics::read),
    (surveymonkey::recognises, surveymonkey::read),
    (tricot::recognises, tricot::read),
    (odk::recognises, odk::read),
    (microsoft::recognises, microsoft::read),
    (mlogit::recognises_long, mlogit::read_long),
    (mlogit::recognises_wide, mlogit::read_wide),
    (pairs::recognises_counts, pairs::read_counts),
];

/// Exports that have lost the columns which name their tool, but still have two header rows.
const BY_SECOND_ROW: [Reader; 2] = [
    (qualtrics::labels_its_choices, qualtrics::read),
    (surveymonkey::is_trimmed, surveymonkey::read),
];

/// Formats whose column names are translated or made up, and which only their shape gives away.
const BY_SHAPE: [Reader; 4] = [
    (limesurvey::recognises, limesurvey::read),
    (google::recognises, google::read),
    (microsoft::recognises_translated, microsoft::read),
    (|_| true, general::read),
];

pub(super) fn read(page: &Page, options: &Options) -> Result<Dataset> {
    if let Some(columns) = &options.columns {
        let form = answers(page, Some(columns))?;
        return form.read_plainly(|table| {
            let advice = general::advice(&table, None);
            let mapping =
                Mapping::resolve(columns, &table).map_err(|it| it.with_advice(|| advice))?;
            mapped::read(table, &mapping, options)
        });
    }
    if surveyjs::recognises(page) {
        return surveyjs::read(page, options);
    }
    let refusal = match recognised(page) {
        Some((head, read)) => match read(head.load(page)?, options) {
            Err(error) if error.finds_no_rankings() => {
                Some(error.with_advice(|| general::advice(&head.sample, None)))
            }
            outcome => return outcome,
        },
        None => None,
    };
    let spaced = page.spaced().and_then(|page| {
        let (head, read) = recognised(&page)?;
        Some(head.load(&page).and_then(|table| read(table, options)))
    });
    let (.., first_line) = page.lines().next().ok_or(Fault::Empty)?;
    let single = || one_column(page).map(|head| general::read(head.load(page)?, options));
    let found =
        |outcome: &Result<Dataset>| !outcome.as_ref().is_err_and(|it| it.finds_no_rankings());
    match (spaced, refusal) {
        (Some(Ok(dataset)), _) => Ok(dataset),
        (_, Some(refusal)) => Err(refusal),
        (spaced, None) => match spaced {
            Some(outcome) if found(&outcome) => outcome,
            _ => single()
                .filter(found)
                .or(spaced)
                .unwrap_or(Err(Fault::Unrecognised(excerpt(first_line)).into())),
        },
    }
}

pub(super) fn preview(page: &Page, options: &Options) -> Option<Preview> {
    let table = answers(page, options.columns.as_ref()).ok()?.into_table();
    let mapping = match &options.columns {
        _ if table.rows().is_empty() => return None,
        Some(columns) => Mapping::resolve(columns, &table).unwrap_or_default(),
        None => general::suggest(&table, options),
    };
    Some(Preview::new(&table, &mapping))
}

fn recognised(page: &Page) -> Option<(Head, Read)> {
    let among = |readers: &[Reader], head: Head| {
        let &(_, read) = readers.iter().find(|(recognises, _)| recognises(&head.sample))?;
        Some((head, read))
    };
    let found = heads(page).find_map(|head| among(&BY_NAMES, head));
    found.or_else(|| {
        // Further down, any row with gaps would pass for a header that the next row goes on with.
        let likely = likely_head(page);
        let mut above = heads(page)
            .take_while(|it| likely.as_ref().is_none_or(|likely| it.line <= likely.line));
        above.find_map(|head| among(&BY_SECOND_ROW, head)).or_else(|| among(&BY_SHAPE, likely?))
    })
}

/// The lines as they are, whatever commas they hold.
fn one_column(page: &Page) -> Option<Head> {
    let (offset, line, _) = page.lines().next()?;
    Head::new(page, offset, line, if page.is_sheet() { b',' } else { b'\t' })
        .filter(|it| it.sample.names.len() == 1)
}

/// The table that has these columns, or else the likeliest, without a tool's extra header rows and
/// the rows that it marks as no answers.
fn answers(page: &Page, columns: Option<&Columns>) -> Result<Form> {
    if surveyjs::recognises(page) {
        return Ok(Form::new(surveyjs::plain_table(page)?, Format::SurveyJs));
    }
    let has_them =
        |head: &Head| columns.is_none_or(|it| Mapping::resolve(it, &head.sample).is_ok());
    let spaced = page.spaced();
    let likely = |page| recognised(page).map(|(head, _)| (head, page));
    let first = || {
        likely(page)
            .or_else(|| likely(spaced.as_ref()?))
            .or_else(|| Some((one_column(page)?, page)))
    };
    let others = heads(page).map(|head| (head, page)).chain(spaced.iter().filter_map(likely));
    let mut all =
        first().into_iter().chain(others).chain(one_column(page).map(|head| (head, page)));
    let (head, page) = all.find(|(head, _)| has_them(head)).or_else(first).ok_or(Fault::Empty)?;
    let table = head.load(page)?;
    Ok(match &head.sample {
        sample if qualtrics::recognises(sample) || qualtrics::labels_its_choices(sample) => {
            qualtrics::answers(table)
        }
        sample if surveymonkey::recognises(sample) || surveymonkey::is_trimmed(sample) => {
            surveymonkey::form(table).0
        }
        _ => Form::new(table, Format::Wide),
    })
}

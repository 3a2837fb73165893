//! Reading an uploaded file, and saying in words what came of it.

use std::{fmt::Display, str::FromStr};

use rankwise_app::pages::{Alternative, Asked, DroppedRows, Outcome, Reading, ReadingForm};
use rankwise_engine::Ranking;
use rankwise_formats::{Choice, Dataset, Doubt, Dropped, List, ReadError, Reader};
use rankwise_report::in_words;
use rankwise_wire::text::{amount, grouped};

use crate::{
    cache::datasets::Content,
    state::App,
    support::error::{Error, Result},
};

const EXAMPLES: usize = 5;
/// Each choice's example costs a reading of the file.
const BYTES_FOR_EXAMPLES: usize = 16 << 20;

pub(super) fn reader(form: &ReadingForm) -> Result<Reader> {
    fn parsed<T: FromStr<Err: Display>>(field: &str, text: &str) -> Result<Option<T>> {
        let refusal = |advice| Error::invalid(field, format!("For `{field}`, {advice}."));
        (!text.is_empty()).then(|| text.parse().map_err(refusal)).transpose()
    }
    Ok(Reader::new()
        .unlisted(parsed("unlisted", &form.unlisted)?)
        .cells(parsed("cells", &form.cells)?)
        .question(form.question.clone().filter(|it| !it.is_empty()))
        .sheet(Some(form.sheet.clone()).filter(|it| !it.is_empty()))
        .columns(parsed("columns", &form.columns)?)
        .codes(parsed("codes", &form.codes)?)
        .encoding(parsed("encoding", &form.encoding)?))
}

/// A refusal is placed at the option that would settle it, or else at `file`.
pub async fn read(app: &App, bytes: Vec<u8>, form: ReadingForm) -> Result<Dataset> {
    let outcome = app.file_work.run(move || attempt(&bytes, &form)).await??;
    outcome.map_err(|error| {
        Error::invalid(error.doubt().map_or("file", |it| it.option), error.to_string())
    })
}

/// A form sends an empty question for none. It may also be the name of an item set.
fn attempt(bytes: &[u8], form: &ReadingForm) -> Result<Result<Dataset, ReadError>> {
    let reader = reader(form)?;
    let offers_empty = |doubt: &Doubt| doubt.choices.iter().any(|it| it.value.is_empty());
    Ok(match reader.read(bytes) {
        Err(error)
            if form.question.as_deref() == Some("") && error.doubt().is_some_and(offers_empty) =>
        {
            reader.question(String::new()).read(bytes)
        }
        outcome => outcome,
    })
}

pub(super) fn outcome_of(bytes: &[u8], form: &ReadingForm) -> Result<Outcome> {
    Ok(match attempt(bytes, form)? {
        Ok(data) => Outcome::Read(reading(&data)),
        Err(error) => match error.doubt() {
            Some(doubt) => Outcome::Asks(asked(doubt, bytes, form)),
            None if error.has_advice() || !form.columns.is_empty() => {
                Outcome::Unrecognised(error.without_advice().to_string())
            }
            None => Outcome::Refused(error.to_string()),
        },
    })
}

fn asked(doubt: &Doubt, bytes: &[u8], form: &ReadingForm) -> Asked {
    let read_as = |Choice { value, .. }: &Choice| {
        let (mut form, value) = (form.clone(), value.clone());
        match doubt.option {
            "unlisted" => form.unlisted = value,
            "cells" => form.cells = value,
            "sheet" => form.sheet = value,
            "codes" => form.codes = value,
            _ => form.question = Some(value),
        }
        (bytes.len() * doubt.choices.len() <= BYTES_FOR_EXAMPLES)
            .then(|| attempt(bytes, &form).ok()?.ok())?
    };
    let example = |data: Dataset| {
        // The choices differ only where an item is left out.
        let tells = |(ranking, _): &(Ranking, f64)| {
            doubt.option != "unlisted" || ranking.ranked().len() < data.items.len()
        };
        data.rankings.iter().find(tells).map(|(ranking, _)| in_words(&ranking, &data.items))
    };
    let alternative = |choice: &Choice| Alternative {
        value: choice.value.clone(),
        meaning: choice.meaning.clone(),
        // The first ranking may have nothing to do with the code in question.
        example: Some(choice)
            .filter(|it| doubt.option != "codes" || it.value.ends_with("best"))
            .and_then(read_as)
            .and_then(example),
    };
    Asked {
        option: doubt.option,
        cause: doubt.cause.clone(),
        alternatives: doubt.choices.iter().map(alternative).collect(),
    }
}

pub fn reading_of(content: &Content) -> Reading {
    let lists = match content {
        Content::Rankings(data, _) => return reading(data),
        Content::Lists(lists) => lists,
    };
    let example = |list: &List| {
        list.entries
            .iter()
            .map(|(text, rank)| format!("{rank}. {text}"))
            .collect::<Vec<_>>()
            .join(", ")
    };
    Reading {
        format: LISTS,
        question: None,
        sheets: Vec::new(),
        items: Vec::new(),
        rankings: lists.lists.iter().map(|list| list.weight).sum(),
        covariates: lists.covariates.iter().map(|covariate| covariate.name().to_owned()).collect(),
        examples: lists.lists.iter().take(EXAMPLES).map(example).collect(),
        dropped: Vec::new(),
        warnings: lists.warnings.clone(),
    }
}

fn reading(data: &Dataset) -> Reading {
    let example = |(ranking, weight): (Ranking, f64)| match weight {
        1.0 => in_words(&ranking, &data.items),
        _ => format!("{} ({} times)", in_words(&ranking, &data.items), amount(weight)),
    };
    Reading {
        format: data.format.title(),
        question: data.question.clone(),
        sheets: data.sheets.clone(),
        items: data.items.clone(),
        rankings: data.rankings.total_weight(),
        covariates: data.covariates.iter().map(|covariate| covariate.name().to_owned()).collect(),
        examples: data.rankings.iter().take(EXAMPLES).map(example).collect(),
        dropped: data.dropped.iter().map(dropped).collect(),
        warnings: data.warnings.clone(),
    }
}

fn dropped(Dropped { reason, count, places }: &Dropped) -> DroppedRows {
    let numbers: Vec<_> = places.iter().map(|place| place.number().to_string()).collect();
    let unit = places.first().map_or("row", |place| place.unit());
    let more = count
        .checked_sub(places.len())
        .filter(|&more| more > 0)
        .map(|more| format!(" and {} more", grouped(more)));
    let places = format!(
        "{unit}{} {}{}",
        if *count > 1 { "s" } else { "" },
        numbers.join(", "),
        more.unwrap_or_default()
    );
    DroppedRows { reason: reason.clone(), count: *count, places }
}

pub(super) const LISTS: &str = "Open-ended lists";

//! Reading an uploaded file, and saying in words what came of it.

use rankwise_app::pages::{Alternative, Asked, DroppedRows, Outcome, Reading, ReadingForm};
use rankwise_engine::{ItemId, Ranking};
use rankwise_formats::{Choice, Dataset, Doubt, Dropped, List, ReadOptions};
use rankwise_wire::text::{amount, grouped, list};

use crate::{
    cache::datasets::Content,
    state::App,
    support::error::{Error, Result},
};

const EXAMPLES: usize = 5;
/// Groups of one ranking, and names within a group.
const GROUPS_NAMED: usize = 12;
const NAMES: usize = 6;
/// Each choice's example costs a reading of the file.
const BYTES_FOR_EXAMPLES: usize = 16 << 20;

pub fn options(form: &ReadingForm) -> Result<ReadOptions> {
    fn parsed<T: std::str::FromStr<Err = &'static str>>(
        field: &str,
        text: &str,
    ) -> Result<Option<T>> {
        let refusal = |advice| Error::invalid(field, format!("For `{field}`, {advice}."));
        (!text.is_empty()).then(|| text.parse().map_err(refusal)).transpose()
    }
    Ok(ReadOptions {
        unlisted: parsed("unlisted", &form.unlisted)?,
        cells: parsed("cells", &form.cells)?,
        question: form.question.clone(),
        sheet: Some(form.sheet.clone()).filter(|sheet| !sheet.is_empty()),
    })
}

/// A refusal is placed at the option that would settle it, or else at `file`.
pub async fn read(app: &App, bytes: Vec<u8>, options: ReadOptions) -> Result<Dataset> {
    let outcome = app.file_work.run(move || attempt(&bytes, &options)).await?;
    outcome.map_err(|error| {
        Error::invalid(error.doubt().map_or("file", |it| it.option), error.to_string())
    })
}

/// A form sends an empty question for none. It may also be the name of an item set.
fn attempt(bytes: &[u8], options: &ReadOptions) -> Result<Dataset, rankwise_formats::ReadError> {
    let without = ReadOptions {
        question: options.question.clone().filter(|it| !it.is_empty()),
        ..options.clone()
    };
    match rankwise_formats::read(bytes, &without) {
        Err(error)
            if without != *options
                && error
                    .doubt()
                    .is_some_and(|it| it.choices.iter().any(|it| it.value.is_empty())) =>
        {
            rankwise_formats::read(bytes, options)
        }
        outcome => outcome,
    }
}

pub async fn outcome(app: &App, bytes: Vec<u8>, options: ReadOptions) -> Result<Outcome> {
    let work = move || match attempt(&bytes, &options) {
        Ok(data) => Outcome::Read(reading(&data)),
        Err(error) => match error.doubt() {
            Some(doubt) => Outcome::Asks(asked(doubt, &bytes, &options)),
            None => Outcome::Refused(error.to_string()),
        },
    };
    Ok(app.file_work.run(work).await?)
}

fn asked(doubt: &Doubt, bytes: &[u8], options: &ReadOptions) -> Asked {
    let read_as = |Choice { value, .. }: &Choice| {
        let mut options = options.clone();
        match doubt.option {
            "unlisted" => options.unlisted = value.parse().ok(),
            "cells" => options.cells = value.parse().ok(),
            "sheet" => options.sheet = Some(value.clone()),
            _ => options.question = Some(value.clone()),
        }
        (bytes.len() * doubt.choices.len() <= BYTES_FOR_EXAMPLES)
            .then(|| attempt(bytes, &options).ok())?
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
        example: read_as(choice).and_then(example),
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

/// Such as `B, then A and C (tied); D was shown but not ranked`.
fn in_words(ranking: &Ranking, names: &[String]) -> String {
    let listed = |items: &[ItemId]| {
        list(&items.iter().map(|item| names[item.index()].as_str()).collect::<Vec<_>>(), NAMES)
    };
    let group = |items: &[ItemId]| listed(items) + if items.len() > 1 { " (tied)" } else { "" };
    let mut groups: Vec<_> = ranking.groups().take(GROUPS_NAMED).map(group).collect();
    groups.extend(ranking.groups().nth(GROUPS_NAMED).map(|_| "the rest".to_owned()));
    let order = groups.join(", then ");
    match ranking.unranked() {
        [] => order,
        unranked => format!(
            "{order}; {} {} shown but not ranked",
            listed(unranked),
            if unranked.len() > 1 { "were" } else { "was" }
        ),
    }
}

pub(super) const LISTS: &str = "Open-ended lists";

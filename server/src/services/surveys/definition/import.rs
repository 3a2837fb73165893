//! Items, or a whole survey, from a file. Every fault is reported at once, and with any of them
//! the survey stays as it was.

use rankwise_engine::SummaryOptions;
use rankwise_formats::{ItemRow, name_key, read_items};
use rankwise_pictures::name_from_file;
use rankwise_wire::{ItemContent, NewItem};

use super::{
    MAX_ITEMS, MAX_LINE, NewSet, NewSurvey,
    check::{Check, file_refusal},
    content::unpack,
    items::check_item,
    survey_file,
};
use crate::{
    state::App,
    storage::{Database, ItemSet},
    support::error::{Error, Result},
};

/// A definition as [`SurveyFile`](super::SurveyFile) writes it, or else the items of a new survey.
pub async fn import_survey(
    app: &App,
    file_name: &str,
    title: &str,
    bytes: Vec<u8>,
) -> Result<NewSurvey> {
    let db = app.db.clone();
    let read = move || match survey_file::read(&db, &bytes)? {
        Some(survey) => Ok(survey),
        None => {
            let set = NewSet { items: items_in(&db, &bytes)?, ..NewSet::default() };
            Ok::<_, Error>(NewSurvey { set, ..NewSurvey::default() })
        }
    };
    let mut survey = app.file_work.run(read).await??;
    if !title.trim().is_empty() {
        survey.title = title.to_owned();
    } else if survey.title.is_empty() {
        survey.title = title_of_file(file_name);
    }
    Ok(survey)
}

pub async fn import_items(app: &App, bytes: Vec<u8>) -> Result<Vec<NewItem>> {
    let db = app.db.clone();
    app.file_work.run(move || items_in(&db, &bytes)).await?
}

/// An item that is in the list keeps its place and its picture, and takes what else the file says.
pub fn merge_items(
    survey: &mut NewSurvey,
    set: &ItemSet,
    imported: &[NewItem],
    replaces: bool,
) -> Result<()> {
    let NewSet { items: list, subset_size, top, .. } = survey.set_mut(set)?;
    if replaces {
        // These two follow the length of the list, unless they were chosen and still fit.
        let (old, new) = (list.len() as i64, imported.len() as i64);
        *subset_size = subset_size.filter(|&size| size < old && size <= new);
        *top =
            top.filter(|&top| top != SummaryOptions::default_top(list.len()) as i64 && top <= new);
        list.clear();
    }
    let keys: Vec<String> = list.iter().map(|item| name_key(&item.name)).collect();
    for new in imported {
        let key = name_key(&new.name);
        let Some(index) = keys.iter().position(|known| *known == key) else {
            list.push(new.clone());
            continue;
        };
        let old = &mut list[index];
        for (text, new) in [(&mut old.alt, &new.alt), (&mut old.description, &new.description)] {
            if !new.is_empty() {
                text.clone_from(new);
            }
        }
        old.properties.extend(new.properties.clone());
    }
    Ok(())
}

/// Blocks. Pictures are stored as they come; those of a refused file go with the other unused ones.
fn items_in(db: &Database, bytes: &[u8]) -> Result<Vec<NewItem>> {
    let mut list = read_items(bytes, MAX_ITEMS, name_from_file);
    let mut items = Vec::new();
    for ItemRow { source, name, description, alt, picture, properties } in list.items {
        let properties = properties.into_iter().collect();
        let mut item = NewItem { name, alt, description, properties, ..NewItem::default() };
        let mut check = Check::default();
        check_item(&mut item, &mut check, "this item");
        if let (Some(path), Some(archive)) = (picture, &mut list.archive) {
            match unpack(db, archive, ItemContent::Picture(path))? {
                Ok(stored) => item.set_content(stored),
                Err(fault) => check.fail("items", fault),
            }
        }
        list.problems
            .extend(check.errors.iter().map(|error| format!("{source}: {}", error.message)));
        items.push(item);
    }
    if list.problems.is_empty() { Ok(items) } else { Err(file_refusal(list.problems)) }
}

/// The name without its folders and its ending.
pub fn title_of_file(file_name: &str) -> String {
    let name = file_name.rsplit(['/', '\\']).next().unwrap_or_default();
    let stem = name.rsplit_once('.').map_or(name, |(stem, _)| stem).replace('_', " ");
    let title: String = stem.trim().chars().take(MAX_LINE).collect();
    if title.is_empty() { "Untitled".into() } else { title }
}

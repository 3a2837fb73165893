//! Showing the coding, and changing it.

use rankwise_formats::name_key;
use rankwise_wire::{Category, Coding, CodingStep, Recoding, text::count};
use tokio::task::spawn_blocking;

use super::{require_coded, similarity::most_similar};
use crate::{
    cache::coded::{self, Coded, Step},
    services::{results::ResultsSource, surveys::definition::MAX_LINE},
    state::App,
    support::{
        error::{Error, Result},
        ids,
    },
};

pub async fn coding(app: &App, source: &ResultsSource) -> Result<Coding> {
    let coded = require_coded(app, source).await?;
    Ok(spawn_blocking(move || published(&coded)).await?)
}

fn published(Coded { categories, set_aside, last_step, .. }: &Coded) -> Coding {
    let texts: Vec<Vec<&str>> = (categories.iter())
        .map(|it| {
            it.is_named
                .then_some(&it.name)
                .into_iter()
                .chain(it.spellings.iter().map(|it| &it.text))
                .map(String::as_str)
                .collect()
        })
        .collect();
    let category = |(it, similar): (&coded::Category, Option<usize>)| Category {
        id: it.id.clone(),
        name: it.name.clone(),
        named: it.people,
        spellings: it.spellings.clone(),
        similar_to: similar.map(|at| categories[at].id.clone()),
    };
    let step = |(id, step): &(String, Step)| {
        let outcome = match categories
            .iter()
            .find(|it| it.spellings.iter().any(|it| step.spellings.contains(&it.id)))
        {
            Some(it) => format!("“{}” has {}.", it.name, count(it.spellings.len(), "spelling")),
            None => format!("Set aside {}.", count(step.spellings.len(), "spelling")),
        };
        CodingStep { id: id.clone(), outcome }
    };
    Coding {
        categories: categories.iter().zip(most_similar(&texts)).map(category).collect(),
        set_aside: set_aside.clone(),
        last_step: last_step.as_ref().map(step),
    }
}

pub async fn recode(app: &App, source: &ResultsSource, change: Recoding) -> Result<()> {
    let (coded, key) = (require_coded(app, source).await?, source.key());
    let scope = source.survey().map_or(key, |survey| &survey.id);
    let stale = |field| {
        Error::invalid(
            field,
            "The coding has changed since you read it. Look again, and repeat what is still needed.",
        )
    };
    let chosen = |ids: &[String]| match coded
        .categories
        .iter()
        .filter(|it| ids.contains(&it.id))
        .collect::<Vec<_>>()
    {
        _ if ids.is_empty() => Err(Error::invalid("categories", "Choose at least one category.")),
        found if ids.iter().all(|id| found.iter().any(|it| it.id == *id)) => Ok(found),
        _ => Err(stale("categories")),
    };
    let spellings = |of: &[&coded::Category]| {
        of.iter().flat_map(|it| &it.spellings).map(|it| it.id.clone()).collect()
    };
    let step = match change {
        Recoding::Merge { categories, name } => {
            let (chosen, name) = (chosen(&categories)?, check_name(name)?);
            if chosen.len() == 1 && name.is_none() {
                return Err(Error::invalid(
                    "name",
                    "Choose another category to merge it with, or give it a new name.",
                ));
            }
            let target = chosen.iter().find(|it| it.is_named).unwrap_or(&chosen[0]);
            Step { spellings: spellings(&chosen), category: Some(target.id.clone()), name }
        }
        Recoding::SetAside { categories } => {
            Step { spellings: spellings(&chosen(&categories)?), category: None, name: None }
        }
        Recoding::Separate { spelling } => {
            let mut all =
                coded.categories.iter().flat_map(|it| &it.spellings).chain(&coded.set_aside);
            all.find(|it| it.id == spelling).ok_or_else(|| stale("spelling"))?;
            Step { spellings: vec![spelling], category: Some(ids::new_id()), name: None }
        }
        Recoding::Undo { step } => {
            coded.last_step.as_ref().filter(|it| it.0 == step).ok_or_else(|| stale("step"))?;
            return Ok(app.db.undo_coding_step(scope, key, &step).await?);
        }
    };
    Ok(app.db.insert_coding_step(scope, key, serde_json::to_string(&step)?).await?)
}

fn check_name(name: Option<String>) -> Result<Option<String>> {
    let name = name.unwrap_or_default().split_whitespace().collect::<Vec<_>>().join(" ");
    if name.chars().count() > MAX_LINE || name.contains(char::is_control) {
        return Err(Error::invalid(
            "name",
            format!("Give a name of up to {MAX_LINE} plain characters."),
        ));
    }
    Ok((!name_key(&name).is_empty()).then_some(name))
}

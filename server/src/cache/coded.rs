//! The lists after all the steps of their coding.

use std::{
    collections::{HashMap, HashSet},
    sync::Arc,
};

use anyhow::Result;
use rankwise_engine::{ItemId, Listing};
use rankwise_formats::{Dataset, Lists, name_key};
use rankwise_wire::{Spelling, text::grouped};
use serde::{Deserialize, Serialize};

use super::live::Snapshot;
use crate::support::ids;

/// Models take the commonest categories only, since their work grows with the square of the number.
const MOST_MODELLED: usize = 100;

/// Puts spellings into a category. It holds their ids and not their texts, so that erasing a
/// participant erases their words.
#[derive(Deserialize, Serialize)]
pub struct Step {
    pub spellings: Vec<String>,
    /// `None` sets them aside.
    pub category: Option<String>,
    pub name: Option<String>,
}

pub struct Category {
    pub id: String,
    pub name: String,
    /// Whether a researcher gave the name.
    pub is_named: bool,
    pub people: f64,
    /// The commonest first.
    pub spellings: Vec<Spelling>,
}

pub struct Coded {
    pub raw: Arc<Lists>,
    /// The most often named first.
    pub categories: Vec<Category>,
    pub set_aside: Vec<Spelling>,
    /// One for each raw list, over the places in `categories`.
    pub listings: Vec<Listing>,
    /// With the categories that a list leaves out unranked. `None` with fewer than two.
    pub data: Option<Arc<Dataset>>,
    pub snapshot: Arc<Snapshot>,
    /// With its id.
    pub last_step: Option<(String, Step)>,
    /// The category of each text, unless it is set aside.
    by_text: HashMap<String, usize>,
}

impl Coded {
    pub fn new(source: &str, raw: Arc<Lists>, steps: &[(String, String)]) -> Result<Self> {
        let (mut homes, mut names, mut last_step) = (HashMap::new(), HashMap::new(), None);
        for (id, json) in steps {
            let step: Step = serde_json::from_str(json)?;
            homes.extend(
                step.spellings.iter().map(|spelling| (spelling.clone(), step.category.clone())),
            );
            names.extend(step.category.clone().zip(step.name.clone()));
            last_step = Some((id.clone(), step));
        }
        let (spellings, spelling_of) = spellings(source, &raw);
        let (mut categories, set_aside) = gather(spellings, &homes, &names);

        let index = |categories: &[Category]| -> HashMap<String, usize> {
            let own = categories
                .iter()
                .enumerate()
                .flat_map(|(at, it)| it.spellings.iter().map(move |it| (&it.id, at)));
            let places: HashMap<_, _> = own.collect();
            spelling_of
                .iter()
                .filter_map(|(text, id)| Some((text.to_string(), *places.get(id)?)))
                .collect()
        };
        for listing in listings(&raw, &index(&categories)) {
            listing
                .entries()
                .iter()
                .for_each(|(item, _)| categories[item.index()].people += listing.weight());
        }
        categories.sort_by_cached_key(|it| name_key(&it.name));
        categories.sort_by(|a, b| b.people.total_cmp(&a.people));
        let by_text = index(&categories);
        let listings = listings(&raw, &by_text);

        let modelled = categories.iter().take(MOST_MODELLED).map(|it| it.name.clone()).collect();
        let mut data = raw.as_rankings(&listings, modelled);
        if let Some(data) = data.as_mut().filter(|it| it.items.len() < categories.len()) {
            let (used, all) = (data.items.len(), grouped(categories.len()));
            data.warnings
                .push(format!("The model is of the {used} commonest of the {all} categories."));
        }
        let snapshot = Arc::new(data.as_ref().map_or_else(Snapshot::of_nothing, Snapshot::of_file));
        Ok(Self {
            raw,
            categories,
            set_aside,
            listings,
            data: data.map(Arc::new),
            snapshot,
            last_step,
            by_text,
        })
    }

    pub fn category_of(&self, text: &str) -> Option<&Category> {
        self.by_text.get(text).map(|&at| &self.categories[at])
    }
}

/// The commonest first, each under its commonest text. Also the id of each text's spelling.
fn spellings<'a>(source: &str, raw: &'a Lists) -> (Vec<Spelling>, HashMap<&'a str, String>) {
    let mut counts = HashMap::<&str, f64>::new();
    for list in &raw.lists {
        list.entries.iter().for_each(|(text, _)| *counts.entry(text).or_default() += list.weight);
    }
    let mut texts = Vec::from_iter(counts);
    texts.sort_by(|a, b| b.1.total_cmp(&a.1).then(a.0.cmp(b.0)));
    let (mut by_id, mut spelling_of) = (HashMap::new(), HashMap::new());
    for (text, _) in texts {
        let id = ids::hash(&format!("{source} {}", name_key(text)))[..16].to_owned();
        by_id.entry(id.clone()).or_insert_with(|| Spelling {
            id: id.clone(),
            text: text.into(),
            count: 0.0,
        });
        spelling_of.insert(text, id);
    }
    for list in &raw.lists {
        let held: HashSet<_> = list.entries.iter().map(|(text, _)| &spelling_of[&**text]).collect();
        for id in held {
            by_id.get_mut(id).expect("every text has a spelling").count += list.weight;
        }
    }
    let mut spellings: Vec<_> = by_id.into_values().collect();
    spellings.sort_by_cached_key(|it| name_key(&it.text));
    spellings.sort_by(|a, b| b.count.total_cmp(&a.count));
    (spellings, spelling_of)
}

/// The categories, and what is set aside. Categories with the same name are one.
fn gather(
    spellings: Vec<Spelling>,
    homes: &HashMap<String, Option<String>>,
    names: &HashMap<String, String>,
) -> (Vec<Category>, Vec<Spelling>) {
    let (mut categories, mut set_aside) = (Vec::<Category>::new(), Vec::new());
    let (mut by_id, mut by_name) = (HashMap::new(), HashMap::new());
    for spelling in spellings {
        let Some(id) = homes.get(&spelling.id).cloned().unwrap_or(Some(spelling.id.clone())) else {
            set_aside.push(spelling);
            continue;
        };
        let (given, next) = (names.get(&id), categories.len());
        let name = given.unwrap_or(&spelling.text).clone();
        let at = *by_id
            .entry(id.clone())
            .or_insert_with(|| *by_name.entry(name_key(&name)).or_insert(next));
        if at == next {
            categories.push(Category {
                id: id.clone(),
                name: name.clone(),
                is_named: false,
                people: 0.0,
                spellings: Vec::new(),
            });
        }
        let category = &mut categories[at];
        if given.is_some() && !category.is_named {
            (category.id, category.name, category.is_named) = (id, name, true);
        }
        category.spellings.push(spelling);
    }
    (categories, set_aside)
}

fn listings(raw: &Lists, by_text: &HashMap<String, usize>) -> Vec<Listing> {
    let coded = |(text, rank): &(String, usize)| Some((ItemId::new(*by_text.get(text)?), *rank));
    raw.lists
        .iter()
        .map(|list| Listing::new(list.entries.iter().filter_map(coded), list.weight))
        .collect()
}

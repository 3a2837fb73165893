//! What the forms offer: the models, and the covariates and groups that the data hold.

use std::collections::{BTreeMap, HashMap};

use rankwise_engine::{ItemId, Model};
use rankwise_formats::{Covariate, Dataset};
use rankwise_wire::{Choices, ModelChoice};

use crate::{
    biases::biases,
    columns::{ANSWERED_AT, PARTICIPANT, Rows},
    condition::number,
};

/// Columns of a survey's download that are about the fieldwork, and not about people or items.
const BOOKKEEPING: [&str; 9] = [
    PARTICIPANT,
    ANSWERED_AT,
    "item_set",
    "strategy",
    "answers_used",
    "seed",
    "simulated",
    "moves",
    "seconds",
];
/// Columns of a download that are about the task.
const OF_TASKS: [&str; 2] = ["task_number", "columns"];
/// A column of numbers with more values is split at its median.
const MOST_NUMBERS: usize = 7;
/// The commonest values of a column of text that are offered as groups.
const MOST_TEXTS: usize = 30;

/// What can be asked of these data. `usual` is Plackett-Luce under the name that suits the data, and comes first.
pub fn choices(data: Option<&Dataset>, usual: Model) -> Choices {
    let mut models = Model::ALL.to_vec();
    models.sort_by_key(|&model| model != usual);
    let other = *models[1..].iter().find(|it| it.is_plackett_luce()).expect("it has two names");
    // The form can have ties broken by lot, for the models that take none.
    let untied = data.map(|data| data.rankings.untied(0));
    // A file whose answers differ in length may hold lists.
    let may_be_lists = data.is_some_and(|it| {
        !it.lone.is_empty() || it.rankings.sizes().min() < it.rankings.sizes().max()
    });
    let model = |model: &Model| ModelChoice {
        name: model.name(),
        title: model.title(),
        about: model.about(),
        applies: (*model != other || may_be_lists)
            && untied.as_ref().is_none_or(|it| model.refusal(it).is_none()),
        options: [
            ("pairs", model.is_of_pairs()),
            ("triplet", model.takes_triplet_shape()),
            ("distance", model.takes_distance()),
            ("order", model.is_extended()),
            ("dampening", model.is_dampened()),
            ("groups", model.takes_groups()),
            ("bayes", model.is_plackett_luce()),
            ("covariates", model.has_worths()),
            ("bootstrap", model.takes_bootstrap()),
        ]
        .into_iter()
        .filter_map(|(option, is_taken)| is_taken.then_some(option))
        .collect(),
    };
    let mut choices = Choices { models: models.iter().map(model).collect(), ..Choices::default() };
    let Some(data) = data else { return choices };
    let rows = Rows::all(data);
    let items: Vec<ItemId> = data.rankings.iter().flat_map(|(it, _)| it.items().to_vec()).collect();
    choices.items = data.items.clone();
    choices.has_ties = data.rankings.has_ties();
    choices.biases = biases(data);
    choices.varying.clone_from(&choices.biases);
    for column in data.covariates.iter().filter(|it| !BOOKKEEPING.contains(&it.name())) {
        let name = column.name().to_owned();
        let mut by_item = HashMap::new();
        let mut cells = items.iter().zip(rows.cells(column));
        if !column.is_per_item() {
            let groups = groups(data, column);
            choices.of_rankers.extend((!groups.is_empty()).then_some(name));
            choices.groups.extend(groups);
        } else if cells.all(|(item, cell)| *by_item.entry(item).or_insert(cell) == cell) {
            choices.of_items.push(name);
        } else if !choices.varying.contains(&name) {
            choices.varying.push(name);
        }
    }
    choices
}

pub fn properties_of_people(data: &Dataset) -> impl Iterator<Item = &Covariate> {
    let is_of_people = |name| !BOOKKEEPING.contains(&name) && !OF_TASKS.contains(&name);
    data.covariates.iter().filter(move |it| !it.is_per_item() && is_of_people(it.name()))
}

/// As conditions.
fn groups(data: &Dataset, column: &Covariate) -> Vec<String> {
    let name = column.name();
    match kinds(data, column) {
        Kinds::Numbers { median, is_least } => {
            let signs = if is_least { ["<=", ">"] } else { ["<", ">="] };
            signs.map(|sign| format!("{name}{sign}{median}")).into()
        }
        Kinds::Values(values) => {
            values.into_iter().map(|value| format!("{name}={value}")).collect()
        }
    }
}

/// How a property of the rankers divides them.
pub enum Kinds<'a> {
    Numbers {
        median: f64,
        is_least: bool,
    },
    /// None for a column with one value.
    Values(Vec<&'a str>),
}

pub fn kinds<'a>(data: &Dataset, column: &'a Covariate) -> Kinds<'a> {
    let cells = (0..data.rankings.len()).filter_map(|ranking| column.get(ranking, 0));
    let mut counts = BTreeMap::<&str, usize>::new();
    cells.clone().for_each(|cell| *counts.entry(cell).or_default() += 1);
    if counts.len() < 2 {
        return Kinds::Values(Vec::new());
    }
    if column.is_numeric() && counts.len() > MOST_NUMBERS {
        let mut numbers: Vec<f64> = cells.filter_map(number).collect();
        numbers.sort_by(f64::total_cmp);
        let median = numbers[numbers.len() / 2];
        return Kinds::Numbers { median, is_least: median == numbers[0] };
    }
    let mut values: Vec<_> = counts.into_iter().collect();
    if values.len() > MOST_NUMBERS {
        // Identifiers and free text make no groups.
        values.retain(|(_, count)| *count > 1);
    }
    values.sort_by_key(|(_, count)| std::cmp::Reverse(*count));
    values.truncate(MOST_TEXTS);
    values.sort();
    Kinds::Values(values.into_iter().map(|(value, _)| value).collect())
}

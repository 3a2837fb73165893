//! What a researcher asks for, checked once on its way in from the API or the form.

use std::{collections::HashMap, ops::RangeInclusive};

use rankwise_app::{text::grouped, wire::FieldError};
use rankwise_engine::{Strategy, SummaryOptions};
use rankwise_formats::name_key;
use serde::Deserialize;
use utoipa::ToSchema;

use crate::{
    error::{Error, Result},
    stopping::Stop,
    storage::{Database, Item, StopRules, Survey},
    strategies,
};

pub const DEFAULT_QUESTION: &str = "Which of these do you like best?";
pub const DEFAULT_SUBSET_SIZE: usize = 10;

pub const MAX_ITEMS: usize = 2000;
const MAX_SUBSET_SIZE: usize = 100;
const MAX_TASKS: usize = 1000;
/// Characters in a title, a question, a label or an item's name.
const MAX_LINE: usize = 500;
const MAX_WELCOME: usize = 10_000;
/// More messages about items than this would bury the form.
const MAX_ITEM_ERRORS: usize = 20;

/// A survey as requested.
#[derive(Default, Deserialize, ToSchema)]
pub struct NewSurvey {
    pub title: String,
    /// From 2 to 2,000, with distinct names.
    pub items: Vec<NewItem>,
    /// How many items a task shows: from 2 to 100, and no more than there are.
    pub subset_size: i64,
    /// A name from the manual's page on strategies.
    pub strategy: Option<String>,
    /// How many of the best items matter most. By default 10, or a third of a list shorter than 30.
    pub top: Option<i64>,
    /// From 1, the default, to 1,000.
    pub tasks_per_participant: Option<i64>,
    pub question: Option<String>,
    pub welcome: Option<String>,
    pub best_label: Option<String>,
    pub worst_label: Option<String>,
    pub stop: Option<Stop>,
}

#[derive(Clone, Deserialize, ToSchema)]
pub struct NewItem {
    pub name: String,
    /// The id of an uploaded picture. Either every item has one or none does.
    pub picture: Option<String>,
}

/// A survey that can be run.
pub struct Definition {
    pub title: String,
    pub welcome: String,
    pub question: String,
    pub best_label: String,
    pub worst_label: String,
    pub items: Vec<NewItem>,
    pub subset_size: usize,
    pub tasks_per_participant: usize,
    pub strategy: Strategy,
    pub top: usize,
    pub stop: StopRules,
}

impl NewSurvey {
    pub fn copy_of(survey: Survey, items: Vec<Item>) -> Self {
        let set = survey.set;
        let title: String = survey.title.chars().take(MAX_LINE - " (copy)".len()).collect();
        Self {
            title: format!("{title} (copy)"),
            items: items
                .into_iter()
                .map(|item| NewItem { name: item.name, picture: item.picture })
                .collect(),
            subset_size: set.subset_size as i64,
            strategy: Some(set.strategy.name().to_owned()),
            top: Some(set.top as i64),
            tasks_per_participant: Some(set.tasks_per_participant as i64),
            question: Some(set.question),
            welcome: Some(survey.welcome),
            best_label: Some(set.best_label),
            worst_label: Some(set.worst_label),
            stop: None,
        }
    }

    /// Fills in the defaults, or reports every fault at once.
    pub async fn check(self, db: &Database) -> Result<Definition> {
        let mut check = Check::default();
        let title = check.text("title", "The title", &self.title, MAX_LINE);
        if title.is_empty() {
            check.fail("title", "Give the survey a title.");
        }
        let count = self.items.len();
        let items = check.items(self.items);
        check.pictures(&items, db).await?;
        let definition = Definition {
            title,
            items,
            question: check.line("question", "The question", self.question, DEFAULT_QUESTION),
            subset_size: check.subset_size(self.subset_size, count),
            tasks_per_participant: check.number(
                "tasks_per_participant",
                "Tasks per participant",
                self.tasks_per_participant.unwrap_or(1),
                1..=MAX_TASKS,
            ),
            strategy: check.strategy(self.strategy),
            stop: self.stop.unwrap_or_default().check(0).unwrap_or_else(|errors| {
                check.errors.extend(errors);
                StopRules::default()
            }),
            top: self.top.map_or(SummaryOptions::default_top(count), |top| {
                check.number("top", "The number of top items", top, 1..=count.max(1))
            }),
            welcome: check.text(
                "welcome",
                "The welcome text",
                &self.welcome.unwrap_or_default(),
                MAX_WELCOME,
            ),
            best_label: check.line(
                "best_label",
                "The label of the first place",
                self.best_label,
                "Best",
            ),
            worst_label: check.line(
                "worst_label",
                "The label of the last place",
                self.worst_label,
                "Worst",
            ),
        };
        if check.errors.is_empty() { Ok(definition) } else { Err(Error::Invalid(check.errors)) }
    }
}

/// Collects faults. After one, its methods return a stand-in so that checking can go on.
#[derive(Default)]
struct Check {
    errors: Vec<FieldError>,
}

impl Check {
    fn fail(&mut self, field: &str, message: impl Into<String>) {
        if self.errors.iter().filter(|error| error.field == field).count() < MAX_ITEM_ERRORS {
            self.errors.push(FieldError::new(field, message));
        }
    }

    fn text(&mut self, field: &str, what: &str, text: &str, most: usize) -> String {
        let text =
            text.trim_matches(|c: char| c.is_whitespace() || c == '\u{feff}').replace("\r\n", "\n");
        if text.chars().count() > most {
            self.fail(
                field,
                format!("{what} is too long. Keep it to {} characters.", grouped(most)),
            );
        } else if text.contains(|c: char| c.is_control() && !c.is_whitespace()) {
            self.fail(
                field,
                format!("{what} holds an invisible control character. Type it afresh."),
            );
        }
        text
    }

    fn line(&mut self, field: &str, what: &str, text: Option<String>, default: &str) -> String {
        let text = self.text(field, what, &text.unwrap_or_default(), MAX_LINE);
        if text.is_empty() { default.to_owned() } else { text }
    }

    fn number(
        &mut self,
        field: &str,
        what: &str,
        number: i64,
        range: RangeInclusive<usize>,
    ) -> usize {
        usize::try_from(number).ok().filter(|number| range.contains(number)).unwrap_or_else(|| {
            let (least, most) = range.into_inner();
            self.fail(
                field,
                format!("{what} must be a whole number from {least} to {}.", grouped(most)),
            );
            least
        })
    }

    fn subset_size(&mut self, size: i64, items: usize) -> usize {
        if items >= 2 && size > items as i64 {
            let message = format!(
                "A task cannot show {size} items, because the list has only {items}. Show fewer, or add items."
            );
            self.fail("subset_size", message);
            return items;
        }
        self.number("subset_size", "The number of items shown at a time", size, 2..=MAX_SUBSET_SIZE)
    }

    fn strategy(&mut self, name: Option<String>) -> Strategy {
        name.map_or(Ok(strategies::DEFAULT), |name| name.parse()).unwrap_or_else(|error| {
            self.fail("strategy", format!("{error}"));
            strategies::DEFAULT
        })
    }

    fn items(&mut self, mut items: Vec<NewItem>) -> Vec<NewItem> {
        if items.len() < 2 {
            self.fail("items", "Add at least two items.");
        } else if items.len() > MAX_ITEMS {
            let (count, most) = (grouped(items.len()), grouped(MAX_ITEMS));
            self.fail(
                "items",
                format!("There are {count} items, and a survey holds {most}. Split the list."),
            );
            return Vec::new();
        }
        let mut first_with_name = HashMap::new();
        for (number, item) in (1..).zip(&mut items) {
            item.name =
                self.text("items", &format!("The name of item {number}"), &item.name, MAX_LINE);
            let key = name_key(&item.name);
            if key.is_empty() {
                self.fail(
                    "items",
                    format!("Item {number} has an empty name. Name it, or remove it."),
                );
                continue;
            }
            let first = *first_with_name.entry(key).or_insert(number);
            if first != number {
                let name = &item.name;
                self.fail(
                    "items",
                    format!(
                        "Items {first} and {number} are both called “{name}”. Rename or remove one."
                    ),
                );
            }
        }
        items
    }

    async fn pictures(&mut self, items: &[NewItem], db: &Database) -> Result<()> {
        let ids: Vec<&str> = items.iter().filter_map(|item| item.picture.as_deref()).collect();
        if ids.is_empty() {
            return Ok(());
        }
        let stored = db.stored_pictures(&ids).await?;
        for NewItem { name, picture } in items {
            match picture {
                None => self.fail(
                    "items",
                    format!("“{name}” has no picture. Give every item one, or none."),
                ),
                Some(id) if !stored.contains(id) => {
                    self.fail(
                        "items",
                        format!("The picture of “{name}” is not on the server. Upload it again."),
                    );
                }
                Some(_) => {}
            }
        }
        Ok(())
    }
}

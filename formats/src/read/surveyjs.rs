//! JSON records, as SurveyJS, jsPsych and model arenas write them. A ranking is an array of items,
//! best first. Records without one are read as the rows of a table.

use std::collections::BTreeMap;

use serde_json::Value;
use serde_json::value::RawValue;

use super::general;
use crate::error::{Fault, Result};
use crate::file::Page;
use crate::form::{Form, Likeness, Lists, NEXT, Omitted, Question};
use crate::limits::{MAX_CELLS, MAX_COLUMNS, MAX_ROW_BYTES, MAX_ROWS};
use crate::options::Options;
use crate::padding::is_padding;
use crate::quote::excerpt;
use crate::table::{Synonyms, Table, Texts, words};
use crate::{Dataset, Format, Place, ReadError};

/// What experiments call the items that a trial shows.
const SHOWN: Synonyms = Synonyms("choices options stimuli stimulus pair images alternatives shown");
const MOST_SHOWN: usize = 8;

/// A table may start with a bracket too, but not like this.
pub(super) fn recognises(page: &Page) -> bool {
    let mut marks = unfenced(page).chars().filter(|&c| !is_padding(c));
    matches!(
        (marks.next(), marks.next()),
        (Some('['), Some('{' | '[' | '"' | ']')) | (Some('{'), Some('"' | '}'))
    )
}

pub(super) fn read(page: &Page, options: &Options) -> Result<Dataset> {
    let (mut table, arrays) = table(page)?;
    let is_experiment = table.find("trialtype").is_some();
    let is_log = general::holds_tasks(&table);
    let question = |(copy, cells): (usize, Texts)| {
        let name = table.names[copy].clone();
        let lists = Lists::in_cell(table.add_column(String::new(), cells), NEXT, Omitted::Unclear);
        // What a trial showed is in an order too, but not the participant's.
        let was_shown = is_log || (is_experiment && SHOWN.has_any(&words(&name)));
        Question::new(&name, "", lists).with_copy_in(copy).at_most(if was_shown {
            Likeness::Unlike
        } else {
            Likeness::Clear
        })
    };
    let questions = arrays.into_iter().map(question).collect();
    Form::new(table, Format::SurveyJs).read_or(questions, options, Some(general::read))
}

pub(super) fn plain_table(page: &Page) -> Result<Table> {
    Ok(table(page)?.0)
}

/// An array is one cell, with semicolons. Each such column comes again, with [`NEXT`] for them.
fn table(page: &Page) -> Result<(Table, Vec<(usize, Texts)>)> {
    let mut found = Columns::default();
    for result in results(unfenced(page))? {
        found.add_result(result)?;
    }
    let (rows, mut columns, mut arrays) = (found.rows, Vec::new(), Vec::new());
    for (name, Column { mut cells, holds_arrays }) in found.by_name {
        (cells.len()..rows).for_each(|_| cells.push(""));
        if !holds_arrays {
            columns.push((name, cells));
            continue;
        }
        if SHOWN.has_any(&words(&name)) {
            columns.extend(spread(&name, &cells));
        }
        columns.push((name, cells.iter().map(|cell| cell.replace(NEXT, ";")).collect()));
        arrays.push((columns.len() - 1, cells));
    }
    let places = (1..=rows as u32).map(Place::Result).collect();
    Ok((Table::new(Place::Result(1), columns, places), arrays))
}

/// A column for each of the options of a task, if most tasks have equally many.
fn spread(name: &str, cells: &Texts) -> Vec<(String, Texts)> {
    let width = |cell: &str| cell.split(NEXT).count();
    let tally = |size| cells.iter().filter(|cell| width(cell) == size).count();
    let size =
        (2..=MOST_SHOWN).max_by_key(|&size| tally(size)).filter(|&it| tally(it) > 0).unwrap_or(0);
    let column = |index: usize| {
        let part = |cell| {
            str::split(cell, NEXT).nth(index).filter(|_| width(cell) == size).unwrap_or_default()
        };
        (format!("{name}.{}", index + 1), cells.iter().map(part).collect())
    };
    (0..size).map(column).collect()
}

/// Without the code fence that comes along from a chat or a Markdown page.
fn unfenced<'a>(page: &'a Page) -> &'a str {
    let text = page.text.trim_matches(is_padding);
    let fenced = || text.strip_prefix("```")?.strip_suffix("```")?.split_once('\n');
    fenced().map_or(text, |(_, inner)| inner)
}

/// From an array, from an object that wraps one, or from one object after another.
fn results(text: &str) -> Result<Vec<&RawValue>> {
    let values = serde_json::Deserializer::from_str(text).into_iter::<&RawValue>();
    let values: Vec<_> = values.take(MAX_ROWS + 1).collect::<Result<_, _>>().map_err(bad_json)?;
    let [only] = values[..] else { return Ok(values) };
    let members =
        || serde_json::from_str::<BTreeMap<String, &RawValue>>(only.get()).unwrap_or_default();
    let holds_results = |list: &Vec<&RawValue>| {
        list.first().is_some_and(|first| first.get().trim_start_matches('"').starts_with('{'))
    };
    let wrapped =
        || members().into_values().filter_map(array).filter(holds_results).max_by_key(Vec::len);
    Ok(array(only).or_else(wrapped).unwrap_or(values))
}

fn array(value: &RawValue) -> Option<Vec<&RawValue>> {
    serde_json::from_str(value.get()).ok()
}

fn bad_json(error: serde_json::Error) -> ReadError {
    Fault::BadJson(excerpt(&error.to_string())).into()
}

#[derive(Default)]
struct Columns {
    by_name: BTreeMap<String, Column>,
    rows: usize,
}

#[derive(Default)]
struct Column {
    cells: Texts,
    holds_arrays: bool,
}

impl Columns {
    fn add_result(&mut self, result: &RawValue) -> Result<()> {
        self.rows += 1;
        if result.get().len() > MAX_ROW_BYTES {
            return Err(Fault::LongRow(Place::Result(self.rows as u32)).into());
        }
        self.add("", &serde_json::from_str(result.get()).map_err(bad_json)?);
        if self.rows > MAX_ROWS {
            Err(Fault::TooManyRows.into())
        } else if self.by_name.len() > MAX_COLUMNS || self.by_name.len() * self.rows > MAX_CELLS {
            Err(Fault::TooManyCells.into())
        } else {
            Ok(())
        }
    }

    /// Members of nested objects get names such as `satisfaction.speed`.
    fn add(&mut self, name: &str, value: &Value) {
        match value {
            Value::Object(members) => {
                for (key, value) in members {
                    self.add(
                        &if name.is_empty() { key.clone() } else { format!("{name}.{key}") },
                        value,
                    );
                }
            }
            Value::Array(items)
                if !items.iter().any(|item| item.is_object() || item.is_array()) =>
            {
                let items: Vec<_> = items.iter().map(text).collect();
                self.set(
                    if name.is_empty() { "ranking" } else { name },
                    &items.join(&NEXT.to_string()),
                    true,
                );
            }
            // Hosts often keep a result as a string.
            Value::String(inner) if inner.starts_with('{') => match serde_json::from_str(inner) {
                Ok(value) => self.add(name, &value),
                Err(_) => self.set(name, inner, false),
            },
            other => self.set(name, &text(other), false),
        }
    }

    fn set(&mut self, name: &str, cell: &str, is_array: bool) {
        if self.by_name.len() > MAX_COLUMNS || self.by_name.len() * self.rows > MAX_CELLS {
            return;
        }
        let column = self.by_name.entry(name.to_owned()).or_default();
        if column.cells.len() < self.rows {
            (column.cells.len() + 1..self.rows).for_each(|_| column.cells.push(""));
            column.cells.push(cell);
            column.holds_arrays |= is_array;
        }
    }
}

fn text(value: &Value) -> String {
    match value {
        Value::Null => String::new(),
        Value::String(text) => text.trim_matches(is_padding).replace(NEXT, " "),
        // So that 1 and 1.0 are one item.
        Value::Number(number) if number.is_f64() => number.as_f64().unwrap_or_default().to_string(),
        other => other.to_string(),
    }
}

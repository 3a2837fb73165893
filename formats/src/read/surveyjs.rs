//! SurveyJS: JSON results, in which a ranking is an array of items, best first.

use std::collections::BTreeMap;

use serde_json::Value;
use serde_json::value::RawValue;

use crate::error::{Fault, Result};
use crate::file::Page;
use crate::form::{Form, Lists, Omitted, Question};
use crate::limits::{MAX_CELLS, MAX_COLUMNS, MAX_ROW_BYTES, MAX_ROWS};
use crate::padding::is_padding;
use crate::quote::excerpt;
use crate::table::{Table, Texts};
use crate::{Dataset, Format, Place, ReadError, ReadOptions};

/// Joins an array into one cell. No name holds it.
const SEPARATOR: char = '\u{1f}';

/// A table may start with a bracket too, but not like this.
pub(super) fn recognises(page: &Page) -> bool {
    let mut marks = unfenced(page).chars().filter(|&c| !is_padding(c));
    matches!(
        (marks.next(), marks.next()),
        (Some('['), Some('{' | '[' | '"' | ']')) | (Some('{'), Some('"' | '}'))
    )
}

pub(super) fn read(page: &Page, options: &ReadOptions) -> Result<Dataset> {
    let mut columns = Columns::default();
    for result in results(unfenced(page))? {
        columns.add_result(result)?;
    }
    let rows = columns.rows;
    let mut table =
        Table::new(Place::Result(1), Vec::new(), (1..=rows as u32).map(Place::Result).collect());
    let mut questions = Vec::new();
    for (name, Column { mut cells, holds_arrays }) in columns.by_name {
        (cells.len()..rows).for_each(|_| cells.push(""));
        if holds_arrays {
            // As a covariate it should read well.
            table.add_column(
                name.clone(),
                cells.iter().map(|cell| cell.replace(SEPARATOR, ";")).collect(),
            );
            let (readable, column) =
                (table.names.len() - 1, table.add_column(String::new(), cells));
            let lists = Lists::in_cell(column, SEPARATOR, Omitted::Unclear);
            questions.push(Question::new(&name, "", lists).with_copy_in(readable));
        } else {
            table.add_column(name, cells);
        }
    }
    Form::new(table, Format::SurveyJs).read(questions, options)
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
                    &items.join(&SEPARATOR.to_string()),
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
        Value::String(text) => text.trim_matches(is_padding).replace(SEPARATOR, " "),
        // So that 1 and 1.0 are one item.
        Value::Number(number) if number.is_f64() => number.as_f64().unwrap_or_default().to_string(),
        other => other.to_string(),
    }
}

//! A table that no known tool has written: by what its columns hold, or else refused with advice.

use super::turned::Turned;
use super::wide::{self, Plan};
use super::{cell_lists, long, mapped, turned, win_matrix};
use crate::error::{Fault, Result};
use crate::guess::{self, Confidence, Guess, Sample};
use crate::mapping::Mapping;
use crate::options::Options;
use crate::quote::{excerpt, quoted_list};
use crate::table::{Table, heading_key};
use crate::{Dataset, Role};

const COLUMNS_LISTED: usize = 40;

enum Layout {
    Guessed(Guess),
    Wide(Plan),
    WinMatrix(win_matrix::Matrix),
    Turned(Turned),
    CellLists(Vec<usize>),
}

pub(super) fn read(table: Table, options: &Options) -> Result<Dataset> {
    if table.rows().is_empty() {
        return Err(Fault::NoRanks(" It has a header, and no rows under it.".into()).into());
    }
    let layout = layout(&table, options)?;
    let advice = advice(&table, None);
    match layout {
        Layout::Guessed(guess) => read_guessed(table, &guess, options),
        Layout::Wide(plan) => wide::read(table, plan, options),
        Layout::WinMatrix(matrix) => matrix.read(&table, options),
        Layout::Turned(turned) => turned.read(&table, options),
        Layout::CellLists(columns) => cell_lists::read(table, &columns, options),
    }
    .map_err(|error| error.with_advice(|| advice))
}

/// Whether its rows are clearly comparisons or tasks.
pub(super) fn holds_tasks(table: &Table) -> bool {
    guess::of_tasks(&Sample::new(table)).is_some_and(|it| it.confidence == Confidence::Clear)
}

/// The likeliest roles of its columns, however unsure.
pub(super) fn suggest(table: &Table, options: &Options) -> Mapping {
    let sample = Sample::new(table);
    match layout(table, options) {
        Ok(Layout::Guessed(guess)) => guess.mapping,
        Ok(Layout::Wide(Plan::One(reading, _))) => {
            let role =
                if reading.cells() == crate::Cells::Ranks { Role::Rank } else { Role::Place };
            Mapping::default().with(role, reading.columns())
        }
        Ok(Layout::Turned(turned)) => turned.mapping(),
        Ok(Layout::CellLists(columns)) => {
            Mapping::default().with(Role::List, columns.into_iter().take(1))
        }
        Ok(_) => Mapping::default(),
        Err(_) => guess::of_tasks(&sample)
            .or_else(|| guess::of_long(&sample))
            .map(|it| it.mapping)
            .unwrap_or_default(),
    }
}

fn layout(table: &Table, options: &Options) -> Result<Layout> {
    let is_ours = heading_key(&table.names[0]) == "ranking";
    // In few rows, some of many columns would pass for a ranking or a pair by chance.
    let is_flat = table.names.len() > table.rows().len() + 2 && options.cells.is_none() && !is_ours;
    if let Some(turned) =
        is_flat.then(|| turned::find(table)).flatten().filter(|it| it.is_beyond_doubt(table))
    {
        return Ok(Layout::Turned(turned));
    }
    let plan = match wide::plan(table, options) {
        Ok(plan) if options.cells.is_some() || is_ours => {
            return Ok(Layout::Wide(plan));
        }
        other => other,
    };
    if let Some(matrix) = win_matrix::find(table) {
        return Ok(Layout::WinMatrix(matrix));
    }
    let sample = Sample::new(table);
    let (tasks, is_sure) =
        (guess::of_tasks(&sample), |it: &Guess| it.confidence >= Confidence::Probable);
    let (tasks, refusal) = match (tasks, plan) {
        (Some(guess), Ok(plan)) if !is_misled(&plan, &guess) => return Ok(Layout::Wide(plan)),
        (Some(guess), _) if is_sure(&guess) => return Ok(Layout::Guessed(guess)),
        (None, Ok(plan)) => return Ok(Layout::Wide(plan)),
        (tasks, plan) => (tasks, plan.err()),
    };
    let long = match guess::of_long(&sample) {
        Some(guess) if is_sure(&guess) => return Ok(Layout::Guessed(guess)),
        unsure => unsure,
    };
    // Rows of names in varying orders can be read both ways, and are asked about.
    let asks_cells =
        refusal.as_ref().is_some_and(|it| it.doubt().is_some() && !it.finds_no_rankings());
    if let Some(turned) = turned::find(table).filter(|it| !asks_cells || it.has_row_names()) {
        return Ok(Layout::Turned(turned));
    }
    let lists = cell_lists::find(table);
    if !lists.is_empty() {
        return Ok(Layout::CellLists(lists));
    }
    let guess = tasks.or(long);
    let has_more = |guess: &Guess| {
        table.columns().any(|it| !guess.mapping.uses(it) && !table.names[it].is_empty())
    };
    let error = match refusal.filter(|it| !it.is_bare()) {
        Some(refusal) if !guess.as_ref().is_some_and(has_more) => refusal,
        _ if guess.is_some() => Fault::NoRanks(String::new()).into(),
        _ => long::lacks_a_column(table).unwrap_or_else(|| {
            Fault::NoRanks(
                win_matrix::why_not(table).unwrap_or_else(|| guess::why_no_ranks(&sample)),
            )
            .into()
        }),
    };
    Err(error.with_advice(|| advice(table, guess.as_ref())))
}

/// Whether a wide reading has taken a task's items for places, or their outcome for items.
fn is_misled(plan: &Plan, guess: &Guess) -> bool {
    let columns = plan.columns();
    let is_detail = |role| matches!(role, Role::Participant | Role::Weight);
    let named: Vec<_> = guess.mapping.iter().filter(|(role, _)| !is_detail(*role)).collect();
    let shared = named.iter().filter(|(_, column)| columns.contains(column)).count();
    match guess.confidence {
        // Its items may just be called "Winner" and "Loser".
        _ if shared == named.len() => false,
        Confidence::Partial => columns.len() == 2 && shared == 0,
        Confidence::Plausible => shared > 0,
        Confidence::Probable => shared > 0 || columns.len() == 2,
        Confidence::Clear => true,
    }
}

fn read_guessed(
    table: Table,
    Guess { mapping, confidence }: &Guess,
    options: &Options,
) -> Result<Dataset> {
    let warning = (*confidence < Confidence::Clear).then(|| {
        format!(
            "The headings do not say what the columns are. They were read as {}; give another --columns if that is wrong.",
            option(&table, mapping, "")
        )
    });
    let mut dataset = mapped::read(table, mapping, options)?;
    dataset.warnings.extend(warning);
    Ok(dataset)
}

/// Lists the columns, and shows how to name them.
pub(super) fn advice(table: &Table, guess: Option<&Guess>) -> String {
    let heading = |column: usize| match &table.names[column][..] {
        "" => format!("#{}", column + 1),
        name => quoted_list([excerpt(name)]),
    };
    let listed: Vec<_> = table.columns().take(COLUMNS_LISTED).map(heading).collect();
    let more =
        table.names.len().checked_sub(COLUMNS_LISTED + 1).map(|it| format!(" and {} more", it + 1));
    let line = match guess {
        Some(Guess { mapping, confidence: Confidence::Partial }) => {
            let rest = if mapping.one(Role::First).is_some() {
                ",outcome=HEADING"
            } else {
                ",best=HEADING"
            };
            format!("If one says which item won, name it: {}", option(table, mapping, rest))
        }
        Some(Guess { mapping, .. }) => {
            format!("If this is what they hold, say so: {}", option(table, mapping, ""))
        }
        None => {
            "If they do hold rankings, name them, as in --columns winner=HEADING,loser=HEADING or \
                 --columns ranking=HEADING,item=HEADING,rank=HEADING"
                .into()
        }
    };
    format!("Its columns are {}{}. {line}", listed.join(", "), more.unwrap_or_default())
}

/// As it is typed in a shell.
fn option(table: &Table, mapping: &Mapping, rest: &str) -> String {
    let value = format!("{}{rest}", mapping.named(table));
    let quote = if value.contains([' ', '(', ')', '?', '#']) { "\"" } else { "" };
    format!("--columns {quote}{value}{quote}")
}

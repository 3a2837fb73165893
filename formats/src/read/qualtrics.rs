//! Qualtrics: rows of names, labels and import ids, and a column of ranks for each item.

use super::general;
use crate::error::Result;
use crate::form::{Form, ItemColumn, Omitted, Question, RankColumns, Reading, Task, Tasks};
use crate::grouping::group_by_key;
use crate::options::Options;
use crate::table::{Table, Texts, heading_key, plain, words};
use crate::vocabulary::{asks_for_best_and_worst, pick};
use crate::{Dataset, Format, name_key};

/// Exported, on request, for an item that was seen and given no rank.
const SEEN_UNANSWERED: &str = "-99";
/// `Status` is a sum of these and of bits that do no harm.
const BAD_STATUS: [(u32, &str, &str); 3] =
    [(1, "preview", "a preview"), (2, "test", "a test"), (8, "spam", "spam")];
/// As Qualtrics writes it, and as Excel does in other languages.
const FALSE: [&str; 6] = ["0", "false", "faux", "falsch", "falso", "onwaar"];

pub(super) fn recognises(table: &Table) -> bool {
    id_row(table).is_some() || table.has(&["startdate", "finished", "responseid"])
}

/// Whether the first row has labels such as `Question - Item`, under names such as `Q1_1`.
pub(super) fn labels_its_choices(table: &Table) -> bool {
    let choices = table.columns().filter_map(|it| Some((split_id(&table.names[it])?.0, it)));
    let is_labelled = |(_, columns): (&str, Vec<usize>)| {
        let cells = |row| columns.iter().map(|&it| table.cell(row, it)).collect::<Vec<_>>();
        columns.len() >= 2
            && shared_stem(&cells(0)).contains(' ')
            && shared_stem(&cells(1)).is_empty()
    };
    table.rows().len() > 1 && group_by_key(choices).into_iter().any(is_labelled)
}

fn id_row(table: &Table) -> Option<usize> {
    let holds_ids = |&row: &usize| {
        table.row(row).filter(|cell| member(cell, "ImportId").is_some()).count() >= 2
    };
    // Read from the labels, the ids would be in the first row. So there they need a name above.
    table.rows().take(2).find(holds_ids).filter(|&row| row == 1 || table.has(&["responseid"]))
}

/// From a cell such as `{"ImportId":"QID12_DO","choiceId":"4"}`. Old exports have single quotes.
fn member<'a>(cell: &'a str, key: &str) -> Option<&'a str> {
    let mut parts = cell.strip_prefix('{')?.split(['"', '\'']);
    parts.find(|part| part.eq_ignore_ascii_case(key))?;
    parts.nth(1)
}

struct Heading {
    /// The import id, or failing that the column's name.
    id: String,
    choice: Option<String>,
    label: String,
}

pub(super) fn read(table: Table, options: &Options) -> Result<Dataset> {
    let (mut form, headings) = form(table);
    let choices = headings.iter().enumerate().filter_map(|(column, heading)| {
        let (question, choice) = split_id(&heading.id).filter(|_| heading.choice.is_none())?;
        Some((question, (column, choice)))
    });
    let mut groups = group_by_key(choices);
    groups.retain(|(id, group)| group.len() >= 2 && !id.ends_with("_DO"));
    if groups.is_empty() {
        groups = by_labels(&headings);
    }
    let grids =
        groups.iter().map(|(id, group)| grid(&mut form.table, &headings, id, group)).collect();
    let questions = questions(&form, grids, options);
    form.read_or(questions, options, Some(general::read))
}

pub(super) fn answers(table: Table) -> Form {
    form(table).0
}

fn form(table: Table) -> (Form, Vec<Heading>) {
    let id_row = id_row(&table);
    // Without the ids, the labels show by holding no date.
    let has_labels = match (id_row, table.find("startdate")) {
        (Some(row), _) => row == 1,
        (None, Some(date)) => {
            table.rows().take(1).any(|row| !table.cell(row, date).contains(char::is_numeric))
        }
        (None, None) => labels_its_choices(&table),
    };
    let heading = |column: usize| {
        let (ids, name) = (id_row.map_or("", |row| table.cell(row, column)), &table.names[column]);
        let label = if has_labels { table.cell(0, column) } else { name }.replace('\u{a0}', " ");
        // The oldest exports call their own columns V1, V2 and so on.
        let is_numbered = name.strip_prefix('V').is_some_and(|it| it.parse::<u8>().is_ok());
        Heading {
            id: member(ids, "ImportId")
                .unwrap_or(if is_numbered { &label } else { name })
                .replace('-', "_"),
            choice: member(ids, "choiceId").map(String::from),
            label,
        }
    };
    let headings: Vec<_> = table.columns().map(heading).collect();
    let mut form = Form::new(table, Format::Qualtrics);
    form.skip_header_rows(usize::from(has_labels) + usize::from(id_row.is_some()));
    drop_unwanted(&mut form, &headings);
    (form, headings)
}

/// For a file that has kept only its labels: adjacent columns that start alike, until an item
/// comes again.
fn by_labels(headings: &[Heading]) -> Vec<(&str, Vec<(usize, &str)>)> {
    let mut groups = Vec::<(&str, Vec<(usize, &str)>)>::new();
    for (column, Heading { label, .. }) in headings.iter().enumerate() {
        let Some((stem, _)) = label.split_once(" - ").or_else(|| label.rsplit_once('-')) else {
            continue;
        };
        match groups.last_mut() {
            Some((open, group))
                if !open.is_empty()
                    && label.starts_with(*open)
                    && group[0].0 + group.len() == column
                    && headings[group[0].0].label != *label =>
            {
                group.push((column, ""))
            }
            _ => groups.push((stem, vec![(column, "")])),
        }
    }
    groups.retain(|(_, group)| group.len() >= 2);
    groups
}

/// The tasks of a MaxDiff study share their text, and are one question.
fn questions(form: &Form, grids: Vec<Grid>, options: &Options) -> Vec<Question> {
    let task = |grid: &Grid| Task {
        items: grid.ranks.items.clone(),
        shown: grid.ranks.display_positions(),
    };
    let mut questions = Vec::new();
    for (text, grids) in group_by_key(grids.into_iter().map(|grid| (grid.text.clone(), grid))) {
        let tasks: Vec<_> = grids.iter().map(task).collect();
        let codes = Task::shared_codes(&tasks, &form.table, &form.rows).filter(|codes| {
            let are_words = codes.iter().all(|code| pick(&words(code)).is_some());
            // They could also be the ranks of the first two.
            let is_repeated = tasks.len() > 1 && options.question.is_none();
            are_words
                || (options.cells.is_none() && (asks_for_best_and_worst(&text) || is_repeated))
        });
        match codes {
            Some(codes) => questions.push(Question::new(
                &grids[0].code,
                &text,
                Reading::Tasks(Tasks { tasks, codes }),
            )),
            None => questions.extend(
                grids
                    .into_iter()
                    .map(|it| Question::new(&it.code, &text, it.ranks).also_known_as(&it.id)),
            ),
        }
    }
    questions
}

fn drop_unwanted(form: &mut Form, headings: &[Heading]) {
    let find = |id: &str| headings.iter().position(|heading| heading.id.eq_ignore_ascii_case(id));
    let (status, channel, finished) =
        (find("status"), find("distributionChannel"), find("finished"));
    form.drop_rows(|table, row| {
        let cell = |column: Option<usize>| {
            plain(column.map_or("", |it| table.cell(row, it))).to_lowercase()
        };
        let (status, channel, finished) = (cell(status), cell(channel), cell(finished));
        let bits = status.parse::<f64>().unwrap_or(0.0) as u32;
        let bad = BAD_STATUS
            .iter()
            .find(|(bit, word, _)| bits & bit != 0 || status.contains(word) || channel == *word);
        let unfinished = FALSE.contains(&finished.as_str()) || finished.parse() == Ok(0.0);
        bad.map(|(.., reason)| *reason).or(unfinished.then_some("unfinished"))
    });
}

/// `QID12_4` is choice 4 of `QID12`. A choice carried forward is `x4`.
fn split_id(id: &str) -> Option<(&str, &str)> {
    let (question, choice) = id.strip_suffix("_RANK").unwrap_or(id).rsplit_once('_')?;
    choice.trim_start_matches('x').parse::<u32>().is_ok().then_some((question, choice))
}

/// A question with a column for each item.
struct Grid {
    id: String,
    code: String,
    text: String,
    ranks: RankColumns,
}

fn grid(table: &mut Table, headings: &[Heading], id: &str, group: &[(usize, &str)]) -> Grid {
    let labels: Vec<_> = group.iter().map(|&(column, _)| headings[column].label.as_str()).collect();
    let stem = shared_stem(&labels);
    let item = |(&(column, _), label): (&(usize, &str), &&str)| {
        let name = label[stem.len()..].trim();
        ItemColumn::new(if name.is_empty() { &table.names[column] } else { name }, column)
    };
    let mut ranks =
        RankColumns::new(group.iter().zip(&labels).map(item).collect(), Omitted::Unclear);
    ranks.below_mark = Some(SEEN_UNANSWERED);

    let display_id = format!("{id}_DO");
    let is_display = |heading: &Heading, choice: Option<&str>| match choice {
        Some(choice) if heading.choice.is_none() => {
            split_id(&heading.id) == Some((&display_id, choice))
        }
        _ => heading.id == display_id && heading.choice.as_deref() == choice,
    };
    let name = table.names[group[0].0].replace([' ', '.'], "_");
    let code =
        split_id(&name).map_or(id, |(code, _)| &table.names[group[0].0][..code.len()]).to_owned();
    let by_name = |name: String| table.find(&heading_key(&name));
    let joined = (headings.iter().position(|heading| is_display(heading, None)))
        .or_else(|| by_name(format!("DO-Q-{code}")).or(by_name(format!("{code}_DO"))));
    for (index, &(_, choice)) in group.iter().enumerate() {
        let own = headings.iter().position(|heading| is_display(heading, Some(choice)));
        let from_joined = || {
            let positions = positions(table.column(joined?), choice, &ranks.items[index].name);
            Some(table.add_column(String::new(), positions))
        };
        if let Some(column) = own.or_else(from_joined) {
            ranks.add_display_position(index, column);
        }
    }
    Grid {
        id: id.into(), code, text: stem.trim_end_matches([' ', '-', '–', '—']).into(), ranks
    }
}

/// The start of `Question - Item` that all labels share. Either part may hold the separator too.
fn shared_stem<'a>(labels: &[&'a str]) -> &'a str {
    let first = labels[0];
    let stems = |mark: &'static str| {
        first.rmatch_indices(mark).map(move |(at, _)| &first[..at + mark.len()])
    };
    let is_shared = |stem: &&str| labels.iter().all(|label| label.starts_with(stem));
    [" - ", " – ", " — ", "-"].into_iter().flat_map(stems).find(is_shared).unwrap_or("")
}

/// Where a choice stood in each display order, such as `3|1|2`, which holds ids or labels.
fn positions(orders: &Texts, choice: &str, name: &str) -> Texts {
    let key = name_key(name);
    let position = |order: &str| {
        let is_id = |part: &str| part.trim().trim_start_matches('x').parse::<u32>().is_ok();
        let by_id = order
            .split('|')
            .all(is_id)
            .then(|| order.split('|').position(|it| it.trim() == choice));
        let found = by_id.unwrap_or_else(|| order.split('|').position(|it| name_key(it) == key));
        found.map(|index| (index + 1).to_string()).unwrap_or_default()
    };
    orders.iter().map(position).collect()
}

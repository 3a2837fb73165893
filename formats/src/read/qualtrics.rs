//! Qualtrics: rows of names, labels and import ids, and a column of ranks for each item.

use crate::error::Result;
use crate::form::{Form, ItemColumn, Omitted, Question, RankColumns};
use crate::grouping::group_by_key;
use crate::table::{Table, Texts, plain};
use crate::{Dataset, Format, ReadOptions, name_key};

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

pub(super) fn read(table: Table, options: &ReadOptions) -> Result<Dataset> {
    let id_row = id_row(&table);
    // Without the ids, the labels show by holding no date.
    let has_labels = id_row.map_or_else(
        || {
            !table.rows().is_empty()
                && !table.cell(0, table.find("startdate").unwrap_or(0)).contains(char::is_numeric)
        },
        |row| row == 1,
    );
    let heading = |column: usize| {
        let ids = id_row.map_or("", |row| table.cell(row, column));
        Heading {
            id: member(ids, "ImportId").unwrap_or(&table.names[column]).replace('-', "_"),
            choice: member(ids, "choiceId").map(String::from),
            label: if has_labels { table.cell(0, column) } else { &table.names[column] }
                .replace('\u{a0}', " "),
        }
    };
    let headings: Vec<_> = table.columns().map(heading).collect();

    let mut form = Form::new(table, Format::Qualtrics);
    form.skip_header_rows(usize::from(has_labels) + usize::from(id_row.is_some()));
    drop_unwanted(&mut form, &headings);
    let choices = headings.iter().enumerate().filter_map(|(column, heading)| {
        let (question, choice) = split_id(&heading.id).filter(|_| heading.choice.is_none())?;
        Some((question, (column, choice)))
    });
    let groups = group_by_key(choices)
        .into_iter()
        .filter(|(id, group)| group.len() >= 2 && !id.ends_with("_DO"));
    let questions =
        groups.map(|(id, group)| question(&mut form.table, &headings, id, &group)).collect();
    form.read(questions, options)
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

fn question(
    table: &mut Table,
    headings: &[Heading],
    id: &str,
    group: &[(usize, &str)],
) -> Question {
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
    let joined = headings.iter().position(|heading| is_display(heading, None));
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
    let name = &table.names[group[0].0];
    let code = split_id(name).map_or(id, |(code, _)| code);
    Question::new(code, stem.trim_end_matches([' ', '-', '–', '—']), ranks).also_known_as(id)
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

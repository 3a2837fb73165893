//! A survey's downloads. `docs/downloads.md` describes the columns.

use std::{collections::HashMap, sync::Arc};

use anyhow::{Context, Result};
use futures_util::{Stream, StreamExt, stream};
use rankwise_formats::{Cell, TableWriter};

use crate::{
    clock,
    report::Report,
    storage::{AnswerRecord, Database, ItemSet},
};

/// Answers read and sent at a time.
const PAGE: usize = 500;

const RANKING_COLUMNS: [&str; 17] = [
    "ranking",
    "item",
    "rank",
    "participant",
    "task_number",
    "start_position",
    "start_row",
    "columns",
    "familiar",
    "seconds",
    "moves",
    "strategy",
    "answers_used",
    "seed",
    "answered_at",
    "simulated",
    "excluded_reason",
];
const ESTIMATE_COLUMNS: [&str; 13] = [
    "item",
    "rank",
    "log_worth",
    "se",
    "quasi_se",
    "low",
    "high",
    "worth",
    "rank_low",
    "rank_high",
    "top_chance",
    "shown",
    "simulated",
];

#[derive(Clone, Copy, PartialEq)]
pub enum Scope {
    /// The answers that the estimates use.
    Counted,
    All,
}

impl Scope {
    /// Only the full download has the last column.
    fn width(self) -> usize {
        RANKING_COLUMNS.len() - usize::from(self == Self::Counted)
    }
}

/// The long CSV, in pieces, as it stood when `set` was read.
pub async fn rankings_csv(
    db: Database,
    set: ItemSet,
    scope: Scope,
) -> Result<impl Stream<Item = Result<Vec<u8>>>> {
    let names: HashMap<_, _> =
        db.items(&set).await?.into_iter().map(|item| (item.id, item.name)).collect();
    let mut header = TableWriter::new(Vec::new());
    header.header(&RANKING_COLUMNS[..scope.width()])?;
    let header = header.finish()?;

    let shared = Arc::new((db, set, names));
    let pages = stream::try_unfold(0, move |revision| {
        let shared = shared.clone();
        async move {
            let (db, set, names) = &*shared;
            let answers = db.answers_since(set, revision, PAGE).await?;
            let Some(last) = answers.last() else { return Ok(None) };
            let mut table = TableWriter::new(Vec::new());
            for answer in &answers {
                if scope == Scope::All || answer.excluded_reason.is_none() {
                    write_answer(&mut table, answer, names, scope)?;
                }
            }
            Ok(Some((table.finish()?, last.revision)))
        }
    });
    Ok(stream::once(async { Ok(header) }).chain(pages))
}

/// One row for each item, best first.
fn write_answer(
    table: &mut TableWriter<Vec<u8>>,
    answer: &AnswerRecord,
    names: &HashMap<String, String>,
    scope: Scope,
) -> Result<()> {
    let ordering: Vec<&str> = serde_json::from_str(&answer.ordering)?;
    let start_order: Vec<&str> = serde_json::from_str(&answer.start_order)?;
    let unfamiliar: Option<Vec<&str>> =
        answer.unfamiliar.as_deref().map(serde_json::from_str).transpose()?;
    let answered_at = clock::format(answer.answered_at);
    for (rank, item) in (1..).zip(ordering) {
        let start =
            start_order.iter().position(|&shown| shown == item).context("an item was not shown")?
                as i64;
        let row: [Cell; RANKING_COLUMNS.len()] = [
            Cell::Text(&answer.task_id),
            Cell::Text(names.get(item).context("an answer holds an unknown item")?),
            Cell::Integer(rank),
            Cell::Text(&answer.participant_id),
            Cell::Integer(answer.number),
            Cell::Integer(start + 1),
            Cell::Integer(start / answer.columns.unwrap_or(1) + 1),
            integer(answer.columns),
            integer(unfamiliar.as_ref().map(|unfamiliar| (!unfamiliar.contains(&item)).into())),
            Cell::Number(answer.seconds),
            integer(answer.moves),
            Cell::Text(&answer.strategy),
            Cell::Integer(answer.answers_used),
            Cell::Integer(answer.seed),
            Cell::Text(&answered_at),
            Cell::Integer(answer.simulated.into()),
            answer.excluded_reason.as_deref().map_or(Cell::Empty, Cell::Text),
        ];
        table.row(&row[..scope.width()])?;
    }
    Ok(())
}

pub fn estimates_csv(report: &Report, simulated: bool) -> Result<Vec<u8>> {
    let number = |value: Option<f64>| value.map_or(Cell::Empty, Cell::Number);
    let place = |rank: Option<usize>| integer(rank.map(|rank| rank as i64));
    let mut table = TableWriter::new(Vec::new());
    table.header(&ESTIMATE_COLUMNS)?;
    for item in &report.items {
        let row: [Cell; ESTIMATE_COLUMNS.len()] = [
            Cell::Text(&item.name),
            place(item.rank),
            number(item.log_worth),
            number(item.se),
            number(item.quasi_se),
            number(item.low),
            number(item.high),
            number(item.worth),
            place(item.rank_low),
            place(item.rank_high),
            number(item.top_chance),
            Cell::Number(item.shown),
            Cell::Integer(simulated.into()),
        ];
        table.row(&row)?;
    }
    Ok(table.finish()?)
}

fn integer(value: Option<i64>) -> Cell<'static> {
    value.map_or(Cell::Empty, Cell::Integer)
}

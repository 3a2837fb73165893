//! The long CSV: one row for each item shown.

use std::collections::{HashMap, VecDeque};

use anyhow::{Context, Result};
use rankwise_formats::{Cell, Dataset, ReadOptions, RowWriter, TableWriter};
use rankwise_wire::{
    Item, places,
    script::{Question, TaskKind},
};
use tokio::task::spawn_blocking;

use super::{
    cells::{integer, text},
    columns::{RANKING_COLUMNS, REASON, has_column},
    head_start::HeadStart,
    items, replies,
    rows::{PAGE, Rows, write_all},
};
use crate::{
    rules::{
        replies::{Replies, read_replies},
        tasks::as_items,
    },
    storage::{AnswerRecord, Database, ItemSet, Survey},
    support::clock,
};

#[derive(Clone, Copy, PartialEq)]
pub enum Scope {
    /// The answers that the estimates use.
    Counted,
    All,
}

/// Set by set, any head start and then the answers that had come in when the survey was read.
pub struct RankingRows {
    db: Database,
    questions: Vec<Question>,
    /// The names of the items' properties.
    properties: Vec<String>,
    /// Only a head start has weights.
    is_weighted: bool,
    scope: Scope,
    /// Those still to be written, with their items.
    sets: VecDeque<(ItemSet, Vec<Item>)>,
    /// Of the first of them: the revision of the last answer written, once its head start is.
    revision: Option<i64>,
}

impl RankingRows {
    pub async fn new(
        db: &Database,
        survey: &Survey,
        sets: &[ItemSet],
        scope: Scope,
    ) -> Result<Self> {
        let mut with_items = VecDeque::new();
        for set in sets {
            with_items.push_back((set.clone(), db.items(set).await?));
        }
        Ok(Self {
            db: db.clone(),
            questions: survey.script.questions.clone(),
            properties: items::property_names(with_items.iter().flat_map(|(_, items)| items)),
            is_weighted: sets.iter().any(|set| set.head_start.is_some()),
            scope,
            sets: with_items,
            revision: None,
        })
    }

    /// What follows our own columns: the weight, the replies, the properties, and the reason.
    fn finish_row<'a>(
        &self,
        row: &mut Vec<Cell<'a>>,
        weight: f64,
        replies: &'a Replies,
        item: &'a Item,
        reason: Option<&'a str>,
    ) {
        row.extend(self.is_weighted.then_some(Cell::Number(weight)));
        row.extend(replies::cells(&self.questions, replies));
        row.extend(items::property_cells(&self.properties, item));
        row.extend((self.scope == Scope::All).then(|| text(reason)));
    }

    async fn write_head_start(
        &self,
        table: &mut (impl RowWriter + Send),
        set: &ItemSet,
        items: &[Item],
    ) -> Result<()> {
        let Some(HeadStart { rankings }) = HeadStart::of(&self.db, set, items).await? else {
            return Ok(());
        };
        let no_replies = Replies::new();
        for (number, (ranking, weight)) in (1..).zip(rankings.iter()) {
            let label = format!("earlier-{}-{number}", set.number);
            for (item, rank) in ranking.ranks() {
                let item = &items[item.index()];
                let cell = |column: &str| match column {
                    "ranking" => Cell::Text(&label),
                    "item" => Cell::Text(&item.name),
                    "rank" => integer(rank.map(|rank| rank as i64)),
                    "item_set" => Cell::Text(&set.name),
                    "strategy" => Cell::Text(HeadStart::NAME),
                    _ => Cell::Empty,
                };
                let mut row = Vec::from(RANKING_COLUMNS.map(cell));
                self.finish_row(&mut row, weight, &no_replies, item, None);
                table.row(&row)?;
            }
        }
        Ok(())
    }

    /// Best first, then any that were left unranked.
    fn write_answer(
        &self,
        table: &mut (impl RowWriter + Send),
        set: &ItemSet,
        by_id: &HashMap<&str, &Item>,
        answer: &AnswerRecord,
    ) -> Result<()> {
        let (ordering, mut start_order) =
            (read_ids(&answer.ordering)?, read_ids(&answer.start_order)?);
        let unfamiliar = answer.unfamiliar.as_deref().map(read_ids).transpose()?;
        let typed = if set.task == TaskKind::OpenList { as_items(&ordering) } else { Vec::new() };
        if !typed.is_empty() && !ordering.iter().all(|text| start_order.contains(text)) {
            // A program sends a list in one go.
            start_order.clone_from(&ordering);
        }
        let answered_at = clock::format(answer.answered_at);
        let replies = read_replies([&answer.replies_before, &answer.replies_after])?;

        let places = places(&ordering, &read_ids(&answer.ties)?);
        let rank_of =
            |item: &String| ordering.iter().position(|id| id == item).map(|at| places[at] as i64);
        let mut items: Vec<_> =
            (0..).zip(start_order).map(|(start, item)| (rank_of(&item), start, item)).collect();
        items.sort_by_key(|(rank, ..)| rank.unwrap_or(i64::MAX));
        for (rank, start, item) in items {
            let shown = by_id.get(item.as_str()).copied().or(typed.iter().find(|it| it.id == item));
            let shown = shown.context("an answer holds an unknown item")?;
            let own: [Cell; RANKING_COLUMNS.len()] = [
                Cell::Text(&answer.task_id),
                Cell::Text(&shown.name),
                integer(rank),
                Cell::Text(&answer.participant_id),
                Cell::Text(&set.name),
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
            ];
            let mut row = Vec::from(own);
            self.finish_row(&mut row, 1.0, &replies, shown, answer.excluded_reason.as_deref());
            table.row(&row)?;
        }
        Ok(())
    }
}

fn read_ids(json: &str) -> serde_json::Result<Vec<String>> {
    serde_json::from_str(json)
}

impl Rows for RankingRows {
    fn columns(&self) -> Vec<String> {
        let own = RANKING_COLUMNS
            .into_iter()
            .chain(self.is_weighted.then_some("weight"))
            .map(String::from);
        let mut columns: Vec<String> = own.chain(replies::columns(&self.questions)).collect();
        for name in &self.properties {
            let key = name.to_lowercase().replace([' ', '-'], "_");
            let is_taken =
                has_column(&key) || columns.iter().any(|other| other.eq_ignore_ascii_case(name));
            columns.push(if is_taken { format!("item.{name}") } else { name.clone() });
        }
        columns.extend((self.scope == Scope::All).then(|| REASON.to_owned()));
        columns
    }

    async fn write_page(&mut self, table: &mut (impl RowWriter + Send)) -> Result<bool> {
        let Some((set, items)) = self.sets.front() else { return Ok(false) };
        if self.revision.is_none() {
            self.write_head_start(table, set, items).await?;
        }
        let answers = self.db.answers_since(set, self.revision.unwrap_or(0), PAGE).await?;
        let by_id = items.iter().map(|item| (item.id.as_str(), item)).collect();
        for answer in &answers {
            if self.scope == Scope::All || answer.excluded_reason.is_none() {
                self.write_answer(table, set, &by_id, answer)?;
            }
        }
        self.revision = answers.last().map(|last| last.revision);
        if answers.is_empty() {
            self.sets.pop_front();
        }
        Ok(true)
    }
}

/// A set's download, read back. `None` while it has no rankings.
pub async fn as_dataset(db: &Database, survey: &Survey, set: &ItemSet) -> Result<Option<Dataset>> {
    if set.answers == 0 && set.head_start.is_none() {
        return Ok(None);
    }
    let mut table = TableWriter::new(Vec::new());
    write_all(
        RankingRows::new(db, survey, std::slice::from_ref(set), Scope::Counted).await?,
        &mut table,
    )
    .await?;
    let csv = table.finish()?;
    if !csv.trim_ascii_end().contains(&b'\n') {
        return Ok(None);
    }
    Ok(Some(spawn_blocking(move || rankwise_formats::read(&csv, &ReadOptions::default())).await??))
}

//! The long CSV: one row for each item shown.

use std::collections::{HashMap, VecDeque};

use anyhow::{Context, Result};
use rankwise_app::script::Question;
use rankwise_formats::Cell;

use super::{PAGE, Rows, Table, integer, replies, text};
use crate::{
    clock,
    storage::{AnswerRecord, Database, ItemSet, Survey},
};

pub const COLUMNS: [&str; 17] = [
    "ranking",
    "item",
    "rank",
    "participant",
    "item_set",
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
];
/// The last column of the full download.
pub const REASON: &str = "excluded_reason";

#[derive(Clone, Copy, PartialEq)]
pub enum Scope {
    /// The answers that the estimates use.
    Counted,
    All,
}

/// Set by set, the answers that had come in when the survey was read.
pub struct RankingRows {
    db: Database,
    questions: Vec<Question>,
    scope: Scope,
    /// Those still to be written.
    sets: VecDeque<ItemSet>,
    /// Of the first of them: its items' names by id, and the revision of the last answer written.
    names: HashMap<String, String>,
    revision: i64,
}

impl RankingRows {
    pub fn new(db: Database, survey: &Survey, sets: &[ItemSet], scope: Scope) -> Self {
        let (questions, sets) = (survey.script.questions.clone(), sets.to_vec().into());
        Self { db, questions, scope, sets, names: HashMap::new(), revision: 0 }
    }

    /// Best first, then any that were left unranked.
    fn write_answer(&self, table: &mut Table, set: &ItemSet, answer: &AnswerRecord) -> Result<()> {
        let ordering: Vec<&str> = serde_json::from_str(&answer.ordering)?;
        let start_order: Vec<&str> = serde_json::from_str(&answer.start_order)?;
        let unfamiliar: Option<Vec<&str>> =
            answer.unfamiliar.as_deref().map(serde_json::from_str).transpose()?;
        let answered_at = clock::format(answer.answered_at);
        let replies = replies::read([&answer.replies_before, &answer.replies_after])?;

        let rank_of =
            |item| (1..).zip(&ordering).find(|(_, id)| **id == item).map(|(rank, _)| rank);
        let mut items: Vec<_> =
            (0..).zip(start_order).map(|(start, item)| (rank_of(item), start, item)).collect();
        items.sort_by_key(|(rank, ..)| rank.unwrap_or(i64::MAX));
        for (rank, start, item) in items {
            let own: [Cell; COLUMNS.len()] = [
                Cell::Text(&answer.task_id),
                Cell::Text(self.names.get(item).context("an answer holds an unknown item")?),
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
            row.extend(replies::cells(&self.questions, &replies));
            row.extend((self.scope == Scope::All).then(|| text(answer.excluded_reason.as_deref())));
            table.row(&row)?;
        }
        Ok(())
    }
}

impl Rows for RankingRows {
    fn columns(&self) -> Vec<String> {
        let reason = (self.scope == Scope::All).then(|| REASON.to_owned());
        let own = COLUMNS.into_iter().map(String::from);
        own.chain(replies::columns(&self.questions)).chain(reason).collect()
    }

    async fn write_page(&mut self, table: &mut Table) -> Result<bool> {
        let Some(set) = self.sets.front() else { return Ok(false) };
        if self.revision == 0 {
            let items = self.db.items(set).await?;
            self.names = items.into_iter().map(|item| (item.id, item.name)).collect();
        }
        let answers = self.db.answers_since(set, self.revision, PAGE).await?;
        for answer in &answers {
            if self.scope == Scope::All || answer.excluded_reason.is_none() {
                self.write_answer(table, set, answer)?;
            }
        }
        self.revision = answers.last().map_or(0, |last| last.revision);
        if answers.is_empty() {
            self.sets.pop_front();
        }
        Ok(true)
    }
}

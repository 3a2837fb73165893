//! An open-ended survey's answers, as they were typed.

use anyhow::Result;
use rankwise_formats::{Cell, List, Lists};
use rankwise_wire::places;

use super::{replies, rows::PAGE};
use crate::{
    rules::replies::read_replies,
    storage::{Database, ItemSet, Survey},
    support::clock,
};

/// The lists that count.
pub async fn as_lists(db: &Database, survey: &Survey, set: &ItemSet) -> Result<Lists> {
    let questions = &survey.script.questions;
    let own = ["participant", "seconds", "answered_at", "simulated"].map(String::from);
    let columns: Vec<_> = own.into_iter().chain(replies::columns(questions)).collect();
    let (mut lists, mut cells, mut revision) = (Vec::new(), Vec::new(), 0);
    loop {
        let answers = db.answers_since(set, revision, PAGE).await?;
        let Some(last) = answers.last() else { return Ok(Lists::new(lists, &columns, &cells)) };
        revision = last.revision;
        for answer in answers.into_iter().filter(|it| it.excluded_reason.is_none()) {
            let texts: Vec<String> = serde_json::from_str(&answer.ordering)?;
            let ranks = places(&texts, &serde_json::from_str::<Vec<String>>(&answer.ties)?);
            let replies = read_replies([&answer.replies_before, &answer.replies_after])?;
            let own = [
                answer.participant_id,
                answer.seconds.to_string(),
                clock::format(answer.answered_at),
                u8::from(answer.simulated).to_string(),
            ];
            cells.push(
                own.into_iter()
                    .chain(replies::cells(questions, &replies).into_iter().map(spelt))
                    .collect(),
            );
            lists.push(List {
                label: answer.task_id,
                weight: 1.0,
                entries: texts.into_iter().zip(ranks).collect(),
            });
        }
    }
}

fn spelt(cell: Cell) -> String {
    match cell {
        Cell::Text(text) | Cell::Numeral(text) => text.into(),
        Cell::Number(number) => number.to_string(),
        Cell::Integer(number) => number.to_string(),
        Cell::Empty => String::new(),
    }
}

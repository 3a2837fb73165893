//! The columns of the questions about the participant.

use anyhow::Result;
use rankwise_app::script::{Question, QuestionKind};
use rankwise_formats::Cell;
use serde_json::Value;

use crate::fieldwork::Replies;

/// A question with several choices has a column for each option.
pub fn columns(questions: &[Question]) -> impl Iterator<Item = String> {
    questions.iter().flat_map(|Question { name, kind, options, .. }| match kind {
        QuestionKind::SeveralChoices => options.iter().map(|it| format!("{name}.{it}")).collect(),
        _ => vec![name.clone()],
    })
}

/// From a participant's stored replies before and after the rankings.
pub fn read(stored: [&Option<String>; 2]) -> Result<Replies> {
    let mut replies = Replies::new();
    for json in stored.into_iter().flatten() {
        replies.append(&mut serde_json::from_str(json)?);
    }
    Ok(replies)
}

pub fn cells<'a>(questions: &[Question], replies: &'a Replies) -> Vec<Cell<'a>> {
    let mut cells = Vec::new();
    for question in questions {
        let reply = replies.get(&question.name).unwrap_or(&Value::Null);
        if question.kind == QuestionKind::SeveralChoices {
            cells.extend(question.options.iter().map(|option| {
                super::integer(reply.as_array().map(|all| all.iter().any(|it| it == option).into()))
            }));
        } else {
            cells.push(reply.as_f64().map_or(super::text(reply.as_str()), Cell::Number));
        }
    }
    cells
}

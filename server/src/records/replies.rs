//! The columns of the questions about the participant.

use rankwise_formats::Cell;
use rankwise_wire::script::{Question, QuestionKind};
use serde_json::Value;

use super::cells::{integer, text};
use crate::rules::replies::Replies;

/// A question with several choices has a column for each option.
pub fn columns(questions: &[Question]) -> impl Iterator<Item = String> {
    questions.iter().flat_map(|Question { name, kind, options, .. }| match kind {
        QuestionKind::SeveralChoices => options.iter().map(|it| format!("{name}.{it}")).collect(),
        _ => vec![name.clone()],
    })
}

pub fn cells<'a>(questions: &[Question], replies: &'a Replies) -> Vec<Cell<'a>> {
    let mut cells = Vec::new();
    for question in questions {
        let reply = replies.get(&question.name).unwrap_or(&Value::Null);
        if question.kind == QuestionKind::SeveralChoices {
            cells.extend(question.options.iter().map(|option| {
                integer(reply.as_array().map(|all| all.iter().any(|it| it == option).into()))
            }));
        } else {
            cells.push(reply.as_f64().map_or(text(reply.as_str()), Cell::Number));
        }
    }
    cells
}

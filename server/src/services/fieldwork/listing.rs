//! The texts of an open list. They stand in its task and its answer in the place of item ids.

use rankwise_app::language::Language;
use rankwise_formats::name_key;
use rankwise_wire::{Answer, script::TaskKind};

use super::{ParticipantSession, acknowledge, require_time_to_finish};
use crate::{
    storage::ItemSet,
    support::error::{Error, Result},
};

impl ParticipantSession {
    /// Keeps what they have typed, for them to put in order. One item needs no order.
    pub async fn list(&self, task: &str, texts: &[String], language: Language) -> Result<()> {
        require_time_to_finish(&self.survey)?;
        let task = self.own_task(task).await?;
        let entries = check_entries(texts, self.survey.set_by_id(&task.set_id)?, language)?;
        acknowledge(self.app.db.keep_entries(&self.survey.id, &task, &entries).await?)?;
        if entries.len() == 1 {
            self.answer(&task.id, Answer { order: entries, ..Answer::default() }).await?;
        }
        Ok(())
    }
}

pub(super) fn tidied(text: &str) -> String {
    text.trim().replace(|c: char| c.is_control() && c.is_whitespace(), " ")
}

/// Without blanks and exact repeats.
pub fn check_entries(texts: &[String], set: &ItemSet, language: Language) -> Result<Vec<String>> {
    if !set.task.is_open_ended() {
        return Err(Error::NotFound("open list"));
    }
    let mut entries = Vec::new();
    let refuse = |message, name, limit: usize| {
        Err(Error::invalid("order", language.say_with(message, [(name, limit.into())])))
    };
    for text in texts.iter().map(|text| tidied(text)) {
        if text.chars().count() > TaskKind::MAX_ENTRY || text.contains(char::is_control) {
            return refuse("answer-not-text", "limit", TaskKind::MAX_ENTRY);
        } else if !name_key(&text).is_empty() && !entries.contains(&text) {
            entries.push(text);
        }
        if entries.len() > set.subset_size {
            return refuse("entries-too-many", "count", set.subset_size);
        }
    }
    if entries.is_empty() { refuse("entries-needed", "count", 1) } else { Ok(entries) }
}

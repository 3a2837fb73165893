//! Writing a survey's definition.

use anyhow::{Context, Result};
use rankwise_engine::Strategy;
use rankwise_wire::{
    Role,
    script::{Script, TaskKind},
};

use super::{
    Database, NewItem, StopRules, Survey, backend::Transaction, consent_text, members::admit,
    participants::has_participants, sql::sql,
};
use crate::support::{clock, ids};

impl Database {
    /// Makes a draft.
    pub async fn insert_survey(
        &self,
        owner: Option<&str>,
        definition: &Definition,
        demo: bool,
    ) -> Result<Survey> {
        let id = ids::new_id();
        let mut transaction = self.begin(&id).await?;
        let insert = sql!(
            "INSERT INTO surveys (id, title, script, demo, created_at,
                                  stop_participants, stop_answers, stop_date, stop_precision)
             VALUES ($1, $2, $3, $4, $5, $6, $7, $8, $9)",
            &id,
            &definition.title,
            serde_json::to_string(&definition.script)?,
            demo,
            clock::now(),
            definition.stop.participants,
            definition.stop.answers,
            definition.stop.date,
            definition.stop.precision,
        );
        transaction.execute(insert).await?;
        if let Some(owner) = owner {
            transaction.execute(admit(&id, owner, Role::Owner)).await?;
        }
        keep_consent_text(&mut transaction, &id, definition).await?;
        insert_sets(&mut transaction, &id, &definition.sets).await?;
        transaction.commit().await?;
        self.survey(&id).await?.context("the new survey is gone")
    }

    /// Makes the sets anew. False if the survey has a participant, or has changed since it was read.
    pub async fn replace_survey(&self, survey: &Survey, definition: &Definition) -> Result<bool> {
        let mut transaction = self.begin(&survey.id).await?;
        if !update_survey(&mut transaction, survey, definition).await?
            || transaction.optional::<(String,)>(has_participants(&survey.id)).await?.is_some()
        {
            return Ok(false);
        }
        transaction.execute(sql!("DELETE FROM item_sets WHERE survey_id = $1", &survey.id)).await?;
        insert_sets(&mut transaction, &survey.id, &definition.sets).await?;
        transaction.commit().await?;
        Ok(true)
    }

    /// Of the sets, takes only their names, new items at the ends of their lists, and the items'
    /// texts, properties and retirement. False if the survey has changed since it was read.
    pub async fn amend_survey(&self, survey: &Survey, definition: &Definition) -> Result<bool> {
        let mut transaction = self.begin(&survey.id).await?;
        if !update_survey(&mut transaction, survey, definition).await? {
            return Ok(false);
        }
        for (set, new) in survey.sets.iter().zip(&definition.sets) {
            let changed = save_items(&mut transaction, &set.id, &new.items).await?;
            let update = sql!(
                "UPDATE item_sets SET name = $2, edition = edition + $3 WHERE id = $1",
                &set.id,
                &new.name,
                i64::from(changed),
            );
            transaction.execute(update).await?;
        }
        transaction.commit().await?;
        Ok(true)
    }
}

async fn update_survey(
    transaction: &mut Transaction,
    survey: &Survey,
    definition: &Definition,
) -> Result<bool> {
    let update = sql!(
        "UPDATE surveys SET title = $3, script = $4, version = version + 1 WHERE id = $1 AND version = $2",
        &survey.id,
        survey.version,
        &definition.title,
        serde_json::to_string(&definition.script)?,
    );
    let updated = transaction.execute(update).await? > 0;
    if updated {
        keep_consent_text(transaction, &survey.id, definition).await?;
    }
    Ok(updated)
}

async fn keep_consent_text(
    transaction: &mut Transaction,
    survey: &str,
    definition: &Definition,
) -> Result<()> {
    let Some(consent) = consent_text(&definition.script) else { return Ok(()) };
    let insert = sql!(
        "INSERT INTO consent_texts (survey_id, version, text) VALUES ($1, $2, $3) ON CONFLICT DO NOTHING",
        survey,
        consent.version,
        consent.text,
    );
    transaction.execute(insert).await.map(drop)
}

async fn insert_sets(
    transaction: &mut Transaction,
    survey: &str,
    sets: &[SetDefinition],
) -> Result<()> {
    for (position, set) in (1i64..).zip(sets) {
        let id = ids::new_id();
        let insert = sql!(
            "INSERT INTO item_sets (id, survey_id, position, name, question, best_label, worst_label,
                                    hide_names, task, subset_size, ranked, tasks_per_participant,
                                    strategy, top, seed, head_start, ties, adjusted)
             VALUES ($1, $2, $3, $4, $5, $6, $7, $8, $9, $10, $11, $12, $13, $14, $15, $16, $17, $18)",
            &id,
            survey,
            position,
            &set.name,
            &set.question,
            &set.best_label,
            &set.worst_label,
            set.hide_names,
            set.task.name(),
            set.subset_size,
            set.ranked,
            set.tasks_per_participant,
            set.strategy.name(),
            set.top,
            ids::new_seed(),
            set.head_start.as_deref(),
            set.ties,
            set.adjusted,
        );
        transaction.execute(insert).await?;
        save_items(transaction, &id, &set.items).await?;
    }
    Ok(())
}

/// Returns whether anything changed. An item that is there keeps its name and its picture.
async fn save_items(transaction: &mut Transaction, set: &str, items: &[NewItem]) -> Result<bool> {
    let mut changed = 0;
    for (position, item) in (1i64..).zip(items) {
        let save = sql!(
            "INSERT INTO items (id, item_set_id, position, name, picture_id, alt, retired, description, properties)
             VALUES ($1, $2, $3, $4, $5, $6, $7, $8, $9)
             ON CONFLICT (item_set_id, position) DO UPDATE SET alt = $6, retired = $7, description = $8, properties = $9
             WHERE (items.alt, items.retired, items.description, items.properties) <> ($6, $7, $8, $9)",
            ids::new_id(),
            set,
            position,
            &item.name,
            item.picture.as_deref(),
            &item.alt,
            item.retired,
            &item.description,
            serde_json::to_string(&item.properties)?,
        );
        changed += transaction.execute(save).await?;
    }
    Ok(changed > 0)
}

/// A survey that can be run.
pub struct Definition {
    pub title: String,
    pub script: Script,
    /// At least one.
    pub sets: Vec<SetDefinition>,
    pub stop: StopRules,
}

pub struct SetDefinition {
    pub name: String,
    pub items: Vec<NewItem>,
    pub task: TaskKind,
    pub subset_size: usize,
    pub ranked: usize,
    pub strategy: Strategy,
    pub top: usize,
    pub tasks_per_participant: usize,
    pub question: String,
    pub best_label: String,
    pub worst_label: String,
    pub hide_names: bool,
    pub ties: bool,
    pub adjusted: bool,
    pub head_start: Option<String>,
}

//! Surveys, each with one set of items.

use anyhow::{Context, Result};
use rankwise_app::{pages::SurveySummary, wire};
use rankwise_engine::Strategy;
use sqlx::FromRow;

use super::{Database, StopRules, connection::Transaction, sql::sql};
use crate::{clock, definition::Definition, ids};

#[derive(Clone, FromRow)]
pub struct Survey {
    pub id: String,
    pub owner_id: Option<String>,
    pub title: String,
    pub welcome: String,
    pub demo: bool,
    pub created_at: i64,
    pub(super) opened_at: Option<i64>,
    pub(super) closed_at: Option<i64>,
    pub(super) closed_by: Option<String>,
    #[sqlx(flatten)]
    pub stop: StopRules,
    #[sqlx(flatten)]
    pub set: ItemSet,
}

#[derive(Clone, FromRow)]
pub struct ItemSet {
    #[sqlx(rename = "set_id")]
    pub id: String,
    pub question: String,
    pub best_label: String,
    pub worst_label: String,
    #[sqlx(try_from = "i64")]
    pub subset_size: usize,
    #[sqlx(try_from = "i64")]
    pub tasks_per_participant: usize,
    #[sqlx(try_from = "StrategyName")]
    pub strategy: Strategy,
    #[sqlx(try_from = "i64")]
    pub top: usize,
    #[sqlx(try_from = "i64")]
    pub seed: u64,
    /// Rises with every task that is handed out or answered.
    pub revision: i64,
    /// Those that count.
    #[sqlx(try_from = "i64")]
    pub answers: usize,
}

#[derive(sqlx::Type)]
#[sqlx(transparent)]
pub(super) struct StrategyName(String);

impl TryFrom<StrategyName> for Strategy {
    type Error = <Strategy as std::str::FromStr>::Err;

    fn try_from(name: StrategyName) -> Result<Self, Self::Error> {
        name.0.parse()
    }
}

#[derive(Clone, FromRow)]
pub struct Item {
    pub id: String,
    pub name: String,
    #[sqlx(rename = "picture_id")]
    pub picture: Option<String>,
}

impl From<Item> for wire::Item {
    fn from(Item { id, name, picture }: Item) -> Self {
        Self { id, name, picture }
    }
}

macro_rules! select_surveys {
    ($rest:literal) => {
        concat!(
            "SELECT s.id, s.owner_id, s.title, s.welcome, s.demo, s.created_at, s.opened_at, s.closed_at,
                    s.closed_by, s.stop_answers, s.stop_date, s.stop_precision,
                    i.id AS set_id, i.question, i.best_label, i.worst_label, i.subset_size,
                    i.tasks_per_participant, i.strategy, i.top, i.seed, i.revision, i.answers
             FROM surveys s JOIN item_sets i ON i.survey_id = s.id ",
            $rest
        )
    };
}

impl Database {
    pub async fn survey(&self, id: &str) -> Result<Option<Survey>> {
        self.optional(sql!(select_surveys!("WHERE s.id = $1"), id)).await
    }

    pub async fn demo_survey(&self) -> Result<Option<Survey>> {
        self.optional(sql!(select_surveys!("WHERE s.demo"))).await
    }

    pub async fn surveys_awaiting_precision(&self) -> Result<Vec<Survey>> {
        let select = select_surveys!(
            "WHERE s.stop_precision IS NOT NULL AND s.opened_at IS NOT NULL AND s.closed_at IS NULL"
        );
        self.all(sql!(select)).await
    }

    /// Newest first.
    pub async fn surveys_of(&self, owner: &str) -> Result<Vec<Survey>> {
        self.all(sql!(select_surveys!("WHERE s.owner_id = $1 ORDER BY s.created_at DESC"), owner))
            .await
    }

    pub async fn survey_summary(&self, survey: Survey) -> Result<SurveySummary> {
        let count = sql!("SELECT COUNT(*) FROM items WHERE item_set_id = $1", &survey.set.id);
        let (items,): (i64,) = self.optional(count).await?.context("no count")?;
        Ok(SurveySummary {
            picture: self.first_picture(&survey.set).await?,
            status: survey.status(),
            id: survey.id,
            title: survey.title,
            simulated: survey.demo,
            items: items.try_into()?,
            answers: survey.set.answers,
            created_at: survey.created_at,
        })
    }

    /// `None` for a set of phrases.
    pub async fn first_picture(&self, set: &ItemSet) -> Result<Option<String>> {
        let select = sql!(
            "SELECT picture_id FROM items WHERE item_set_id = $1 ORDER BY position LIMIT 1",
            &set.id
        );
        Ok(self.optional(select).await?.and_then(|(picture,)| picture))
    }

    /// In the researcher's order.
    pub async fn items(&self, set: &ItemSet) -> Result<Vec<Item>> {
        self.all(sql!(
            "SELECT id, name, picture_id FROM items WHERE item_set_id = $1 ORDER BY position",
            &set.id
        ))
        .await
    }

    /// In the order of `ids`.
    pub async fn items_by_id(&self, ids: &[String]) -> Result<Vec<Item>> {
        let mut items: Vec<Item> =
            self.all(sql!("SELECT id, name, picture_id FROM items WHERE id IN").among(ids)).await?;
        items.sort_by_cached_key(|item| ids.iter().position(|id| *id == item.id));
        Ok(items)
    }

    /// Makes a draft.
    pub async fn insert_survey(
        &self,
        owner: Option<&str>,
        definition: &Definition,
        demo: bool,
    ) -> Result<Survey> {
        let id = ids::new_id();
        let mut transaction = self.begin().await?;
        let insert = sql!(
            "INSERT INTO surveys (id, owner_id, title, welcome, demo, created_at,
                                  stop_answers, stop_date, stop_precision)
             VALUES ($1, $2, $3, $4, $5, $6, $7, $8, $9)",
            &id,
            owner,
            &definition.title,
            &definition.welcome,
            demo,
            clock::now(),
            definition.stop.answers,
            definition.stop.date,
            definition.stop.precision,
        );
        transaction.execute(insert).await?;
        insert_set(&mut transaction, &id, definition).await?;
        transaction.commit().await?;
        self.survey(&id).await?.context("the new survey is gone")
    }

    /// Leaves the stopping rules as they are. False if the survey is no longer a draft.
    pub async fn update_draft(&self, id: &str, definition: &Definition) -> Result<bool> {
        let mut transaction = self.begin().await?;
        let update = sql!(
            "UPDATE surveys SET title = $2, welcome = $3 WHERE id = $1 AND opened_at IS NULL",
            id,
            &definition.title,
            &definition.welcome,
        );
        if transaction.execute(update).await? == 0 {
            return Ok(false);
        }
        transaction.execute(sql!("DELETE FROM item_sets WHERE survey_id = $1", id)).await?;
        insert_set(&mut transaction, id, definition).await?;
        transaction.commit().await?;
        Ok(true)
    }

    /// False if the survey is no longer a draft.
    pub async fn delete_draft(&self, id: &str) -> Result<bool> {
        Ok(self
            .execute(sql!("DELETE FROM surveys WHERE id = $1 AND opened_at IS NULL", id))
            .await?
            > 0)
    }
}

async fn insert_set(
    transaction: &mut Transaction,
    survey: &str,
    definition: &Definition,
) -> Result<()> {
    let set = ids::new_id();
    let insert = sql!(
        "INSERT INTO item_sets (id, survey_id, position, question, best_label, worst_label,
                                subset_size, tasks_per_participant, strategy, top, seed)
         VALUES ($1, $2, 1, $3, $4, $5, $6, $7, $8, $9, $10)",
        &set,
        survey,
        &definition.question,
        &definition.best_label,
        &definition.worst_label,
        definition.subset_size,
        definition.tasks_per_participant,
        definition.strategy.name(),
        definition.top,
        ids::new_seed(),
    );
    transaction.execute(insert).await?;
    for (position, item) in (1i64..).zip(&definition.items) {
        let insert = sql!(
            "INSERT INTO items (id, item_set_id, position, name, picture_id) VALUES ($1, $2, $3, $4, $5)",
            ids::new_id(),
            &set,
            position,
            &item.name,
            item.picture.as_deref(),
        );
        transaction.execute(insert).await?;
    }
    Ok(())
}

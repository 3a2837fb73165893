//! Reading surveys and their item sets.

use anyhow::{Context, Result};
use rankwise_engine::Strategy;
use rankwise_wire::{
    ItemContent, SetOptions, SurveySummary,
    script::{Script, TaskKind},
};
use sqlx::FromRow;

use super::{
    Database,
    cover::{COVER, Cover},
    set_options::{self, StoredOptions},
    sql::{Sql, sql},
    stored::Stored,
};

#[derive(Clone, FromRow)]
pub struct Survey {
    pub id: String,
    pub title: String,
    #[sqlx(try_from = "Stored")]
    pub script: Script,
    pub version: i64,
    pub demo: bool,
    /// Names its public results page, if it has one.
    pub public_code: Option<String>,
    pub created_at: i64,
    pub(super) opened_at: Option<i64>,
    pub(super) closed_at: Option<i64>,
    pub(super) closed_by: Option<String>,
    /// How many participants have given all that is required.
    #[sqlx(try_from = "i64")]
    pub completed: usize,
    #[sqlx(flatten)]
    pub stop: StopRules,
    /// At least one, in order.
    #[sqlx(skip)]
    pub sets: Vec<ItemSet>,
}

impl Survey {
    /// Those that count, in all sets.
    pub fn answers(&self) -> usize {
        self.sets.iter().map(|set| set.answers).sum()
    }

    /// Either all of a survey's sets are open lists, or none is.
    pub fn is_open_ended(&self) -> bool {
        self.sets[0].task.is_open_ended()
    }

    pub fn set_by_id(&self, id: &str) -> Result<&ItemSet> {
        self.sets.iter().find(|set| set.id == id).context("a survey has lost an item set")
    }
}

#[derive(Clone, FromRow)]
pub struct ItemSet {
    #[sqlx(rename = "set_id")]
    pub id: String,
    /// From 1.
    #[sqlx(rename = "position", try_from = "i64")]
    pub number: usize,
    pub name: String,
    #[sqlx(flatten, try_from = "StoredOptions")]
    pub options: SetOptions,
    /// What its first item shows.
    #[sqlx(flatten, try_from = "Cover")]
    pub cover: ItemContent,
    #[sqlx(try_from = "Stored")]
    pub task: TaskKind,
    #[sqlx(try_from = "i64")]
    pub subset_size: usize,
    #[sqlx(try_from = "i64")]
    pub ranked: usize,
    #[sqlx(try_from = "i64")]
    pub tasks_per_participant: usize,
    #[sqlx(try_from = "Stored")]
    pub strategy: Strategy,
    #[sqlx(try_from = "i64")]
    pub top: usize,
    #[sqlx(try_from = "i64")]
    pub seed: u64,
    /// The id of a data set whose rankings count in its model.
    pub head_start: Option<String>,
    /// Whether its survey began under the first release, and so keeps that one's rules for subsets.
    pub first_rules: bool,
    /// The task counter. It rises with every task that is handed out, answered or skipped.
    pub revision: i64,
    /// The reset counter. It rises when the items change, or which answers count.
    pub edition: i64,
    /// Rises when answers are erased.
    pub erasures: i64,
    /// Those that count.
    #[sqlx(try_from = "i64")]
    pub answers: usize,
}

/// One statement reads a survey with its sets, so that they agree.
#[derive(FromRow)]
struct Row {
    #[sqlx(flatten)]
    survey: Survey,
    #[sqlx(flatten)]
    set: ItemSet,
}

macro_rules! select_surveys {
    ($condition:literal) => {
        concat!(
            "SELECT s.id, s.public_code, s.title, s.version, s.demo, s.created_at, s.opened_at, s.closed_at,
                    s.closed_by, s.completed, s.stop_participants, s.stop_answers, s.stop_date,
                    s.stop_precision, CASE WHEN i.position = 1 THEN s.script ELSE '{}' END AS script,
                    i.id AS set_id, i.position, i.name,
                    i.task, i.subset_size, i.ranked, i.tasks_per_participant, i.strategy,
                    i.top, i.seed, i.head_start, i.first_rules, i.revision, i.edition, i.erasures, i.answers
             FROM surveys s JOIN item_sets i ON i.survey_id = s.id WHERE ",
            $condition,
            " ORDER BY s.created_at DESC, s.id, i.position"
        )
    };
}

impl Database {
    pub async fn survey(&self, id: &str) -> Result<Option<Survey>> {
        Ok(self.surveys(sql!(select_surveys!("s.id = $1"), id)).await?.pop())
    }

    pub async fn survey_with_set(&self, set: &str) -> Result<Option<Survey>> {
        match self
            .optional::<(String,)>(sql!("SELECT survey_id FROM item_sets WHERE id = $1", set))
            .await?
        {
            Some((survey,)) => self.survey(&survey).await,
            None => Ok(None),
        }
    }

    pub async fn demo_survey(&self) -> Result<Option<Survey>> {
        Ok(self.surveys(sql!(select_surveys!("s.demo"))).await?.pop())
    }

    pub async fn surveys_awaiting_precision(&self) -> Result<Vec<Survey>> {
        let select = select_surveys!(
            "s.stop_precision IS NOT NULL AND s.opened_at IS NOT NULL AND s.closed_at IS NULL"
        );
        self.surveys(sql!(select)).await
    }

    pub async fn survey_published_as(&self, code: &str) -> Result<Option<Survey>> {
        Ok(self.surveys(sql!(select_surveys!("s.public_code = $1"), code)).await?.pop())
    }

    /// Those in which the account has any role. Newest first.
    pub async fn surveys_of(&self, account: &str) -> Result<Vec<Survey>> {
        let select =
            select_surveys!("s.id IN (SELECT survey_id FROM members WHERE account_id = $1)");
        self.surveys(sql!(select, account)).await
    }

    pub async fn survey_summary(&self, survey: &Survey) -> Result<SurveySummary> {
        let mut items = 0;
        for set in &survey.sets {
            items += self.count_items(set).await?;
        }
        let mut covers = survey.sets.iter().map(|set| &set.cover);
        Ok(SurveySummary {
            id: survey.id.clone(),
            title: survey.title.clone(),
            status: survey.status(),
            simulated: survey.demo,
            items,
            answers: survey.answers(),
            created_at: survey.created_at,
            cover: covers.find(|it| it.file().is_some()).cloned().unwrap_or_default(),
        })
    }

    async fn surveys(&self, select: Sql) -> Result<Vec<Survey>> {
        let mut surveys = Vec::<Survey>::new();
        for Row { survey, set } in
            self.all(select.selecting(&set_options::COLUMNS).selecting(COVER)).await?
        {
            match surveys.last_mut() {
                Some(last) if last.id == survey.id => last.sets.push(set),
                _ => surveys.push(Survey { sets: vec![set], ..survey }),
            }
        }
        Ok(surveys)
    }
}

#[derive(Clone, Copy, Default, FromRow)]
pub struct StopRules {
    #[sqlx(rename = "stop_participants")]
    pub participants: Option<i64>,
    #[sqlx(rename = "stop_answers")]
    pub answers: Option<i64>,
    #[sqlx(rename = "stop_date")]
    pub date: Option<i64>,
    #[sqlx(rename = "stop_precision")]
    pub precision: Option<f64>,
}

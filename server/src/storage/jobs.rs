//! Background jobs. An account has one of each kind for each item set; a new one replaces the last.

use anyhow::Result;
use rankwise_wire::JobState;
use sqlx::FromRow;

use super::{Database, sql::sql};
use crate::support::{clock, ids};

/// A job whose server has not been heard from for this long is taken as interrupted.
const SILENCE: i64 = 15_000;

const CANCELLED: &str = "cancelled";
const DONE: &str = "done";
pub(super) const ERASED: &str = "erased";
const FAILED: &str = "failed";

/// Which job is meant.
#[derive(Clone)]
pub struct JobKey {
    pub account: String,
    pub kind: &'static str,
    pub set: Option<String>,
}

/// The row that a job reports to.
pub enum JobId {
    Simulation(String),
    Analysis(String),
}

#[derive(FromRow)]
pub struct Job {
    /// JSON that the kind of job defines. It may be partial.
    pub result: String,
    progress: f64,
    outcome: Option<String>,
    heard_at: i64,
}

impl Job {
    pub fn state(&self) -> JobState {
        match self.outcome.as_deref() {
            Some(DONE) => JobState::Done,
            Some(CANCELLED) => JobState::Cancelled,
            Some(ERASED) => JobState::Erased,
            Some(_) => JobState::Failed,
            None if self.heard_at < clock::now() - SILENCE => JobState::Interrupted,
            None => JobState::Running(self.progress),
        }
    }
}

macro_rules! by_key {
    ($start:literal, $key:expr $(, $value:expr)*) => {
        sql!(
            concat!($start, " WHERE account_id = $1 AND kind = $2 AND COALESCE(set_id, '') = $3"),
            &$key.account,
            $key.kind,
            $key.set.as_deref().unwrap_or_default()
            $(, $value)*
        )
    };
}

impl Database {
    /// Returns the new job's id.
    pub async fn replace_job(&self, key: &JobKey, result: String) -> Result<String> {
        let id = ids::new_id();
        let mut transaction = self.begin(&key.account).await?;
        transaction.execute(by_key!("DELETE FROM jobs", key)).await?;
        let insert = sql!(
            "INSERT INTO jobs (id, account_id, kind, set_id, result, progress, heard_at) VALUES ($1, $2, $3, $4, $5, 0, $6)",
            &id,
            &key.account,
            key.kind,
            key.set.as_deref(),
            result,
            clock::now(),
        );
        transaction.execute(insert).await?;
        transaction.commit().await?;
        Ok(id)
    }

    pub async fn job(&self, key: &JobKey) -> Result<Option<Job>> {
        self.optional(by_key!("SELECT result, progress, outcome, heard_at FROM jobs", key)).await
    }

    pub async fn cancel_job(&self, key: &JobKey) -> Result<()> {
        self.execute(by_key!("UPDATE jobs SET outcome = COALESCE(outcome, $4)", key, CANCELLED))
            .await
            .map(drop)
    }

    pub async fn cancel_analysis(&self, id: &str) -> Result<()> {
        let update = sql!(
            "UPDATE analyses SET outcome = COALESCE(outcome, $2) WHERE id = $1",
            id,
            CANCELLED
        );
        self.execute(update).await.map(drop)
    }

    /// `succeeded` is given at the end. False if the job has been cancelled or replaced.
    pub async fn report_job(
        &self,
        id: &JobId,
        progress: f64,
        result: String,
        succeeded: Option<bool>,
    ) -> Result<bool> {
        macro_rules! update {
            ($table:literal, $id:expr) => {
                sql!(
                    concat!("UPDATE ", $table, " SET progress = $2, result = $3, outcome = $4, heard_at = $5 WHERE id = $1 AND outcome IS NULL"),
                    $id,
                    progress,
                    result,
                    succeeded.map(|succeeded| if succeeded { DONE } else { FAILED }),
                    clock::now(),
                )
            };
        }
        let update = match id {
            JobId::Simulation(id) => update!("jobs", id),
            JobId::Analysis(id) => update!("analyses", id),
        };
        Ok(self.execute(update).await? > 0)
    }
}

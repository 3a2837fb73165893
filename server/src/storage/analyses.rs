//! Saved analyses. Each is about one item set or one data set, which is its subject.

use anyhow::Result;
use sqlx::FromRow;

use super::{Database, jobs::Job, sql::sql};
use crate::{clock, ids};

#[derive(FromRow)]
pub struct StoredAnalysis {
    pub id: String,
    pub subject: String,
    pub settings: String,
    pub created_at: i64,
    #[sqlx(flatten)]
    pub job: Job,
}

macro_rules! select_analyses {
    ($rest:literal) => {
        concat!(
            "SELECT id, COALESCE(set_id, dataset_id) AS subject, settings, created_at, result, progress, outcome, heard_at
             FROM analyses WHERE ",
            $rest
        )
    };
}

impl Database {
    /// Returns its id.
    pub async fn insert_analysis(
        &self,
        account: &str,
        subject: &str,
        settings: String,
        result: String,
    ) -> Result<String> {
        let id = ids::new_id();
        let insert = sql!(
            "INSERT INTO analyses (id, account_id, set_id, dataset_id, settings, created_at, result, progress, heard_at)
             VALUES ($1, $2, (SELECT id FROM item_sets WHERE id = $3), (SELECT id FROM datasets WHERE id = $3), $4, $5, $6, 0, $5)",
            &id,
            account,
            subject,
            settings,
            clock::now(),
            result,
        );
        self.execute(insert).await.map(|_| id)
    }

    pub async fn analysis(&self, account: &str, id: &str) -> Result<Option<StoredAnalysis>> {
        self.optional(sql!(select_analyses!("account_id = $1 AND id = $2"), account, id)).await
    }

    /// Newest first.
    pub async fn analyses(&self, subject: &str) -> Result<Vec<StoredAnalysis>> {
        self.all(sql!(
            select_analyses!("set_id = $1 OR dataset_id = $1 ORDER BY created_at DESC, id"),
            subject
        ))
        .await
    }

    pub async fn count_analyses(&self, subject: &str) -> Result<usize> {
        let select =
            sql!("SELECT COUNT(*) FROM analyses WHERE set_id = $1 OR dataset_id = $1", subject);
        Ok(self.optional(select).await?.map_or(0, |(count,): (i64,)| count).try_into()?)
    }

    /// It stops, if it is running.
    pub async fn delete_analysis(&self, id: &str) -> Result<()> {
        self.execute(sql!("DELETE FROM analyses WHERE id = $1", id)).await.map(drop)
    }
}

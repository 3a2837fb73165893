//! Saved analyses. Each is about one item set or one data set, which is its source.

use anyhow::Result;
use sqlx::FromRow;

use super::{Database, ItemSet, NewAuditEntry, jobs::Job, sql::sql};
use crate::support::{clock, ids};

#[derive(FromRow)]
pub struct StoredAnalysis {
    pub id: String,
    pub source: String,
    /// `None` if it is about a data set.
    pub survey: Option<String>,
    pub settings: String,
    pub created_at: i64,
    #[sqlx(flatten)]
    pub job: Job,
}

macro_rules! select_analyses {
    ($rest:literal) => {
        concat!(
            "SELECT id, COALESCE(set_id, dataset_id) AS source, settings, created_at, result, progress,
                    outcome, heard_at, (SELECT survey_id FROM item_sets WHERE id = set_id) AS survey
             FROM analyses WHERE ",
            $rest
        )
    };
}

impl Database {
    /// `read` is the survey's id and the set, as they were before its answers were read. Returns
    /// the analysis's id, or `None` if some of those answers may have been erased since.
    pub async fn insert_analysis(
        &self,
        account: &str,
        source: &str,
        read: Option<(&str, &ItemSet)>,
        settings: String,
        result: String,
    ) -> Result<Option<String>> {
        let id = ids::new_id();
        let (scope, revision, erasures) =
            read.map_or((source, 0, 0), |(survey, set)| (survey, set.revision, set.erasures));
        let insert = sql!(
            "INSERT INTO analyses (id, account_id, set_id, dataset_id, settings, created_at, result, progress,
                                   heard_at, revision)
             SELECT $1, $2, (SELECT id FROM item_sets WHERE id = $3), (SELECT id FROM datasets WHERE id = $3),
                    $4, $5, $6, 0, $5, $7
             WHERE NOT EXISTS (SELECT 1 FROM item_sets WHERE id = $3 AND erasures <> $8)",
            &id,
            account,
            source,
            settings,
            clock::now(),
            result,
            revision,
            erasures,
        );
        Ok((self.execute_in(scope, [insert]).await? > 0).then_some(id))
    }

    pub async fn analysis(&self, id: &str) -> Result<Option<StoredAnalysis>> {
        self.optional(sql!(select_analyses!("id = $1"), id)).await
    }

    /// Newest first.
    pub async fn analyses(&self, source: &str) -> Result<Vec<StoredAnalysis>> {
        self.all(sql!(
            select_analyses!("set_id = $1 OR dataset_id = $1 ORDER BY created_at DESC, id"),
            source
        ))
        .await
    }

    pub async fn count_analyses(&self, source: &str) -> Result<usize> {
        let select =
            sql!("SELECT COUNT(*) FROM analyses WHERE set_id = $1 OR dataset_id = $1", source);
        Ok(self.optional(select).await?.map_or(0, |(count,): (i64,)| count).try_into()?)
    }

    /// It stops, if it is running.
    pub async fn delete_analysis(&self, id: &str, entry: NewAuditEntry<'_>) -> Result<()> {
        self.execute_in(id, [sql!("DELETE FROM analyses WHERE id = $1", id), entry.insert()])
            .await
            .map(drop)
    }

    /// For one that nobody has seen.
    pub async fn discard_analysis(&self, id: &str) -> Result<()> {
        self.execute(sql!("DELETE FROM analyses WHERE id = $1", id)).await.map(drop)
    }
}

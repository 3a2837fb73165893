//! Data sets, and the uploads that may become them.

use std::collections::BTreeSet;

use anyhow::Result;
use rankwise_wire::DatasetSummary;

use super::{
    Database, ItemSet, NewAuditEntry,
    sql::{Sql, sql},
};
use crate::support::{clock, ids};

macro_rules! select_datasets {
    ($rest:literal) => {
        concat!("SELECT id, title, format, items, rankings, created_at FROM datasets WHERE owner_id = $1 ", $rest)
    };
}

impl Database {
    /// Returns the upload's id.
    pub async fn insert_upload(
        &self,
        owner: &str,
        file_name: &str,
        bytes: Vec<u8>,
    ) -> Result<String> {
        let id = ids::new_id();
        let insert = sql!(
            "INSERT INTO uploads (id, owner_id, file_name, created_at, bytes) VALUES ($1, $2, $3, $4, $5)",
            &id,
            owner,
            file_name,
            clock::now(),
            bytes,
        );
        self.execute(insert).await.map(|_| id)
    }

    /// The file's name and its bytes.
    pub async fn upload(&self, owner: &str, id: &str) -> Result<Option<(String, Vec<u8>)>> {
        let select = "SELECT file_name, bytes FROM uploads WHERE owner_id = $1 AND id = $2";
        self.optional(sql!(select, owner, id).slow()).await
    }

    pub async fn delete_upload(&self, id: &str) -> Result<()> {
        self.execute(sql!("DELETE FROM uploads WHERE id = $1", id)).await.map(drop)
    }

    pub async fn delete_old_uploads(&self) -> Result<()> {
        self.execute(sql!("DELETE FROM uploads WHERE created_at < $1", clock::now() - clock::DAY))
            .await
            .map(drop)
    }

    /// `content` is the data set's stored form. With an `id` that is taken, nothing happens, so
    /// confirming an upload twice is harmless.
    pub async fn insert_dataset(
        &self,
        owner: &str,
        summary: &DatasetSummary,
        content: Vec<u8>,
    ) -> Result<()> {
        let insert = sql!(
            "INSERT INTO datasets (id, owner_id, title, format, items, rankings, created_at, content)
             VALUES ($1, $2, $3, $4, $5, $6, $7, $8) ON CONFLICT DO NOTHING",
            &summary.id,
            owner,
            &summary.title,
            &summary.format,
            summary.items,
            summary.rankings,
            summary.created_at,
            content,
        );
        self.execute(insert).await.map(drop)
    }

    pub async fn dataset(&self, owner: &str, id: &str) -> Result<Option<DatasetSummary>> {
        Ok(self.datasets(sql!(select_datasets!("AND id = $2"), owner, id)).await?.pop())
    }

    /// The account's own, and the one that the set has. Newest first.
    pub async fn head_starts_for(
        &self,
        account: &str,
        set: &ItemSet,
    ) -> Result<Vec<DatasetSummary>> {
        let select = select_datasets!("OR id = $2 ORDER BY created_at DESC, id");
        let mut datasets = self.datasets(sql!(select, account, set.head_start.as_deref())).await?;
        datasets.retain(|it| !it.is_open_ended());
        Ok(datasets)
    }

    /// Newest first.
    pub async fn datasets_of(&self, owner: &str) -> Result<Vec<DatasetSummary>> {
        self.datasets(sql!(select_datasets!("ORDER BY created_at DESC, id"), owner)).await
    }

    pub async fn dataset_content(&self, id: &str) -> Result<Option<Vec<u8>>> {
        Ok(self
            .optional(sql!("SELECT content FROM datasets WHERE id = $1", id).slow())
            .await?
            .map(|(content,)| content))
    }

    /// The titles of its owner's surveys to which it gives a head start.
    pub async fn surveys_headed_by(&self, dataset: &str) -> Result<Vec<String>> {
        Ok(self.all(headed_by(dataset)).await?.into_iter().map(|(title,)| title).collect())
    }

    /// False if it gives a head start to a survey that its owner may edit. Any other survey loses
    /// that head start, and its log says so.
    pub async fn delete_dataset(&self, id: &str, entry: NewAuditEntry<'_>) -> Result<bool> {
        let mut transaction = self.begin(id).await?;
        if transaction.optional::<(String,)>(headed_by(id)).await?.is_some() {
            return Ok(false);
        }
        let detach = sql!(
            "UPDATE item_sets SET head_start = NULL, edition = edition + 1 WHERE head_start = $1
             RETURNING survey_id",
            id
        );
        let surveys: BTreeSet<(String,)> = transaction.all(detach).await?.into_iter().collect();
        for (survey,) in &surveys {
            let detail = "the data set that gave this survey a head start";
            transaction.execute(entry.also_on(survey).with(detail).insert()).await?;
        }
        let delete = sql!("DELETE FROM datasets WHERE id = $1", id).slow();
        transaction.execute_all([delete, entry.insert()]).await?;
        transaction.commit().await?;
        self.scrub().await;
        Ok(true)
    }

    async fn datasets(&self, select: Sql) -> Result<Vec<DatasetSummary>> {
        let summary = |(id, title, format, items, rankings, created_at): (_, _, _, i64, _, _)| {
            Ok(DatasetSummary { id, title, format, items: items.try_into()?, rankings, created_at })
        };
        self.all(select).await?.into_iter().map(summary).collect()
    }
}

fn headed_by(dataset: &str) -> Sql {
    sql!(
        "SELECT s.title FROM surveys s JOIN members m ON m.survey_id = s.id AND m.role <> 'viewer'
         JOIN datasets d ON d.owner_id = m.account_id
         WHERE d.id = $1 AND s.id IN (SELECT survey_id FROM item_sets WHERE head_start = $1)
         ORDER BY s.created_at",
        dataset
    )
}

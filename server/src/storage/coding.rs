//! The steps by which typed lists are coded. Their source is an item set or a data set.

use anyhow::Result;

use super::{
    Database,
    sql::{Sql, sql},
};
use crate::support::ids;

impl Database {
    /// Each with its id, from the first.
    pub async fn coding_steps(&self, source: &str) -> Result<Vec<(String, String)>> {
        self.all(sql!("SELECT id, step FROM coding_steps WHERE set_id = $1 OR dataset_id = $1 ORDER BY number", source)).await
    }

    pub async fn last_coding_step(&self, source: &str) -> Result<Option<String>> {
        let select = "SELECT id FROM coding_steps WHERE set_id = $1 OR dataset_id = $1 ORDER BY number DESC LIMIT 1";
        Ok(self.optional(sql!(select, source)).await?.map(|(id,)| id))
    }

    /// `scope` is the survey's id, or the data set's.
    pub async fn insert_coding_step(&self, scope: &str, source: &str, step: String) -> Result<()> {
        let insert = sql!(
            "INSERT INTO coding_steps (id, set_id, dataset_id, number, step)
             SELECT $1, (SELECT id FROM item_sets WHERE id = $2), (SELECT id FROM datasets WHERE id = $2),
                    COALESCE(MAX(number), 0) + 1, $3
             FROM coding_steps WHERE set_id = $2 OR dataset_id = $2",
            ids::new_id(),
            source,
            step,
        );
        self.execute_in(scope, [insert, next_edition(source)]).await.map(drop)
    }

    /// Does nothing unless the step is the last.
    pub async fn undo_coding_step(&self, scope: &str, source: &str, id: &str) -> Result<()> {
        let delete = sql!(
            "DELETE FROM coding_steps WHERE id = $2 AND id =
                 (SELECT id FROM coding_steps WHERE set_id = $1 OR dataset_id = $1 ORDER BY number DESC LIMIT 1)",
            source,
            id,
        );
        self.execute_in(scope, [delete, next_edition(source)]).await.map(drop)
    }
}

/// Live dashboards go by it.
fn next_edition(set: &str) -> Sql {
    sql!("UPDATE item_sets SET edition = edition + 1 WHERE id = $1", set)
}

//! People whom their panel has sent again, for another study or session.

use anyhow::Result;
use sqlx::FromRow;

use super::{Database, Participant, sql::sql};
use crate::support::clock;

/// For one participant. Anyone who knows their id can add one.
const MOST_VISITS: usize = 20;

#[derive(FromRow)]
pub struct LaterVisit {
    pub participant_id: String,
    pub study: String,
    pub session: String,
    pub arrived_at: i64,
}

impl Database {
    /// The same one again changes nothing.
    pub async fn insert_later_visit(
        &self,
        participant: &Participant,
        [study, session]: [&str; 2],
    ) -> Result<()> {
        let insert = sql!(
            "INSERT INTO later_visits (participant_id, study, session, arrived_at)
             SELECT id, $2, $3, $4 FROM participants
             WHERE id = $1 AND (SELECT COUNT(*) FROM later_visits WHERE participant_id = $1) < $5
             ON CONFLICT DO NOTHING",
            &participant.id,
            study,
            session,
            clock::now(),
            MOST_VISITS,
        );
        self.execute_in(&participant.survey_id, [insert]).await.map(drop)
    }

    /// Those of some participants, the earliest first.
    pub async fn later_visits(&self, participants: &[String]) -> Result<Vec<LaterVisit>> {
        let select = || sql!("SELECT * FROM later_visits WHERE participant_id IN");
        let mut visits: Vec<LaterVisit> = self.all_among(select, participants).await?;
        visits.sort_by_key(|visit| visit.arrived_at);
        Ok(visits)
    }
}

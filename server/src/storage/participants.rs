use anyhow::Result;
use sqlx::FromRow;

use super::{Database, sql::sql};
use crate::{clock, ids};

#[derive(FromRow)]
pub struct Participant {
    pub id: String,
    pub survey_id: String,
}

impl Database {
    /// Returns the participant and their token.
    pub async fn insert_participant(
        &self,
        survey: &str,
        simulated: bool,
    ) -> Result<(Participant, String)> {
        let participant = Participant { id: ids::new_id(), survey_id: survey.to_owned() };
        let token = ids::new_secret();
        self.execute(sql!(
            "INSERT INTO participants (id, survey_id, secret_hash, simulated, created_at) VALUES ($1, $2, $3, $4, $5)",
            &participant.id,
            survey,
            ids::hash(&token),
            simulated,
            clock::now(),
        ))
        .await?;
        Ok((participant, token))
    }

    pub async fn participant_by_token(&self, token: &str) -> Result<Option<Participant>> {
        self.optional(sql!(
            "SELECT id, survey_id FROM participants WHERE secret_hash = $1",
            ids::hash(token)
        ))
        .await
    }
}

//! Consent, with the text that was agreed to.

use std::collections::HashMap;

use anyhow::Result;
use rankwise_wire::{ConsentText, script::Script};

use super::{Database, Participant, sql::sql};
use crate::support::{clock, ids};

impl Database {
    /// Every text that the survey has had, by version.
    pub async fn consent_texts(&self, survey: &str) -> Result<HashMap<String, String>> {
        let select = sql!("SELECT version, text FROM consent_texts WHERE survey_id = $1", survey);
        Ok(self.all::<(String, String)>(select).await?.into_iter().collect())
    }

    /// The first agreement stands. It overrides a refusal.
    pub async fn agree(&self, participant: &Participant, version: &str) -> Result<()> {
        let update = sql!(
            "UPDATE participants SET consent_version = $2, consented_at = $3, declined_at = NULL
             WHERE id = $1 AND consented_at IS NULL",
            &participant.id,
            version,
            clock::now(),
        );
        self.execute(update).await.map(drop)
    }

    /// False if they have agreed already.
    pub async fn decline(&self, participant: &Participant) -> Result<bool> {
        let update = sql!(
            "UPDATE participants SET declined_at = COALESCE(declined_at, $2)
             WHERE id = $1 AND consented_at IS NULL",
            &participant.id,
            clock::now(),
        );
        Ok(self.execute(update).await? > 0)
    }
}

pub fn consent_text(script: &Script) -> Option<ConsentText> {
    let text = Some(script.consent.clone()).filter(|text| !text.is_empty())?;
    Some(ConsentText { version: ids::hash(&text)[..12].to_owned(), text })
}

//! Nothing is asked of someone, or stored from them, until they have agreed.

use rankwise_wire::Conflict;

use super::ParticipantSession;
use crate::support::error::{Error, Result};

impl ParticipantSession {
    pub(super) fn lacks_consent(&self) -> bool {
        let asked =
            !self.survey.script.consent.is_empty() || self.participant.declined_at.is_some();
        asked && self.participant.consented_at.is_none()
    }

    pub(super) fn require_consent(&self) -> Result<()> {
        if self.lacks_consent() { Err(Error::Conflict(Conflict::ConsentNeeded)) } else { Ok(()) }
    }

    /// Someone who was under way when the survey began to ask for consent may go on, unless they
    /// have declined it.
    pub(super) fn require_no_refusal(&self) -> Result<()> {
        self.participant.declined_at.map_or(Ok(()), |_| self.require_consent())
    }

    /// `version` is that of the text which they read, which may have been edited since.
    pub async fn agree(&self, version: &str) -> Result<()> {
        if !self.app.db.consent_texts(&self.survey.id).await?.contains_key(version) {
            let message =
                "This survey has had no such consent text. Send the `version` from joining.";
            return Err(Error::invalid("version", message));
        }
        Ok(self.app.db.agree(&self.participant, version).await?)
    }

    pub async fn decline(&self) -> Result<()> {
        if self.lacks_consent() && self.app.db.decline(&self.participant, self.has_secret).await? {
            self.app.live.refresh_all(&self.survey);
            return Ok(());
        }
        Err(Error::Conflict(Conflict::AlreadyAnswered))
    }
}

//! The audit log. A change and its entry go into one transaction.

use anyhow::Result;
use rankwise_wire::{AuditEntry, Event};
use sqlx::FromRow;

use super::{
    Account, Database, Survey,
    sql::{Sql, sql},
    stored::Stored,
};
use crate::support::{clock, ids};

/// Who did what, and to what. `by` is `None` for a participant and for the command line.
pub struct NewAuditEntry<'a> {
    by: Option<&'a Account>,
    event: Event,
    survey: Option<&'a str>,
    subject: &'a str,
    detail: String,
}

impl<'a> NewAuditEntry<'a> {
    pub fn on_survey(by: Option<&'a Account>, event: Event, survey: &'a Survey) -> Self {
        Self { survey: Some(&survey.id), ..Self::on(by, event, &survey.title) }
    }

    /// `subject` is a data set's title, or an account's email address.
    pub fn on(by: Option<&'a Account>, event: Event, subject: &'a str) -> Self {
        Self { by, event, survey: None, subject, detail: String::new() }
    }

    /// The same, for the log of a survey that it affects.
    pub(super) fn also_on(&self, survey: &'a str) -> Self {
        Self { survey: Some(survey), detail: self.detail.clone(), ..*self }
    }

    /// It must hold nothing that a participant gave, since erasing them leaves the log alone.
    pub fn with(self, detail: impl Into<String>) -> Self {
        Self { detail: detail.into(), ..self }
    }

    pub(super) fn insert(self) -> Sql {
        sql!(
            "INSERT INTO audit_log (id, happened_at, email, event, survey_id, subject, detail)
             VALUES ($1, $2, $3, $4, $5, $6, $7)",
            ids::new_id_in_order(),
            clock::now(),
            self.by.map(|account| account.email.as_str()),
            self.event.name(),
            self.survey,
            self.subject,
            self.detail,
        )
    }
}

#[derive(FromRow)]
struct Row {
    id: String,
    happened_at: i64,
    email: Option<String>,
    #[sqlx(try_from = "Stored")]
    event: Event,
    subject: String,
    detail: String,
}

impl Database {
    pub async fn record(&self, entry: NewAuditEntry<'_>) -> Result<()> {
        self.execute(entry.insert()).await.map(drop)
    }

    /// One page, newest first, of a survey's entries or of everyone's. `before` is an entry's id.
    pub async fn audit_log(
        &self,
        survey: Option<&str>,
        before: Option<&str>,
    ) -> Result<Vec<AuditEntry>> {
        // Ids start with a digit.
        let (before, most) = (before.unwrap_or("z"), AuditEntry::PAGE);
        let select = match survey {
            Some(survey) => sql!(
                "SELECT * FROM audit_log WHERE survey_id = $3 AND id < $1 ORDER BY id DESC LIMIT $2",
                before,
                most,
                survey
            ),
            None => sql!(
                "SELECT * FROM audit_log WHERE id < $1 ORDER BY id DESC LIMIT $2",
                before,
                most
            ),
        };
        let entry = |Row { id, happened_at, email: by, event, subject, detail }| AuditEntry {
            id,
            at: clock::format(happened_at),
            by,
            event,
            subject,
            detail,
        };
        Ok(self.all(select).await?.into_iter().map(entry).collect())
    }
}

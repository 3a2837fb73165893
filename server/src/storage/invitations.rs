//! Links that let one colleague in: to a survey, or only to an account.

use anyhow::Result;
use rankwise_wire::{Event, Role};
use sqlx::FromRow;

use super::{
    Account, Database, NewAuditEntry, Survey,
    accounts::ACCOUNTS,
    members::{admit, role_of},
    sql::sql,
    stored::Stored,
};
use crate::support::{clock, ids};

const LIFETIME: i64 = 7 * clock::DAY;

#[derive(FromRow)]
pub struct Invitation {
    pub id: String,
    /// An email address.
    pub sender: String,
    pub survey_id: Option<String>,
    #[sqlx(try_from = "Stored")]
    pub role: Role,
    pub expires_at: i64,
}

pub enum Guest {
    Known(Account),
    New { email: String, password_hash: String },
}

/// An invitation stands only while its sender could send it again.
macro_rules! select_standing {
    ($rest:literal, $value:expr) => {
        sql!(
            concat!(
                "SELECT i.id, a.email AS sender, i.survey_id, i.role, i.expires_at
                 FROM invitations i JOIN accounts a ON a.id = i.sender_id
                 LEFT JOIN members m ON m.survey_id = i.survey_id AND m.account_id = a.id
                 WHERE i.expires_at > $1 AND NOT a.disabled
                   AND (m.role = 'owner' OR (i.survey_id IS NULL AND a.admin)) AND ",
                $rest
            ),
            clock::now(),
            $value
        )
    };
}

impl Database {
    /// Returns the secret.
    pub async fn invite(&self, sender: &Account, to: Option<(&Survey, Role)>) -> Result<String> {
        let secret = ids::new_secret();
        let (survey, role) =
            (to.map(|(survey, _)| survey.id.as_str()), to.unzip().1.unwrap_or_default());
        let insert = sql!(
            "INSERT INTO invitations (id, secret_hash, sender_id, survey_id, role, expires_at)
             VALUES ($1, $2, $3, $4, $5, $6)",
            ids::new_id(),
            ids::hash(&secret),
            &sender.id,
            survey,
            role.name(),
            clock::now() + LIFETIME,
        );
        let entry = audit_entry(sender, Event::Invited, to);
        self.execute_in(survey.unwrap_or(ACCOUNTS), [insert, entry.insert()]).await.map(|_| secret)
    }

    pub async fn invitation(&self, secret: &str) -> Result<Option<Invitation>> {
        self.optional(select_standing!("i.secret_hash = $2", ids::hash(secret))).await
    }

    /// To a survey, or with `None` to accounts alone. Oldest first.
    pub async fn invitations(&self, survey: Option<&str>) -> Result<Vec<Invitation>> {
        let survey = survey.unwrap_or_default();
        self.all(select_standing!(
            "COALESCE(i.survey_id, '') = $2 ORDER BY i.expires_at, i.id",
            survey
        ))
        .await
    }

    /// False if there is none such.
    pub async fn revoke_invitation(&self, survey: Option<&str>, id: &str) -> Result<bool> {
        let delete = sql!(
            "DELETE FROM invitations WHERE id = $1 AND COALESCE(survey_id, '') = $2",
            id,
            survey.unwrap_or_default()
        );
        Ok(self.execute(delete).await? > 0)
    }

    /// Uses it up. A member's role can only rise. `None` if somebody else was first, to the
    /// invitation or to the email address.
    pub async fn accept(
        &self,
        invitation: &Invitation,
        survey: Option<&Survey>,
        guest: Guest,
    ) -> Result<Option<Account>> {
        let mut transaction = self.begin(survey.map_or(ACCOUNTS, |survey| &survey.id)).await?;
        let used = transaction
            .execute(sql!("DELETE FROM invitations WHERE id = $1", &invitation.id))
            .await?;
        let account = match guest {
            Guest::Known(account) => Some(account),
            Guest::New { email, password_hash } => {
                let insert = sql!(
                    "INSERT INTO accounts (id, email, password_hash, admin, created_at)
                     VALUES ($1, $2, $3, FALSE, $4) ON CONFLICT DO NOTHING RETURNING *",
                    ids::new_id(),
                    email,
                    password_hash,
                    clock::now(),
                );
                transaction.optional(insert).await?
            }
        };
        let Some(account) = account.filter(|_| used > 0) else { return Ok(None) };
        let mut role = invitation.role;
        if let Some(survey) = survey {
            if let Some((held,)) =
                transaction.optional::<(Stored,)>(role_of(&survey.id, &account.id)).await?
            {
                role = role.max(held.try_into()?);
            }
            transaction.execute(admit(&survey.id, &account.id, role)).await?;
        }
        transaction
            .execute(audit_entry(&account, Event::Joined, survey.zip(Some(role))).insert())
            .await?;
        transaction.commit().await.map(|()| Some(account))
    }

    pub async fn delete_expired_invitations(&self) -> Result<()> {
        self.execute(sql!("DELETE FROM invitations WHERE expires_at <= $1", clock::now()))
            .await
            .map(drop)
    }
}

fn audit_entry<'a>(
    by: &'a Account,
    event: Event,
    to: Option<(&'a Survey, Role)>,
) -> NewAuditEntry<'a> {
    match to {
        Some((survey, role)) => {
            NewAuditEntry::on_survey(Some(by), event, survey).with(format!("as {}", role.name()))
        }
        None => NewAuditEntry::on(Some(by), event, "Accounts"),
    }
}

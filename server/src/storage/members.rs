//! Who may see and change a survey.

use anyhow::Result;
use rankwise_wire::{Member, Role};

use super::{
    Database, NewAuditEntry, Survey,
    sql::{Sql, sql},
    stored::Stored,
};

pub(super) fn role_of(survey: &str, account: &str) -> Sql {
    sql!("SELECT role FROM members WHERE survey_id = $1 AND account_id = $2", survey, account)
}

pub(super) fn admit(survey: &str, account: &str, role: Role) -> Sql {
    sql!(
        "INSERT INTO members (survey_id, account_id, role) VALUES ($1, $2, $3)
         ON CONFLICT (survey_id, account_id) DO UPDATE SET role = $3",
        survey,
        account,
        role.name(),
    )
}

impl Database {
    pub async fn role(&self, survey: &str, account: &str) -> Result<Option<Role>> {
        let found = self.optional(role_of(survey, account)).await?;
        found.map(|(role,): (Stored,)| role.try_into()).transpose()
    }

    /// By email address.
    pub async fn members(&self, survey: &Survey) -> Result<Vec<Member>> {
        let select = sql!(
            "SELECT a.id, a.email, m.role FROM members m JOIN accounts a ON a.id = m.account_id
             WHERE m.survey_id = $1 ORDER BY a.email",
            &survey.id
        );
        let member =
            |(id, email, role): (_, _, Stored)| Ok(Member { id, email, role: role.try_into()? });
        self.all(select).await?.into_iter().map(member).collect()
    }

    /// `None` removes the member. False if that would leave the survey without an owner who can
    /// sign in.
    pub async fn set_role(
        &self,
        survey: &Survey,
        account: &str,
        role: Option<Role>,
        entry: NewAuditEntry<'_>,
    ) -> Result<bool> {
        let change = match role {
            Some(role) => sql!(
                "UPDATE members SET role = $3 WHERE survey_id = $1 AND account_id = $2",
                &survey.id,
                account,
                role.name()
            ),
            None => sql!(
                "DELETE FROM members WHERE survey_id = $1 AND account_id = $2",
                &survey.id,
                account
            ),
        };
        let mut transaction = self.begin(&survey.id).await?;
        transaction.execute_all([change, entry.insert()]).await?;
        let owners = sql!(
            "SELECT a.id FROM members m JOIN accounts a ON a.id = m.account_id
             WHERE m.survey_id = $1 AND m.role = 'owner' AND NOT a.disabled",
            &survey.id
        );
        if transaction.optional::<(String,)>(owners).await?.is_none() {
            return Ok(false);
        }
        transaction.commit().await.map(|()| true)
    }

    /// `None` takes the public results page down.
    pub async fn set_public_code(
        &self,
        survey: &Survey,
        code: Option<&str>,
        entry: NewAuditEntry<'_>,
    ) -> Result<()> {
        let update = sql!("UPDATE surveys SET public_code = $2 WHERE id = $1", &survey.id, code);
        self.execute_in(&survey.id, [update, entry.insert()]).await.map(drop)
    }
}

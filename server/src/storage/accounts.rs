use anyhow::{Context, Result};

use super::{
    CredentialKind, Database, NewAuditEntry, account::Account, backend::Transaction, sql::sql,
};
use crate::support::{clock, ids};

/// The scope of transactions on accounts.
pub(super) const ACCOUNTS: &str = "accounts";

const ANY_PASSWORD: &str = "SELECT id FROM accounts WHERE password_hash IS NOT NULL LIMIT 1";

impl Database {
    pub async fn account(&self, id: &str) -> Result<Option<Account>> {
        self.optional(sql!("SELECT * FROM accounts WHERE id = $1", id)).await
    }

    pub async fn account_by_email(&self, email: &str) -> Result<Option<Account>> {
        self.optional(sql!("SELECT * FROM accounts WHERE email = $1", email)).await
    }

    /// Oldest first.
    pub async fn accounts(&self) -> Result<Vec<Account>> {
        self.all(sql!("SELECT * FROM accounts ORDER BY created_at, id")).await
    }

    /// Whether anybody can sign in.
    pub async fn has_passwords(&self) -> Result<bool> {
        Ok(self.optional::<(String,)>(sql!(ANY_PASSWORD)).await?.is_some())
    }

    /// The account with this address, made without a password if there is none.
    pub async fn ensure_account(&self, email: &str) -> Result<Account> {
        let mut transaction = self.begin(ACCOUNTS).await?;
        let account = upsert(&mut transaction, email, None).await?;
        transaction.commit().await?;
        Ok(account)
    }

    /// Uses up the first-run links. `None` if somebody else was first.
    pub async fn create_first_account(
        &self,
        email: &str,
        password_hash: &str,
    ) -> Result<Option<Account>> {
        let mut transaction = self.begin(ACCOUNTS).await?;
        let links = transaction
            .execute(sql!("DELETE FROM credentials WHERE kind = $1", CredentialKind::Setup.name()))
            .await?;
        if links == 0 || transaction.optional::<(String,)>(sql!(ANY_PASSWORD)).await?.is_some() {
            return Ok(None);
        }
        let account = upsert(&mut transaction, email, Some(password_hash)).await?;
        transaction.commit().await?;
        Ok(Some(account))
    }

    /// Ends the account's sessions and reset links, and any first-run link. Its API tokens stay.
    pub async fn set_password(
        &self,
        account: &str,
        password_hash: &str,
        entry: NewAuditEntry<'_>,
    ) -> Result<()> {
        let update =
            sql!("UPDATE accounts SET password_hash = $2 WHERE id = $1", account, password_hash);
        let revoke = sql!(
            "DELETE FROM credentials WHERE (account_id = $1 AND kind <> $2) OR kind = $3",
            account,
            CredentialKind::Api.name(),
            CredentialKind::Setup.name(),
        );
        self.execute_in(ACCOUNTS, [update, revoke, entry.insert()]).await.map(drop)
    }

    /// Stores its `admin` and `disabled`. False if that would leave no administrator.
    pub async fn set_standing(&self, account: &Account, entry: NewAuditEntry<'_>) -> Result<bool> {
        let &Account { ref id, admin, disabled, .. } = account;
        let mut transaction = self.begin(ACCOUNTS).await?;
        let steps = [
            sql!(
                "UPDATE accounts SET admin = $2, disabled = $3 WHERE id = $1",
                id,
                admin,
                disabled
            ),
            sql!("DELETE FROM credentials WHERE account_id = $1 AND $2", id, disabled),
            entry.insert(),
        ];
        transaction.execute_all(steps).await?;
        let remaining = sql!("SELECT id FROM accounts WHERE admin AND NOT disabled LIMIT 1");
        if transaction.optional::<(String,)>(remaining).await?.is_none() {
            return Ok(false);
        }
        transaction.commit().await.map(|()| true)
    }
}

/// The very first account is an administrator, and so is the one that is given the first password.
/// The account also takes over the demo, if that has no owner yet.
async fn upsert(
    transaction: &mut Transaction,
    email: &str,
    first_password_hash: Option<&str>,
) -> Result<Account> {
    let insert = sql!(
        "INSERT INTO accounts (id, email, password_hash, created_at, admin)
         VALUES ($1, $2, $3, $4, $3 IS NOT NULL OR NOT EXISTS (SELECT 1 FROM accounts))
         ON CONFLICT (email) DO UPDATE
         SET password_hash = COALESCE(accounts.password_hash, excluded.password_hash),
             admin = accounts.admin OR excluded.admin
         RETURNING *",
        ids::new_id(),
        email,
        first_password_hash,
        clock::now(),
    );
    let account: Account =
        transaction.optional(insert).await?.context("no account was returned")?;
    let take_over = sql!(
        "INSERT INTO members (survey_id, account_id, role) SELECT id, $1, 'owner' FROM surveys
         WHERE demo AND NOT EXISTS (SELECT 1 FROM members WHERE survey_id = surveys.id)",
        &account.id
    );
    transaction.execute(take_over).await?;
    Ok(account)
}

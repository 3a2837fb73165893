use anyhow::{Context, Result};
use sqlx::FromRow;

use super::{CredentialKind, Database, connection::Transaction, sql::sql};
use crate::{clock, ids};

#[derive(FromRow)]
pub struct Account {
    pub id: String,
    pub email: String,
    pub password_hash: Option<String>,
}

const ANY_PASSWORD: &str = "SELECT id FROM accounts WHERE password_hash IS NOT NULL LIMIT 1";

impl Database {
    pub async fn account_by_email(&self, email: &str) -> Result<Option<Account>> {
        self.optional(sql!("SELECT id, email, password_hash FROM accounts WHERE email = $1", email))
            .await
    }

    /// Whether anybody can sign in.
    pub async fn has_passwords(&self) -> Result<bool> {
        Ok(self.optional::<(String,)>(sql!(ANY_PASSWORD)).await?.is_some())
    }

    /// The account with this address, made without a password if there is none.
    pub async fn ensure_account(&self, email: &str) -> Result<Account> {
        let mut transaction = self.begin().await?;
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
        let mut transaction = self.begin().await?;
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

    /// Ends the account's sessions, and any first-run link. Its API tokens stay.
    pub async fn set_password(&self, account: &str, password_hash: &str) -> Result<()> {
        let mut transaction = self.begin().await?;
        let update =
            sql!("UPDATE accounts SET password_hash = $2 WHERE id = $1", account, password_hash);
        transaction.execute(update).await?;
        let revoke = sql!(
            "DELETE FROM credentials WHERE (account_id = $1 AND kind = $2) OR kind = $3",
            account,
            CredentialKind::Session.name(),
            CredentialKind::Setup.name(),
        );
        transaction.execute(revoke).await?;
        transaction.commit().await
    }

    pub async fn oldest_account(&self) -> Result<Option<Account>> {
        self.optional(sql!(
            "SELECT id, email, password_hash FROM accounts ORDER BY created_at LIMIT 1"
        ))
        .await
    }
}

/// The account also takes over the demo, if that has no owner yet.
async fn upsert(
    transaction: &mut Transaction,
    email: &str,
    password_hash: Option<&str>,
) -> Result<Account> {
    let insert = sql!(
        "INSERT INTO accounts (id, email, password_hash, created_at) VALUES ($1, $2, $3, $4)
         ON CONFLICT (email) DO UPDATE
         SET password_hash = COALESCE(accounts.password_hash, excluded.password_hash)
         RETURNING id, email, password_hash",
        ids::new_id(),
        email,
        password_hash,
        clock::now(),
    );
    let account: Account =
        transaction.optional(insert).await?.context("no account was returned")?;
    transaction
        .execute(sql!("UPDATE surveys SET owner_id = $1 WHERE owner_id IS NULL", &account.id))
        .await?;
    Ok(account)
}

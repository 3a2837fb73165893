//! Sessions, API tokens, and links that set a password: secrets that are shown once and stored as hashes.

use anyhow::Result;
use rankwise_wire::CredentialSummary;

use super::{Account, Database, sql::sql};
use crate::support::{clock, ids};

#[derive(Clone, Copy)]
pub enum CredentialKind {
    Session,
    Api,
    Setup,
    Reset,
}

impl CredentialKind {
    pub(super) fn name(self) -> &'static str {
        match self {
            Self::Session => "session",
            Self::Api => "api",
            Self::Setup => "setup",
            Self::Reset => "reset",
        }
    }

    /// In milliseconds; `None` for one that lasts until it is revoked.
    pub fn lifetime(self) -> Option<i64> {
        match self {
            Self::Session => Some(30 * clock::DAY),
            Self::Api => None,
            Self::Setup | Self::Reset => Some(clock::DAY),
        }
    }
}

impl Database {
    /// Returns the secret.
    pub async fn issue_credential(
        &self,
        kind: CredentialKind,
        account: Option<&str>,
        name: &str,
    ) -> Result<String> {
        let (secret, now) = (ids::new_secret(), clock::now());
        self.execute(sql!(
            "INSERT INTO credentials (id, kind, secret_hash, account_id, name, created_at, expires_at)
             VALUES ($1, $2, $3, $4, $5, $6, $7)",
            ids::new_id(),
            kind.name(),
            ids::hash(&secret),
            account,
            name,
            now,
            kind.lifetime().map(|lifetime| now + lifetime),
        ))
        .await?;
        Ok(secret)
    }

    pub async fn account_by_secret(
        &self,
        kind: CredentialKind,
        secret: &str,
    ) -> Result<Option<Account>> {
        self.optional(sql!(
            "SELECT a.* FROM credentials c JOIN accounts a ON a.id = c.account_id AND NOT a.disabled
             WHERE c.kind = $1 AND c.secret_hash = $2 AND (c.expires_at IS NULL OR c.expires_at > $3)",
            kind.name(),
            ids::hash(secret),
            clock::now(),
        ))
        .await
    }

    pub async fn is_setup_secret(&self, secret: &str) -> Result<bool> {
        let found = self.optional::<(String,)>(sql!(
            "SELECT id FROM credentials WHERE kind = $1 AND secret_hash = $2 AND expires_at > $3",
            CredentialKind::Setup.name(),
            ids::hash(secret),
            clock::now(),
        ));
        Ok(found.await?.is_some())
    }

    /// Newest first. `in_use` is the secret of the session that is asking.
    pub async fn credentials(
        &self,
        kind: CredentialKind,
        account: &str,
        in_use: &str,
    ) -> Result<Vec<CredentialSummary>> {
        let select = sql!(
            "SELECT id, name, created_at, secret_hash = $3 FROM credentials
             WHERE account_id = $1 AND kind = $2 ORDER BY created_at DESC",
            account,
            kind.name(),
            ids::hash(in_use),
        );
        let summary = |(id, name, created_at, is_in_use)| CredentialSummary {
            id,
            name,
            created_at,
            is_in_use,
        };
        Ok(self.all(select).await?.into_iter().map(summary).collect())
    }

    pub async fn revoke_by_id(&self, account: &str, id: &str) -> Result<()> {
        self.execute(sql!("DELETE FROM credentials WHERE account_id = $1 AND id = $2", account, id))
            .await
            .map(drop)
    }

    pub async fn revoke_by_secret(&self, secret: &str) -> Result<()> {
        self.execute(sql!("DELETE FROM credentials WHERE secret_hash = $1", ids::hash(secret)))
            .await
            .map(drop)
    }

    pub async fn delete_expired_credentials(&self) -> Result<()> {
        self.execute(sql!("DELETE FROM credentials WHERE expires_at <= $1", clock::now()))
            .await
            .map(drop)
    }
}

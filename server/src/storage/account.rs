//! Someone who can sign in.

use sqlx::FromRow;

#[derive(Clone, FromRow)]
pub struct Account {
    pub id: String,
    pub email: String,
    pub password_hash: Option<String>,
    pub admin: bool,
    pub disabled: bool,
    pub created_at: i64,
}

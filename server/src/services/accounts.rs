//! Email addresses, passwords, and the ways to an account.

use argon2::{
    Argon2,
    password_hash::{PasswordHasher, PasswordVerifier, phc::PasswordHash},
};
use rankwise_app::pages::MIN_PASSWORD_LENGTH;
use rankwise_wire::{Event, FieldError};

use crate::{
    state::App,
    storage::{Account, CredentialKind, Guest, NewAuditEntry},
    support::error::{Error, Result},
};

/// The longest address that mail can carry.
const MAX_EMAIL_LENGTH: usize = 254;

/// Trimmed and in lower case.
pub fn parse_email(text: &str) -> Result<String, FieldError> {
    let email = text.trim().to_lowercase();
    let has_parts =
        email.split_once('@').is_some_and(|(name, host)| !name.is_empty() && !host.is_empty());
    let is_plain = !email.contains(|c: char| c.is_whitespace() || c.is_control());
    if has_parts && is_plain && email.len() <= MAX_EMAIL_LENGTH {
        Ok(email)
    } else {
        Err(FieldError::new("email", "Give an email address such as name@example.org."))
    }
}

/// The path of a new first-run link, unless somebody can already sign in.
pub async fn first_run_path(app: &App) -> anyhow::Result<Option<String>> {
    if app.db.has_passwords().await? {
        return Ok(None);
    }
    Ok(Some(format!("/setup/{}", app.db.issue_credential(CredentialKind::Setup, None, "").await?)))
}

pub fn check_password(password: &str) -> Result<(), FieldError> {
    if password.chars().count() < MIN_PASSWORD_LENGTH {
        return Err(FieldError::new(
            "password",
            "That password is too short. A few words make a good one.",
        ));
    }
    Ok(())
}

pub fn hash_password(password: &str) -> anyhow::Result<String> {
    Ok(Argon2::default().hash_password(password.as_bytes())?.to_string())
}

/// Returns the address and the password's hash, or the faults of both.
async fn check_new(app: &App, email: &str, password: String) -> Result<(String, String)> {
    let email = match (parse_email(email), check_password(&password).err()) {
        (Ok(email), None) => email,
        (email, too_short) => {
            return Err(Error::Invalid(email.err().into_iter().chain(too_short).collect()));
        }
    };
    Ok((email, app.password_work.run(move || hash_password(&password)).await??))
}

pub async fn create_first(app: &App, email: &str, password: String) -> Result<Account> {
    let (email, hash) = check_new(app, email, password).await?;
    let account = app.db.create_first_account(&email, &hash).await?;
    account.ok_or(Error::Forbidden("The first account has been created already. Sign in instead."))
}

/// Someone with an invitation: an account's holder if the address has one, and otherwise new.
pub async fn identify_guest(app: &App, email: &str, password: String) -> Result<Guest> {
    if app.db.account_by_email(&parse_email(email).unwrap_or_default()).await?.is_some() {
        return verify(app, email, password).await.map(Guest::Known);
    }
    let (email, password_hash) = check_new(app, email, password).await?;
    Ok(Guest::New { email, password_hash })
}

/// It ends all their sessions.
pub async fn set_password(app: &App, account: &Account, password: String) -> Result<()> {
    let (_, hash) = check_new(app, &account.email, password).await?;
    let entry = NewAuditEntry::on(Some(account), Event::PasswordSet, &account.email);
    Ok(app.db.set_password(&account.id, &hash, entry).await?)
}

pub async fn verify(app: &App, email: &str, password: String) -> Result<Account> {
    let email = parse_email(email).map_err(|error| Error::Invalid(vec![error]))?;
    app.throttles.sign_ins_by_email.admit(&email)?;
    let account = app.db.account_by_email(&email).await?;
    let hash = account.as_ref().and_then(|account| account.password_hash.clone());
    let matches =
        app.password_work.run(move || password_matches(&password, hash.as_deref())).await?;
    match account.filter(|_| matches) {
        Some(account) if account.disabled => Err(Error::invalid(
            "email",
            "This account is disabled. Ask the server’s administrator.",
        )),
        Some(account) => Ok(account),
        None => Err(Error::invalid("password", "The email or the password is wrong.")),
    }
}

fn password_matches(password: &str, hash: Option<&str>) -> bool {
    match hash.and_then(|hash| PasswordHash::new(hash).ok()) {
        Some(hash) => Argon2::default().verify_password(password.as_bytes(), &hash).is_ok(),
        None => {
            // Takes as long as a real check, so that timing does not tell who has an account.
            _ = std::hint::black_box(Argon2::default().hash_password(password.as_bytes()));
            false
        }
    }
}

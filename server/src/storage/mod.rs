//! All the SQL, one topic to a file. Queries keep to what SQLite and PostgreSQL have in common;
//! only `connection` knows which of them is there.

mod accounts;
mod answers;
mod closing;
mod connection;
mod credentials;
mod jobs;
mod participants;
mod pictures;
mod sql;
mod surveys;
mod tasks;

pub use accounts::Account;
pub use answers::{AnswerRecord, Saved, StoredAnswer};
pub use closing::StopRules;
pub use connection::Database;
pub use credentials::CredentialKind;
pub use jobs::JobKey;
pub use participants::Participant;
pub use surveys::{Item, ItemSet, Survey};
pub use tasks::{Selection, StoredTask};

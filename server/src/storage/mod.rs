//! All the SQL, one topic to a file. Queries keep to what SQLite and PostgreSQL have in common;
//! only `connection` knows which of them is there.

mod accounts;
mod analyses;
mod answers;
mod closing;
mod connection;
mod consent;
mod credentials;
mod datasets;
mod decisions;
mod definitions;
mod items;
mod jobs;
mod links;
mod participants;
mod pictures;
mod progress;
mod responses;
mod sql;
mod stored;
mod surveys;
mod tasks;

pub use accounts::Account;
pub use analyses::StoredAnalysis;
pub use answers::{AnswerRecord, Saved, StoredAnswer};
pub use closing::StopRules;
pub use connection::Database;
pub use credentials::CredentialKind;
pub use jobs::{JobId, JobKey};
pub use links::Link;
pub use participants::{NewParticipant, Participant};
pub use progress::Progress;
pub use responses::{Authorship, ResponseRecord};
pub use surveys::{ItemSet, Survey};
pub use tasks::{Selection, StoredTask};

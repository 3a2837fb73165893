mod biased;
mod client;
mod files;
mod forms;
mod people;
mod quality;

use rankwise_app::wire::Joined;
use serde_json::json;
use sqlx::{Connection, SqliteConnection, sqlite::SqliteConnectOptions};
use tempfile::TempDir;

pub use self::{
    biased::{Biased, FAMILIAR, TOP_ROW},
    client::{Client, Reply},
    files::{png, unzip, zip},
    forms::Pages,
    people::{Respondent, TestSurvey},
    quality::field,
};
use crate::{
    accounts,
    app::{App, Settings},
    http,
    storage::{CredentialKind, Database},
};

pub const EMAIL: &str = "owner@example.org";
pub const PASSWORD: &str = "plums before pears";

pub struct TestApp {
    pub app: App,
    router: axum::Router,
    data: TempDir,
}

impl TestApp {
    pub async fn start() -> Self {
        Self::with(Settings::default()).await
    }

    pub async fn with(settings: Settings) -> Self {
        Self::open(TempDir::new().unwrap(), settings).await
    }

    async fn open(data: TempDir, settings: Settings) -> Self {
        let app = App::new(Database::open(data.path()).await.unwrap(), settings);
        Self { router: http::router(app.clone()).unwrap(), app, data }
    }

    /// A stranger at a second server, which shares nothing with this one but the database.
    pub async fn other_server(&self) -> Client {
        let app = App::new(Database::open(self.data.path()).await.unwrap(), Settings::default());
        Client::new(http::router(app).unwrap())
    }

    /// As another program would, until the result is dropped.
    pub async fn lock_database(&self) -> SqliteConnection {
        let options =
            SqliteConnectOptions::new().filename(self.data.path().join("rankwise.sqlite"));
        let mut connection = SqliteConnection::connect_with(&options).await.unwrap();
        sqlx::query("BEGIN IMMEDIATE").execute(&mut connection).await.unwrap();
        connection
    }

    pub fn stranger(&self) -> Client {
        Client::new(self.router.clone())
    }

    /// With an API token.
    pub async fn researcher(&self, email: &str) -> Client {
        self.stranger().bearing(&self.credential(CredentialKind::Api, email).await)
    }

    /// With a session cookie.
    pub async fn browser(&self, email: &str) -> Client {
        let secret = self.credential(CredentialKind::Session, email).await;
        self.stranger().with_header("cookie", &format!("rankwise_session={secret}"))
    }

    pub async fn setup_path(&self) -> String {
        accounts::first_run_path(&self.app).await.unwrap().expect("a first-run link")
    }

    /// An open survey that shows all its items at once.
    pub async fn publish(&self, names: &[&str]) -> TestSurvey {
        self.publish_with(names, json!({})).await
    }

    pub async fn publish_with(&self, names: &[&str], settings: serde_json::Value) -> TestSurvey {
        let survey = TestSurvey::draft(self.researcher(EMAIL).await, names, settings).await;
        survey.post("open").await.expect(200);
        survey
    }

    /// Returns the data set's id.
    pub async fn dataset(&self, file: impl Into<String>) -> String {
        let reply = self
            .researcher(EMAIL)
            .await
            .send("POST", "/api/v1/datasets?title=Earlier", file.into())
            .await;
        reply.expect(201).json()["id"].as_str().unwrap().to_owned()
    }

    pub async fn respondent(&self, survey: &TestSurvey) -> Respondent {
        join(self.stranger(), survey).await
    }

    async fn credential(&self, kind: CredentialKind, email: &str) -> String {
        let account = self.app.db.ensure_account(email).await.unwrap();
        self.app.db.issue_credential(kind, Some(&account.id), "test").await.unwrap()
    }
}

pub async fn join(stranger: Client, survey: &TestSurvey) -> Respondent {
    let joined: Joined =
        stranger.post(&survey.path("participants"), json!({})).await.expect(201).parse();
    Respondent(stranger.bearing(&joined.token))
}

/// `item 1`, `item 2`, …
pub fn numbered(count: usize) -> Vec<&'static str> {
    (1..=count).map(|number| &*format!("item {number}").leak()).collect()
}

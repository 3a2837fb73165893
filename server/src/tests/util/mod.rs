mod biased;
mod client;
mod files;
mod forms;
mod people;
mod quality;

use rankwise_wire::Joined;
use serde_json::json;
use sqlx::{
    AssertSqlSafe, Connection, Executor, PgConnection, SqliteConnection,
    sqlite::SqliteConnectOptions,
};
use tempfile::TempDir;
use url::Url;

pub use self::{
    biased::{Biased, FAMILIAR, TOP_ROW},
    client::{Client, Reply},
    files::{png, unzip, zip},
    forms::Pages,
    people::{Coder, Respondent, Row, TestSurvey},
    quality::field,
};
use crate::{
    http,
    services::accounts,
    state::{App, ServerConfig},
    storage::{CredentialKind, Database, Location},
    support::ids,
};

pub const EMAIL: &str = "owner@example.org";
pub const PASSWORD: &str = "plums before pears";

pub struct TestApp {
    pub app: App,
    pub router: axum::Router,
    pub location: Location,
    _folder: TempDir,
}

/// A new database, which lasts as long as the folder.
pub async fn fresh_location() -> (Location, TempDir) {
    let folder = TempDir::new().unwrap();
    let mut url = std::env::var("RANKWISE_TEST_POSTGRES").ok().map(|url| Url::parse(&url).unwrap());
    if let Some(url) = &mut url {
        let (mut server, name) =
            (PgConnection::connect(url.as_str()).await.unwrap(), ids::new_id());
        server.execute(AssertSqlSafe(format!("CREATE DATABASE {name}"))).await.unwrap();
        url.set_path(&name);
    }
    (Location { folder: folder.path().into(), url: url.map(String::from) }, folder)
}

impl TestApp {
    pub async fn start() -> Self {
        Self::with(ServerConfig::default()).await
    }

    pub async fn with(settings: ServerConfig) -> Self {
        Self::at(fresh_location().await, settings).await
    }

    pub async fn at((location, _folder): (Location, TempDir), settings: ServerConfig) -> Self {
        let app = App::new(Database::open(&location).await.unwrap(), settings);
        Self { router: http::router(app.clone()).unwrap(), app, location, _folder }
    }

    /// A stranger at a second server, which shares nothing with this one but the database.
    pub async fn other_server(&self) -> Client {
        let app = App::new(Database::open(&self.location).await.unwrap(), ServerConfig::default());
        Client::new(http::router(app).unwrap())
    }

    /// As another program would, until the result is dropped.
    pub async fn lock_database(&self) -> Box<dyn Send> {
        if let Some(url) = &self.location.url {
            let mut connection = PgConnection::connect(url).await.unwrap();
            connection.execute("BEGIN; LOCK TABLE answers IN EXCLUSIVE MODE").await.unwrap();
            return Box::new(connection);
        }
        let options =
            SqliteConnectOptions::new().filename(self.location.folder.join("rankwise.sqlite"));
        let mut connection = SqliteConnection::connect_with(&options).await.unwrap();
        connection.execute("BEGIN IMMEDIATE").await.unwrap();
        Box::new(connection)
    }

    /// Gives the account a role, by way of an invitation.
    pub async fn admit(&self, survey: &TestSurvey, email: &str, role: &str) {
        let browser = self.browser(email).await;
        browser.press(&format!("{}/accept", survey.invite(role).await), &[]).await.expect(303);
    }

    /// Sends a form with an email address and a password.
    pub async fn enter(&self, path: &str, email: &str, password: &str) -> Reply {
        self.stranger().submit(path, &[("email", email), ("password", password)]).await
    }

    /// With the session that the reply started.
    pub fn signed_in(&self, reply: &Reply) -> Client {
        self.stranger().with_header("cookie", reply.header("set-cookie").split(';').next().unwrap())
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

    /// An open survey in which people type their own items.
    pub async fn publish_open_ended(&self, mut settings: serde_json::Value) -> TestSurvey {
        for (name, value) in [
            ("task", json!("open-list")),
            ("question", json!("What troubles you?")),
            ("subset_size", json!(5)),
        ] {
            settings[name] = value;
        }
        self.publish_with(&[], settings).await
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

    /// With the parameters of a panel's link.
    pub async fn respondent_with(
        &self,
        survey: &TestSurvey,
        parameters: serde_json::Value,
    ) -> Respondent {
        let reply = self
            .stranger()
            .post(&survey.path("participants"), json!({ "parameters": parameters }))
            .await;
        Respondent(self.stranger().bearing(&reply.expect(201).parse::<Joined>().token))
    }

    pub async fn credential(&self, kind: CredentialKind, email: &str) -> String {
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

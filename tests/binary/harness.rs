//! The real binary on a free port, and simulated participants who reach it over HTTP.

use std::{
    io::{BufRead, BufReader},
    path::Path,
    process::{Child, Command, Stdio},
};

use rand::Rng;
use rankwise_engine::{ItemId, sample_ranking};
use serde_json::{Value, json};
use ureq::{Agent, http::Request};

pub fn rankwise() -> Command {
    Command::new(env!("CARGO_BIN_EXE_rankwise"))
}

/// Killed without warning when dropped.
pub struct Server {
    pub process: Child,
    origin: String,
    token: String,
    agent: Agent,
}

impl Server {
    pub fn start(data: &Path) -> Self {
        Self::start_with(data, &["--rate-limit", "off"])
    }

    pub fn start_with(data: &Path, options: &[&str]) -> Self {
        let mut serve = rankwise();
        serve
            .arg("serve")
            .args(options)
            .arg("--data")
            .arg(data)
            .env("RANKWISE_LISTEN", "127.0.0.1:0");
        let mut process = serve.stdout(Stdio::piped()).spawn().unwrap();
        let greeting =
            BufReader::new(process.stdout.take().unwrap()).lines().next().unwrap().unwrap();
        let admin = rankwise()
            .args(["admin", "token", "--email", "owner@example.org", "--data"])
            .arg(data)
            .output();
        Self {
            process,
            origin: greeting.rsplit(' ').next().unwrap().to_owned(),
            token: String::from_utf8(admin.unwrap().stdout).unwrap().trim_end().to_owned(),
            agent: Agent::config_builder().proxy(None).build().into(),
        }
    }

    /// Returns the status: 303 for a success.
    pub fn sign_in(&self, email: &str, password: &str, forwarded_for: &str) -> u16 {
        let request = self.agent.post(format!("{}/sign-in", self.origin));
        let request = request.config().max_redirects(0).http_status_as_error(false).build();
        let form = [("email", email), ("password", password)];
        request.header("x-forwarded-for", forwarded_for).send_form(form).unwrap().status().as_u16()
    }

    /// Opens a survey whose items are named 0, 1, 2, … and returns its id.
    pub fn publish(&self, items: usize, subset_size: usize, strategy: &str) -> String {
        let items: Vec<Value> =
            (0..items).map(|index| json!({ "name": index.to_string() })).collect();
        let request = json!({ "title": "Simulated", "items": items, "subset_size": subset_size, "strategy": strategy });
        let id = text(&self.json("POST", "surveys", &self.token, request)["id"]).to_owned();
        self.json("POST", &format!("surveys/{id}/open"), &self.token, json!({}));
        id
    }

    /// Joins, and returns the token and the task.
    pub fn arrive(&self, survey: &str) -> (String, Value) {
        let token = text(
            &self.json("POST", &format!("surveys/{survey}/participants"), "", json!({}))["token"],
        )
        .to_owned();
        let task = self.json("POST", "task", &token, json!({}));
        (token, task)
    }

    /// Ranks the task's items by a Plackett-Luce draw from `log_worths`.
    pub fn answer(&self, (token, task): &(String, Value), log_worths: &[f64], rng: &mut impl Rng) {
        let items = task["items"].as_array().unwrap();
        let shown: Vec<ItemId> = items.iter().map(|item| ItemId::new(index_of(item))).collect();
        let id =
            |ranked: ItemId| &items[shown.iter().position(|&item| item == ranked).unwrap()]["id"];
        let order: Vec<&Value> =
            sample_ranking(&shown, log_worths, rng).into_iter().map(id).collect();
        self.json(
            "PUT",
            &format!("tasks/{}/response", text(&task["id"])),
            token,
            json!({ "order": order }),
        );
    }

    /// One participant, who keeps the start order. Returns the task once its answer is
    /// acknowledged, or `None` if the server goes away.
    pub fn try_to_take_part(&self, survey: &str) -> Option<String> {
        let send = |method, path: &str, token: &str, body: Value| {
            let reply = match self.try_bytes(method, path, token, body.to_string()) {
                Err(ureq::Error::StatusCode(status)) => panic!("{path} gave {status}"),
                reply => reply.ok()?,
            };
            Some(serde_json::from_slice::<Value>(&reply).unwrap())
        };
        let joined = send("POST", &format!("surveys/{survey}/participants"), "", json!({}))?;
        let task = send("POST", "task", text(&joined["token"]), json!({}))?;
        let order: Vec<_> = task["items"].as_array()?.iter().map(|item| &item["id"]).collect();
        let id = text(&task["id"]);
        send(
            "PUT",
            &format!("tasks/{id}/response"),
            text(&joined["token"]),
            json!({ "order": order }),
        )?;
        Some(id.to_owned())
    }

    pub fn read(&self, survey: &str, part: &str) -> String {
        self.request("GET", &format!("surveys/{survey}/{part}"), &self.token, String::new())
    }

    /// Uploads rankings, and returns one of the data set's downloads.
    pub fn export_of(&self, rankings: String, file: &str) -> Vec<u8> {
        let made: Value =
            serde_json::from_str(&self.request("POST", "datasets", &self.token, rankings)).unwrap();
        self.bytes(
            "GET",
            &format!("datasets/{}/export/{file}", text(&made["id"])),
            &self.token,
            String::new(),
        )
    }

    pub fn download(&self, survey: &str, file: &str) -> Vec<u8> {
        self.bytes("GET", &format!("surveys/{survey}/export/{file}"), &self.token, String::new())
    }

    fn json(&self, method: &str, path: &str, token: &str, body: Value) -> Value {
        serde_json::from_str(&self.request(method, path, token, body.to_string())).unwrap()
    }

    fn request(&self, method: &str, path: &str, token: &str, body: String) -> String {
        String::from_utf8(self.bytes(method, path, token, body)).unwrap()
    }

    fn bytes(&self, method: &str, path: &str, token: &str, body: String) -> Vec<u8> {
        self.try_bytes(method, path, token, body).unwrap()
    }

    fn try_bytes(
        &self,
        method: &str,
        path: &str,
        token: &str,
        body: String,
    ) -> Result<Vec<u8>, ureq::Error> {
        let request =
            Request::builder().method(method).uri(format!("{}/api/v1/{path}", self.origin));
        let request =
            request.header("authorization", format!("Bearer {token}")).body(body).unwrap();
        self.agent.run(request)?.body_mut().with_config().limit(u64::MAX).read_to_vec()
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        _ = self.process.kill();
        _ = self.process.wait();
    }
}

pub fn index_of(item: &Value) -> usize {
    text(&item["name"]).parse().unwrap()
}

fn text(value: &Value) -> &str {
    value.as_str().unwrap()
}

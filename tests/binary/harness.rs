//! The real binary on a free port, and simulated participants who reach it over HTTP.

use std::{
    fs,
    io::{BufRead, BufReader},
    path::Path,
    process::{Child, Command, Stdio},
};

use rand::Rng;
use rankwise_engine::{ItemId, sample_ranking};
use serde_json::{Value, json};
use ureq::{Agent, http::Request};

pub const OWNER: &str = "owner@example.org";

pub fn rankwise() -> Command {
    Command::new(env!("CARGO_BIN_EXE_rankwise"))
}

/// Killed without warning when dropped.
pub struct Server {
    pub process: Child,
    pub origin: String,
    /// An API token of the owner's.
    pub token: String,
    /// What it printed on starting.
    pub greeting: Vec<String>,
    agent: Agent,
}

impl Server {
    pub fn start(data: &Path) -> Self {
        Self::start_with(data, &["--rate-limit", "off"])
    }

    pub fn start_with(data: &Path, options: &[&str]) -> Self {
        Self::start_by(rankwise(), ["--data", data.to_str().unwrap()], options)
    }

    pub fn on_postgres(url: &str) -> Self {
        Self::start_by(rankwise(), ["--database", url], &["--rate-limit", "off"])
    }

    pub fn start_by(mut program: Command, storage: [&str; 2], options: &[&str]) -> Self {
        program.arg("serve").args(options).args(storage).env("RANKWISE_LISTEN", "127.0.0.1:0");
        program.env("RANKWISE_LOG_LEVEL", "warn");
        let mut process = program.stdout(Stdio::piped()).spawn().unwrap();
        let mut lines = BufReader::new(process.stdout.take().unwrap()).lines();
        let mut greeting = Vec::<String>::new();
        while !greeting.last().is_some_and(|it| it.contains("/setup/") || it.contains("/sign-in")) {
            greeting.push(lines.next().expect("the server starts").unwrap());
        }
        let admin = rankwise().args(["admin", "token", "--email", OWNER]).args(storage).output();
        let agent = Agent::config_builder().proxy(None).http_status_as_error(false);
        Self {
            process,
            origin: greeting[0].rsplit(' ').next().unwrap().to_owned(),
            token: String::from_utf8(admin.unwrap().stdout).unwrap().trim_end().to_owned(),
            greeting,
            agent: agent
                .max_idle_connections(500)
                .max_idle_connections_per_host(500)
                .build()
                .into(),
        }
    }

    pub fn signal(&self, name: &str) {
        let kill = format!("kill -{name} {}", self.process.id());
        assert!(Command::new("sh").args(["-c", &kill]).status().unwrap().success());
    }

    /// The status and the body of any address.
    pub fn fetch(&self, address: &str) -> (u16, String) {
        let mut reply = self.agent.get(address).call().unwrap();
        (reply.status().as_u16(), reply.body_mut().read_to_string().unwrap())
    }

    /// Peak resident memory in MB. Needs Linux.
    pub fn peak_memory(&self) -> f64 {
        let status = fs::read_to_string(format!("/proc/{}/status", self.process.id())).unwrap();
        let peak = status.lines().find_map(|line| line.strip_prefix("VmHWM:")).unwrap();
        peak.trim().trim_end_matches(" kB").parse::<f64>().unwrap() * 1.024 / 1000.0
    }

    /// Returns the status: 303 for a success.
    pub fn sign_in(&self, email: &str, password: &str, forwarded_for: &str) -> u16 {
        let request = self.agent.post(format!("{}/sign-in", self.origin));
        let request = request.config().max_redirects(0).build();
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
        self.json("PUT", &response_path(task), token, draw_answer(task, log_worths, rng));
    }

    /// One participant, who keeps the start order. Returns the task once its answer is
    /// acknowledged, or `None` if the server goes away or says that its database has.
    pub fn try_to_take_part(&self, survey: &str) -> Option<String> {
        let send = |method, path: &str, token: &str, body| match self
            .try_json(method, path, token, body)
        {
            Err(Failure::Status(status, detail)) if status != 503 => {
                panic!("{path} gave {status}: {detail}")
            }
            reply => reply.ok(),
        };
        let joined = send("POST", &format!("surveys/{survey}/participants"), "", json!({}))?;
        let task = send("POST", "task", text(&joined["token"]), json!({}))?;
        send("PUT", &response_path(&task), text(&joined["token"]), unmoved(&task))?;
        Some(text(&task["id"]).to_owned())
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

    pub fn json(&self, method: &str, path: &str, token: &str, body: Value) -> Value {
        self.try_json(method, path, token, body).unwrap()
    }

    pub fn try_json(
        &self,
        method: &str,
        path: &str,
        token: &str,
        body: Value,
    ) -> Result<Value, Failure> {
        let reply = self.try_bytes(method, path, token, body.to_string())?;
        Ok(if reply.is_empty() { Value::Null } else { serde_json::from_slice(&reply).unwrap() })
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
    ) -> Result<Vec<u8>, Failure> {
        let request =
            Request::builder().method(method).uri(format!("{}/api/v1/{path}", self.origin));
        let request =
            request.header("authorization", format!("Bearer {token}")).body(body).unwrap();
        let mut reply = self.agent.run(request).map_err(|_| Failure::NoReply)?;
        let body = reply
            .body_mut()
            .with_config()
            .limit(u64::MAX)
            .read_to_vec()
            .map_err(|_| Failure::NoReply)?;
        match reply.status() {
            status if status.is_success() => Ok(body),
            status => Err(Failure::Status(status.as_u16(), String::from_utf8_lossy(&body).into())),
        }
    }
}

#[derive(Debug)]
pub enum Failure {
    Status(u16, String),
    NoReply,
}

pub fn response_path(task: &Value) -> String {
    format!("tasks/{}/response", text(&task["id"]))
}

/// The answer that keeps the start order.
pub fn unmoved(task: &Value) -> Value {
    json!({ "order": task["items"].as_array().unwrap().iter().map(|item| &item["id"]).collect::<Vec<_>>() })
}

pub fn draw_answer(task: &Value, log_worths: &[f64], rng: &mut impl Rng) -> Value {
    let items = task["items"].as_array().unwrap();
    let shown: Vec<ItemId> = items.iter().map(|item| ItemId::new(index_of(item))).collect();
    let id = |ranked: ItemId| &items[shown.iter().position(|&item| item == ranked).unwrap()]["id"];
    json!({ "order": sample_ranking(&shown, log_worths, rng).into_iter().map(id).collect::<Vec<_>>() })
}

/// One column of a download, a value for each ranking. No cell may hold a comma.
pub fn column_of<'a>(download: &'a str, name: &str) -> Vec<&'a str> {
    let mut rows = download.lines().map(|row| row.split(',').collect::<Vec<_>>());
    let column = rows
        .next()
        .unwrap()
        .iter()
        .position(|it| it.trim_start_matches('\u{feff}') == name)
        .unwrap();
    rows.filter(|row| row[2] == "1").map(|row| row[column]).collect()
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

pub fn text(value: &Value) -> &str {
    value.as_str().unwrap()
}

//! Logs and metrics.

use std::fs::{self, File};

use serde_json::{Value, json};
use tempfile::TempDir;

use crate::harness::{OWNER, Server, rankwise, response_path, text, unmoved};

#[test]
fn logs_and_metrics_tell_what_happened_and_nothing_about_anyone() {
    let data = TempDir::new().unwrap();
    let (mut program, log) = (rankwise(), data.path().join("log"));
    program.stderr(File::create(&log).unwrap());
    let options =
        ["--log-format", "json", "--log-level", "trace", "--metrics-listen", "127.0.0.1:0"];
    let server = Server::start_by(program, ["--data", data.path().to_str().unwrap()], &options);
    let survey = server.publish(4, 3, "whole-order");
    let (token, task) = server.arrive(&survey);
    server
        .try_json("PUT", &response_path(&task), &token, json!({ "order": ["hush"] }))
        .unwrap_err();
    for _ in 0..2 {
        server.json("PUT", &response_path(&task), &token, unmoved(&task));
    }
    server.fetch(&format!("{}/s/{survey}?visit={token}&PROLIFIC_PID=hush", server.origin));
    server.fetch(&format!("{}/hush", server.origin));
    server.sign_in(OWNER, "hush", "192.0.2.7");
    let setup = server.greeting.last().unwrap().rsplit(' ').next().unwrap();
    server.fetch(setup);

    assert_eq!(server.fetch(&format!("{}/metrics", server.origin)).0, 404);
    let metrics = server.fetch(server.greeting[1].rsplit(' ').next().unwrap()).1;
    for line in [
        "rankwise_answers_total 1",
        "rankwise_fallbacks_total 0",
        "rankwise_tasks_total{strategy=\"whole-order\"} 1",
        "rankwise_request_seconds_count{method=\"PUT\",route=\"/api/v1/tasks/{id}/response\",status=\"200\"} 2",
    ] {
        assert!(metrics.lines().any(|it| it == line), "{line} in {metrics}");
    }
    let log = fs::read_to_string(log).unwrap();
    let lines: Vec<Value> = log.lines().map(|line| serde_json::from_str(line).unwrap()).collect();
    assert!(lines.iter().any(|line| line["route"] == "/s/{id}" && line["status"] == 200));

    let (item, link) = (text(&task["items"][0]["id"]), setup.rsplit('/').next().unwrap());
    for secret in [&token, &server.token, item, link, OWNER, "hush", "127.0.0.1", "192.0.2.7"] {
        assert!(!log.contains(secret) && !metrics.contains(secret), "{secret}");
    }
}

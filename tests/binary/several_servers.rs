//! Two servers on one PostgreSQL.

use std::{
    collections::BTreeSet,
    io::{BufRead, BufReader},
    path::Path,
    process::Output,
    sync::{
        Mutex,
        atomic::{AtomicBool, Ordering},
    },
    thread,
    time::Duration,
};

use serde_json::{Value, json};
use tempfile::TempDir;

use crate::{
    cluster::Cluster,
    durability::{SHOWN, assert_holds_once},
    fit::refusal,
    harness::{Failure, OWNER, Server, index_of, rankwise, response_path, text, unmoved},
};

fn two_servers(cluster: &Cluster) -> [Server; 2] {
    // At once, so that both find the database empty.
    all_at_once(2, |_| Server::on_postgres(&cluster.url)).try_into().ok().unwrap()
}

fn all_at_once<T: Send>(count: usize, act: impl Fn(usize) -> T + Sync) -> Vec<T> {
    thread::scope(|scope| {
        let threads: Vec<_> = (0..count)
            .map(|index| {
                let act = &act;
                scope.spawn(move || act(index))
            })
            .collect();
        threads.into_iter().map(|thread| thread.join().unwrap()).collect()
    })
}

#[track_caller]
pub fn eventually(mut holds: impl FnMut() -> bool) {
    let held = (0..1200).any(|_| {
        thread::sleep(Duration::from_millis(100));
        holds()
    });
    assert!(held);
}

#[test]
fn no_answer_is_lost_when_a_server_is_killed_and_the_database_crashes() {
    let cluster = Cluster::start();
    let servers = two_servers(&cluster);
    let survey = servers[0].publish(12, SHOWN, "whole-order");
    let (acknowledged, is_over) = (Mutex::new(Vec::new()), AtomicBool::new(false));
    let more_come = || {
        let before = acknowledged.lock().unwrap().len();
        eventually(|| acknowledged.lock().unwrap().len() > before + 20);
    };
    let readiness = || servers[1].fetch(&format!("{}/readyz", servers[1].origin)).0;

    thread::scope(|scope| {
        let faults = scope.spawn(|| {
            more_come();
            servers[0].signal("KILL");
            more_come();
            cluster.tell("stop").unwrap();
            assert_eq!(readiness(), 503);
            cluster.tell("start").unwrap();
            more_come();
        });
        for server in servers.iter().cycle().take(6) {
            scope.spawn(|| {
                while !is_over.load(Ordering::Relaxed) {
                    match server.try_to_take_part(&survey) {
                        Some(task) => acknowledged.lock().unwrap().push(task),
                        None => thread::sleep(Duration::from_millis(50)),
                    }
                }
            });
        }
        let outcome = faults.join();
        is_over.store(true, Ordering::Relaxed);
        outcome.unwrap();
    });
    eventually(|| readiness() == 200);
    let acknowledged = acknowledged.into_inner().unwrap();
    assert_holds_once(&servers[1], &survey, &acknowledged);
    assert_holds_once(&Server::on_postgres(&cluster.url), &survey, &acknowledged);
}

fn shown(task: &Value) -> Vec<usize> {
    task["items"].as_array().unwrap().iter().map(index_of).collect()
}

#[test]
fn rounds_leases_and_quotas_hold_across_servers() {
    let cluster = Cluster::start();
    let servers = two_servers(&cluster);
    let answer_elsewhere = |index: usize, (token, task): &(String, Value)| {
        servers[1 - index % 2].json("PUT", &response_path(task), token, unmoved(task));
    };
    for strategy in ["method-1", "method-2", "method-3"] {
        let survey = servers[0].publish(36, 6, strategy);
        for round in 0..4 {
            let visits = all_at_once(6, |index| servers[index % 2].arrive(&survey));
            let items: BTreeSet<_> = visits.iter().flat_map(|(_, task)| shown(task)).collect();
            assert_eq!(items.len(), 36, "round {round} of {strategy} shows each item once");
            all_at_once(6, |index| answer_elsewhere(index, &visits[index]));
        }
    }

    let survey = servers[0].publish(36, 6, "d-optimal");
    let held: Vec<_> = (0..6).map(|index| servers[index % 2].arrive(&survey)).collect();
    assert_eq!(held.iter().flat_map(|(_, task)| shown(task)).collect::<BTreeSet<_>>().len(), 36);

    let stop = json!({ "participants": 6 });
    servers[1].json("PUT", &format!("surveys/{survey}/stop"), &servers[0].token, stop);
    // Each answer goes to both servers.
    all_at_once(12, |index| answer_elsewhere(index, &held[index / 2]));
    for server in &servers {
        let state = server.json("GET", &format!("surveys/{survey}"), &server.token, json!({}));
        assert_eq!(
            json!([state["closed_by"], state["completed"], state["answers"]]),
            json!(["participants", 6, 6])
        );
        let late =
            server.try_json("POST", &format!("surveys/{survey}/participants"), "", json!({}));
        assert!(matches!(late, Err(Failure::Status(409, _))));
    }
}

#[test]
fn dashboards_and_jobs_follow_what_happens_on_another_server() {
    let cluster = Cluster::start();
    let [here, there] = two_servers(&cluster);
    let survey = here.publish(12, SHOWN, "whole-order");
    let password = rankwise()
        .args(["admin", "password", "--email", OWNER, "--database", &cluster.url])
        .output();
    let password = String::from_utf8(password.unwrap().stdout).unwrap();
    let agent: ureq::Agent = ureq::Agent::config_builder()
        .proxy(None)
        .max_redirects(0)
        .timeout_global(Some(Duration::from_secs(120)))
        .build()
        .into();
    let form = [("email", OWNER), ("password", password.trim_end())];
    let session = agent.post(format!("{}/sign-in", there.origin)).send_form(form).unwrap();
    let cookie = session.headers()["set-cookie"].to_str().unwrap().split(';').next().unwrap();
    let events =
        agent.get(format!("{}/surveys/{survey}/events", here.origin)).header("cookie", cookie);
    let mut events = BufReader::new(events.call().unwrap().into_body().into_reader()).lines();
    assert!(events.any(|line| line.unwrap().contains("No answers yet")));
    (0..30).for_each(|_| _ = there.try_to_take_part(&survey).unwrap());
    assert!(events.any(|line| line.unwrap().contains("<dt>Answers</dt><dd>30</dd>")));

    let settings = json!({ "model": "benter", "bootstrap": 10_000 });
    let job = there.json("POST", &format!("surveys/{survey}/analyses"), &there.token, settings);
    let state = || {
        here.json("GET", &format!("analyses/{}", text(&job["id"])), &here.token, json!({}))["state"]
            .clone()
    };
    assert_eq!(state(), "running");
    drop(there);
    eventually(|| state() == "interrupted");
}

#[test]
fn a_backup_goes_from_sqlite_to_postgres_and_back() {
    let (cluster, root) = (Cluster::start(), TempDir::new().unwrap());
    let run = |command: &str, file: &str, storage: [&str; 2]| -> Output {
        rankwise().args([command, file]).args(storage).current_dir(&root).output().unwrap()
    };
    let (postgres, folder) =
        (["--database", cluster.url.as_str()], |name: &str| root.path().join(name));
    let download = |server: &Server, survey| server.read(survey, "export/rankings.csv");
    let first = Server::start(&folder("first"));
    let survey = first.publish(12, SHOWN, "whole-order");
    let mut tasks: Vec<_> = (0..300).map(|_| first.try_to_take_part(&survey).unwrap()).collect();
    assert!(refusal(run("backup", "none", postgres)).contains("holds no data"));
    assert!(run("backup", "of-sqlite", ["--data", "first"]).status.success());

    assert!(run("restore", "of-sqlite", postgres).status.success());
    let second = Server::on_postgres(&cluster.url);
    assert_eq!(download(&second, &survey), download(&first, &survey));
    tasks.push(second.try_to_take_part(&survey).unwrap());
    assert!(refusal(run("restore", "of-sqlite", postgres)).contains("stop it first"));
    assert!(run("backup", "of-postgres", postgres).status.success());
    drop(second);

    assert!(run("restore", "of-postgres", ["--data", "third"]).status.success());
    assert_holds_once(&Server::start(&folder("third")), &survey, &tasks);

    // SQLite takes text for a number, so this backup is sound until half of it has been copied.
    spoil(&folder("of-sqlite"), "UPDATE answers SET moves = 'many'");
    eventually(|| refusal(run("restore", "of-sqlite", postgres)).contains("in the table answers"));
    assert_holds_once(&Server::on_postgres(&cluster.url), &survey, &tasks);
}

fn spoil(backup: &Path, statement: &'static str) {
    use sqlx::{Connection, SqliteConnection, sqlite::SqliteConnectOptions};
    tokio::runtime::Runtime::new().unwrap().block_on(async {
        let mut file =
            SqliteConnection::connect_with(&SqliteConnectOptions::new().filename(backup))
                .await
                .unwrap();
        sqlx::query(statement).execute(&mut file).await.unwrap();
        file.close().await.unwrap();
    });
}

//! Kills under load, backups and restores.

use std::{collections::HashMap, fs, iter, path::Path, process::Output, thread, time::Duration};

use rand::{RngExt, SeedableRng, rngs::StdRng};
use serde_json::Value;

use crate::{
    fit::{fit_json, refusal},
    harness::{Server, rankwise},
};

pub const SHOWN: usize = 5;
const CLIENTS: usize = 6;

pub fn run(command: &str, file: &Path, data: &Path) -> Output {
    rankwise().arg(command).arg(file).arg("--data").arg(data).output().unwrap()
}

/// Participants keep coming until the server goes, which it does after `meanwhile`. Returns the
/// tasks whose answers were acknowledged.
fn under_load(server: Server, survey: &str, signal: &str, meanwhile: impl FnOnce()) -> Vec<String> {
    thread::scope(|scope| {
        let client = || iter::from_fn(|| server.try_to_take_part(survey)).collect::<Vec<_>>();
        let first = server.try_to_take_part(survey).unwrap();
        let clients = [(); CLIENTS].map(|()| scope.spawn(client));
        meanwhile();
        server.signal(signal);
        clients.into_iter().flat_map(|client| client.join().unwrap()).chain([first]).collect()
    })
}

/// Also that every stored answer is whole, and that the live model is the fit of them all.
#[track_caller]
pub fn assert_holds_once(server: &Server, survey: &str, tasks: &[String]) {
    let download = server.read(survey, "export/rankings.csv");
    let mut rows = HashMap::<_, usize>::new();
    download
        .lines()
        .skip(1)
        .for_each(|row| *rows.entry(row.split(',').next().unwrap()).or_default() += 1);
    assert!(tasks.iter().all(|task| rows.contains_key(task.as_str())));
    assert!(rows.values().all(|&count| count == SHOWN));

    let live: Value = serde_json::from_str(&server.read(survey, "estimates")).unwrap();
    assert_eq!(live["rankings"], rows.len());
    let likelihood = |report: &Value| report["log_likelihood"].as_f64().unwrap();
    assert!((likelihood(&live) - likelihood(&fit_json(&download, &[]))).abs() < 1e-4);
}

#[test]
fn no_acknowledged_answer_is_lost_to_a_kill_or_a_stop_under_load() {
    let (data, mut rng) = (tempfile::tempdir().unwrap(), StdRng::seed_from_u64(1));
    let survey = Server::start(data.path()).publish(12, SHOWN, "whole-order");
    let mut acknowledged = Vec::new();
    for signal in ["KILL", "KILL", "KILL", "TERM"].repeat(5) {
        let pause = || thread::sleep(Duration::from_millis(rng.random_range(0..250)));
        acknowledged.extend(under_load(Server::start(data.path()), &survey, signal, pause));
    }
    assert_holds_once(&Server::start(data.path()), &survey, &acknowledged);
}

#[test]
fn a_backup_taken_under_load_restores_elsewhere_and_over_later_data() {
    let root = tempfile::tempdir().unwrap();
    let [data, elsewhere, file] =
        ["data", "elsewhere", "backup"].map(|name| root.path().join(name));
    let server = Server::start(&data);
    let survey = server.publish(12, SHOWN, "whole-order");
    let before: Vec<_> = (0..20).map(|_| server.try_to_take_part(&survey).unwrap()).collect();
    let mut outputs = Vec::new();
    let later = under_load(server, &survey, "KILL", || {
        outputs.extend(["backup", "backup", "restore"].map(|command| run(command, &file, &data)));
    });
    assert!(refusal(outputs.pop().unwrap()).contains("stop it first"));
    assert!(refusal(outputs.pop().unwrap()).contains("exists already"));
    assert!(outputs[0].status.success());

    assert!(run("restore", &file, &elsewhere).status.success());
    let said = String::from_utf8(run("restore", &file, &data).stdout).unwrap();
    let [copy, original] = [&elsewhere, &data].map(|folder| Server::start(folder));
    assert_holds_once(&copy, &survey, &before);
    assert_eq!(
        copy.read(&survey, "export/rankings.csv"),
        original.read(&survey, "export/rankings.csv")
    );
    let replaced = said.trim_end().trim_end_matches('.').split_once(" are in ").unwrap().1;
    assert_holds_once(&Server::start(replaced.as_ref()), &survey, &later);
}

#[test]
fn a_bad_backup_is_refused_and_changes_nothing() {
    let root = tempfile::tempdir().unwrap();
    let [data, file] = ["data", "backup"].map(|name| root.path().join(name));
    assert!(refusal(run("backup", &file, &data)).contains("holds no data"));
    let server = Server::start(&data);
    let survey = server.publish(12, SHOWN, "random");
    let task = server.try_to_take_part(&survey).unwrap();
    drop(server);
    assert!(run("backup", &file, &data).status.success());

    let whole = fs::read(&file).unwrap();
    let mut zeroed = whole.clone();
    zeroed[whole.len() / 2..].fill(0);
    for damaged in [&whole[..whole.len() / 2], &zeroed, b"ranking,item,rank\n1,A,1\n", b""] {
        fs::write(&file, damaged).unwrap();
        assert!(refusal(run("restore", &file, &data)).contains("damaged, or no backup"));
    }
    assert_holds_once(&Server::start(&data), &survey, &[task]);
}

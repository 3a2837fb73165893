use std::process::Output;

use serde_json::Value;
use tempfile::TempDir;

use crate::{fit::refusal, harness::rankwise};

/// Runs beside `people.csv`, in which everyone agrees, `partial.csv` and `sets.csv`.
fn simulate(options: &str) -> Output {
    let folder = TempDir::new().unwrap();
    let people = "ranking,item,rank\n1,A,2\n1,B,4\n1,C,1\n1,D,3\n";
    std::fs::write(folder.path().join("people.csv"), people).unwrap();
    std::fs::write(folder.path().join("partial.csv"), format!("{people}2,A,1\n2,B,2\n")).unwrap();
    let sets = "ranking,item,rank,item_set\n1,A,1,Cute\n1,B,2,Cute\n2,B,1,Scary\n2,A,2,Scary\n";
    std::fs::write(folder.path().join("sets.csv"), sets).unwrap();
    rankwise().arg("simulate").args(options.split(' ')).current_dir(&folder).output().unwrap()
}

fn results(options: &str) -> Vec<Value> {
    let output = simulate(&format!("{options} --format json"));
    assert!(output.status.success(), "{output:?}");
    serde_json::from_slice::<Value>(&output.stdout).unwrap()["results"].as_array().unwrap().clone()
}

#[test]
fn each_strategy_is_reported_at_each_size_and_the_seed_decides_all() {
    let options = "--items 12 --subset-size 4 --rankers 30 --report-at 10 --repeats 4 --strategy random --strategy top-k";
    let first = results(options);
    let labels: Vec<String> = first
        .iter()
        .map(|row| format!("{} {}", row["strategy"].as_str().unwrap(), row["rankers"]))
        .collect();
    assert_eq!(labels, ["random 10", "random 30", "top-k 10", "top-k 30"]);
    for measure in ["kendall_tau", "mse", "top_recall", "coverage", "estimable"] {
        assert!(
            first[0][measure].is_f64() && first[0][format!("{measure}_se")].is_f64(),
            "{measure}"
        );
    }
    assert_eq!(results(options), first);
    assert_ne!(results(&format!("{options} --seed 1")), first);

    let table = String::from_utf8(simulate(options).stdout).unwrap();
    let cell = format!(
        "{:.3} ± {:.3}",
        first[3]["mse"].as_f64().unwrap(),
        first[3]["mse_se"].as_f64().unwrap()
    );
    assert!(
        table.starts_with("Simulated") && table.lines().last().unwrap().contains(&cell),
        "{table}"
    );
}

#[test]
fn people_from_a_file_give_back_their_order() {
    let row = &results("--truth people.csv --subset-size 2 --rankers 40 --repeats 3")[0];
    assert_eq!([&row["kendall_tau"], &row["estimable"]], [1.0, 0.0]);
}

#[test]
fn bad_options_name_their_remedy() {
    let cases = [
        ("--items 5 --subset-size 6", "choose from 2 to 5"),
        ("--items 5 --top 6", "choose from 1 to 5"),
        ("--rankers 50 --report-at 30,100", "raise --rankers"),
        ("--strategy best", "whole-order"),
        ("--truth normal:wide", "such as normal:1.5"),
        ("--truth normal:NaN", "from 0 to 100"),
        ("--truth absent.csv", "no file “absent.csv”"),
        ("--truth partial.csv", "Ranking 2 orders 2 of the 4 items"),
        ("--truth people.csv --items 9", "have 4 items"),
        ("--abandon 1", "from 0 to 0.95"),
        ("--repeats 0", "--repeats"),
    ];
    for (options, words) in cases {
        let message = refusal(simulate(options));
        assert!(message.contains(words), "{message}");
    }
}

#[test]
fn ranking_only_the_best_teaches_less_and_is_refused_in_rounds() {
    let options = "--items 12 --subset-size 6 --rankers 60 --repeats 8";
    let error = |more: &str| results(&format!("{options}{more}"))[0]["mse"].as_f64().unwrap();
    assert!(error(" --ranked 1") > 2.0 * error(""));
    assert_eq!(error(" --ranked 6"), error(""));

    let table = simulate(&format!("{options} --ranked 2")).stdout;
    assert!(String::from_utf8(table).unwrap().contains("6 at a time, best 2 ranked"));
    for (more, expected) in [
        ("--ranked 0", "from 1 to 6"),
        ("--ranked 7", "from 1 to 6"),
        ("--ranked 2 --strategy method-1", "method-1 needs complete rankings"),
    ] {
        let message = refusal(simulate(&format!("{options} {more}")));
        assert!(message.contains(expected), "{message}");
    }
}

#[test]
fn careless_people_cost_accuracy() {
    let options = "--items 12 --subset-size 6 --rankers 60 --repeats 8 --careless";
    let error = |share| results(&format!("{options} {share}"))[0]["mse"].as_f64().unwrap();
    assert!(error(0.5) > 2.0 * error(0.0));
}

#[test]
fn a_study_stops_at_the_precision_that_is_asked_for() {
    let options = "--items 8 --subset-size 4 --rankers 400 --repeats 4 --stop-at-precision";
    let used = [0.85, 0.95].map(|share| {
        let row = &results(&format!("{options} {share}"))[0];
        assert!(row["expected_order_precision"].as_f64().unwrap() >= share, "{row}");
        row["rankers_used"].as_f64().unwrap()
    });
    assert!(used[0] < used[1] && used[1] < 400.0, "{used:?}");
}

#[test]
fn a_population_comes_from_one_item_set() {
    let chosen = results("--truth sets.csv --question scary --rankers 5 --repeats 2");
    assert_eq!(chosen[0]["kendall_tau"], 1.0);
    assert!(refusal(simulate("--truth sets.csv")).contains("--question"));
    assert!(refusal(simulate("--question scary")).contains("give one as --truth"));
}

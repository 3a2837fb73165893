//! `convert` and `describe`.

use std::{fs, process::Output};

use serde_json::Value;
use tempfile::TempDir;

use crate::harness::rankwise;

const GRID: &str =
    "Timestamp,Drinks [Tea],Drinks [Coffee],Drinks [Milk]\na,2,1,3\nb,1,2,3\nc,2,1,2\nd,,,\n";

/// In a folder that holds `in.csv`.
fn run(folder: &TempDir, arguments: &str) -> Output {
    rankwise().current_dir(folder).args(arguments.split(' ')).output().unwrap()
}

fn folder_with(file: &str) -> TempDir {
    let folder = TempDir::new().unwrap();
    fs::write(folder.path().join("in.csv"), file).unwrap();
    folder
}

fn text(bytes: &[u8]) -> &str {
    str::from_utf8(bytes).unwrap()
}

#[test]
fn the_long_csv_goes_to_standard_output_and_notices_to_standard_error() {
    let done = run(&folder_with(GRID), "convert in.csv");
    assert!(
        text(&done.stdout).starts_with("ranking,item,rank,Timestamp\n1,Coffee,1,a\n1,Tea,2,a\n")
    );
    assert_eq!(text(&done.stderr), "warning: Dropped 1 answer, at line 5: nothing ranked.\n");
}

#[test]
fn every_layout_gives_the_same_fit() {
    let folder = folder_with(GRID);
    let likelihood = |file: &str| {
        let fit: Value =
            serde_json::from_slice(&run(&folder, &format!("fit {file} --format json")).stdout)
                .unwrap();
        fit["log_likelihood"].as_f64().unwrap()
    };
    for (options, file, start) in
        [("", "a.xlsx", "PK"), ("", "a.toc", "# FILE"), (" --to wide", "a.csv", "ranking,Tea")]
    {
        assert!(run(&folder, &format!("convert in.csv --output {file}{options}")).status.success());
        assert!(fs::read(folder.path().join(file)).unwrap().starts_with(start.as_bytes()));
        assert!((likelihood(file) - likelihood("in.csv")).abs() < 1e-9);
    }
}

#[test]
fn a_refusal_names_the_option_and_leaves_the_output_alone() {
    let folder = folder_with("V1,V2,V3\n2,3,1\n");
    for command in ["convert in.csv --output in.csv", "describe in.csv", "fit in.csv"] {
        let done = run(&folder, command);
        assert_eq!(done.status.code(), Some(1));
        assert!(done.stdout.is_empty() && text(&done.stderr).contains("--cells ranks"));
    }
    assert_eq!(
        text(&run(&folder, "convert in.csv --cells orderings").stdout),
        "ranking,item,rank\n1,2,1\n1,3,2\n1,1,3\n"
    );
}

#[test]
fn a_description_reads_well() {
    insta::assert_snapshot!(text(&run(&folder_with(GRID), "describe in.csv").stdout));
}

#[test]
fn readable_output_opens_with_what_was_read() {
    let folder = folder_with("day,kept,sold\n1,Tea,Milk\n2,Milk,Rye\n3,Rye,Tea\n");
    let refusal = run(&folder, "fit in.csv");
    assert!(text(&refusal.stderr).contains(r#"Its columns are "day", "kept", "sold"."#));
    for command in ["fit", "describe"] {
        let command = format!("{command} in.csv --columns winner=kept,loser=sold");
        let opening = "Paired comparisons: 3 rankings of 3 items. The first: Tea, then Milk.";
        assert_eq!(text(&run(&folder, &command).stdout).lines().next(), Some(opening));
        let json = run(&folder, &format!("{command} --format json"));
        assert!(
            serde_json::from_slice::<Value>(&json.stdout).is_ok()
                && !text(&json.stderr).contains(opening)
        );
    }
}

#[test]
fn an_encoding_and_codes_can_be_named() {
    let folder = TempDir::new().unwrap();
    fs::write(folder.path().join("in.csv"), b"left,right,response\nTh\x8e,Milk,j\nMilk,Rye,f\n")
        .unwrap();
    let done = run(&folder, "convert in.csv --encoding macintosh --codes f=first,j=second");
    assert_eq!(text(&done.stdout), "ranking,item,rank\n1,Milk,1\n1,Thé,2\n2,Milk,1\n2,Rye,2\n");
}

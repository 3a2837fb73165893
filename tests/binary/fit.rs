use std::{
    io::Write,
    process::{Output, Stdio},
};

use serde_json::{Value, json};

use crate::harness::rankwise;

/// A beats B twice and loses once; C is only ever shown alone.
const TWO_TO_ONE: &str = "ranking,item,rank\n1,A,1\n1,B,2\n2,A,1\n2,B,2\n3,B,1\n3,A,2\n4,C,1\n";
const TWO_GROUPS: &str =
    "ranking,item,rank\n1,A,1\n1,B,2\n2,B,1\n2,A,2\n3,C,1\n3,D,2\n4,D,1\n4,C,2\n";

pub fn fit(csv: &str, options: &[&str]) -> Output {
    piped("fit", csv, options)
}

/// Runs a command on a file that it reads from standard input.
pub fn piped(name: &str, csv: &str, options: &[&str]) -> Output {
    let mut command = rankwise();
    command
        .args([name, "-"])
        .args(options)
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped());
    let mut process = command.spawn().unwrap();
    // A bad option ends the program before it reads.
    _ = process.stdin.take().unwrap().write_all(csv.as_bytes());
    process.wait_with_output().unwrap()
}

pub fn fit_json(csv: &str, options: &[&str]) -> Value {
    json_of("fit", csv, options)
}

pub fn json_of(name: &str, file: &str, options: &[&str]) -> Value {
    serde_json::from_str(&printed(piped(name, file, &[options, &["--format", "json"]].concat())))
        .unwrap()
}

#[track_caller]
pub fn printed(output: Output) -> String {
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

#[track_caller]
pub fn refusal(output: Output) -> String {
    assert!(matches!(output.status.code(), Some(1 | 2)), "{output:?}");
    assert!(output.stdout.is_empty());
    String::from_utf8(output.stderr).unwrap()
}

#[test]
fn json_has_the_numbers_worked_out_by_hand() {
    let report = fit_json(TWO_TO_ONE, &["--prior", "none", "--reference", "b"]);
    let (best, deviance) = (&report["items"][0], -2.0 * (4.0f64 / 27.0).ln());
    let expected = [
        (&best["log_worth"], 2f64.ln()),
        (&best["se"], 1.5f64.sqrt()),
        (&best["high"], 2f64.ln() + 1.959964 * 1.5f64.sqrt()),
        (&best["worth"], 2.0 / 3.0),
        (&report["aic"], deviance + 2.0),
        (&report["bic"], deviance + 3f64.ln()),
    ];
    for (actual, expected) in expected {
        assert!((actual.as_f64().unwrap() - expected).abs() < 1e-5, "{actual} for {expected}");
    }
    assert_eq!(
        [&report["rankings"], &report["parameters"], &report["converged"]],
        [&json!(3), &json!(1), &json!(true)]
    );
    assert_eq!(
        [&report["items"][2]["name"], &report["items"][2]["log_worth"]],
        [&json!("C"), &json!(null)]
    );
}

#[test]
fn the_table_goes_to_standard_output_and_warnings_to_standard_error() {
    let output = fit(TWO_TO_ONE, &["--prior", "none"]);
    insta::assert_snapshot!("table", String::from_utf8(output.stdout).unwrap());
    insta::assert_snapshot!("warnings", String::from_utf8(output.stderr).unwrap());
}

#[test]
fn separate_groups_need_a_prior() {
    let message = refusal(fit(TWO_GROUPS, &["--prior", "none"]));
    assert!(message.contains("{A, B}") && message.contains("{C, D}"), "{message}");
    for prior in ["learned", "1.5"] {
        let report = fit_json(TWO_GROUPS, &["--prior", prior]);
        assert!(report["items"][3]["se"].is_f64());
        assert!(report["warnings"][0].as_str().unwrap().contains("prior"));
    }
}

#[test]
fn bad_input_names_the_place() {
    let cases: [(&str, &[&str], &str); 4] = [
        ("ranking,item,rank\n1,A,1\n1,B,soon\n", &[], "ine 3"),
        (TWO_TO_ONE, &["--reference", "Z"], "its items are A, B and C"),
        (TWO_TO_ONE, &["--prior", "-1"], "a standard deviation above 0"),
        ("", &[], "empty"),
    ];
    for (csv, options, words) in cases {
        let message = refusal(fit(csv, options));
        assert!(message.contains(words), "{message}");
    }
    assert!(
        refusal(rankwise().args(["fit", "absent.csv"]).output().unwrap())
            .contains("cannot read absent.csv")
    );
}

#[test]
fn item_sets_are_fitted_one_at_a_time() {
    let csv = "ranking,item_set,item,rank\n1,Cute,A,1\n1,Cute,B,2\n2,Scary,B,1\n2,Scary,A,2\n";
    for (question, best) in [("cute", "A"), ("SCARY", "B")] {
        let report = fit_json(csv, &["--question", question]);
        assert_eq!(report["rankings"].as_f64(), Some(1.0));
        assert_eq!(report["items"][0]["name"], best);
    }
    for (csv, options, expected) in [
        (csv, &[][..], "--question Cute or --question Scary"),
        (csv, &["--question", "Tasty"], r#"no item set "Tasty""#),
        (TWO_TO_ONE, &["--question", "Cute"], "Leave out --question"),
    ] {
        let message = refusal(fit(csv, options));
        assert!(message.contains(expected), "{message}");
    }
}

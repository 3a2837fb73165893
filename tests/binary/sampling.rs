//! `sample`, `matrix` and `compare`, and the models that only they and `fit` bring together.

use serde_json::{Value, json};
use tempfile::TempDir;

use crate::fit::{fit, fit_json, json_of, piped, printed, refusal};

const PLACES: &str = "item,1,2,3\nTea,0.6,0.3,0.1\nCoffee,0.1,0.6,0.3\nCocoa,0.3,0.1,0.6\n";

fn sample(file: &str, options: &[&str]) -> String {
    printed(piped("sample", file, options))
}

fn number(value: &Value) -> f64 {
    value.as_f64().unwrap()
}

/// Seven in ten like A best and D least, and the rest the opposite.
fn camps() -> String {
    let group = |weight, sign: f64| {
        let item =
            |(name, log_worth)| json!({ "name": name, "log_worth": sign * log_worth, "shown": 1 });
        let items: Vec<_> =
            ["A", "B", "C", "D"].into_iter().zip([1.5, 0.5, -0.5, -1.5_f64]).map(item).collect();
        json!({ "weight": weight, "weight_low": 0, "weight_high": 1, "items": items, "coefficients": [] })
    };
    let groups = [group(0.7, 1.0), group(0.3, -1.0)];
    json!({ "model": "plackett-luce", "items": groups[0]["items"], "groups": groups }).to_string()
}

#[test]
fn rankings_drawn_from_a_p_matrix_have_its_shares() {
    let drawn = sample(PLACES, &["--matrix", "p", "--rankers", "5000"]);
    assert!(drawn.starts_with("ranking,item,rank,participant,simulated\n1,"));
    assert_eq!(drawn, sample(PLACES, &["--matrix", "p", "--rankers", "5000", "--seed", "0"]));
    let found = fit_json(&drawn, &["--model", "stagewise"]);
    assert_eq!(found["centre"], json!(["Tea", "Coffee", "Cocoa"]));
    let tea =
        found["stagewise"]["items"].as_array().unwrap().iter().position(|it| it == "Tea").unwrap();
    assert!((number(&found["stagewise"]["p_matrix"][tea][1]) - 0.3).abs() < 0.02);
}

#[test]
fn a_c_matrix_gives_its_p_matrix_back() {
    let weights = json_of("matrix", PLACES, &[])["c_matrix"].clone();
    let rows: Vec<_> =
        (0..3).map(|row| format!("{},{}", weights[row][0], weights[row][1])).collect();
    let found = json_of("matrix", &rows.join("\n"), &["--matrix", "c"]);
    assert!((number(&found["p_matrix"][2][1]) - 0.1).abs() < 1e-8);
    assert!(
        refusal(piped("matrix", &PLACES.replace("0.1,0.6", "0.4,0.6"), &[]))
            .contains("Row 2 sums to 1.300")
    );
}

#[test]
fn every_models_report_can_be_sampled_and_fitted_again() {
    let first = sample(PLACES, &["--matrix", "p", "--rankers", "400"]);
    for model in [
        "plackett-luce",
        "benter",
        "reverse",
        "extended",
        "benter-extended",
        "bradley-terry",
        "thurstone",
        "mallows",
        "generalized-mallows",
        "mallows-bradley-terry",
        "stagewise",
        "triplet",
    ] {
        let (options, count) = (["--model", model], ["--rankers", "4000"]);
        let report = fit_json(&first, &options);
        let drawn = sample(&format!("\u{feff}{report}"), &count);
        assert_eq!(drawn, sample(&first, &[options, count].concat()), "{model}");
        let again = fit_json(&drawn, &options);
        assert!(printed(fit(&drawn, &options)).contains("Tea"));
        // Under the same model, a ranking is about as likely as it was.
        let each = |it: &Value| number(&it["log_likelihood"]) / number(&it["rankings"]);
        let pairs = if report["basis"] == "the rankings" { 1.0 } else { 3.0 };
        assert!((each(&report) / pairs - each(&again)).abs() < 0.05, "{model}");
    }
}

#[test]
fn groups_are_found_with_their_members_and_win_the_comparison() {
    let drawn = sample(&camps(), &["--rankers", "300", "--tasks", "3", "--subset-size", "3"]);
    let folder = TempDir::new().unwrap();
    let path = folder.path().join("members.csv");
    let report = fit_json(&drawn, &["--groups", "1-3", "--memberships", path.to_str().unwrap()]);
    let groups = report["groups"].as_array().unwrap();
    assert_eq!(groups.iter().map(|it| &it["items"][0]["name"]).collect::<Vec<_>>(), ["A", "D"]);
    assert_eq!(report["findings"][0], "People fall into 2 groups.");
    let members = std::fs::read_to_string(path).unwrap();
    assert!(members.starts_with("participant,ranking,group,chance_1,chance_2\n1,1,"));
    let chances =
        members.lines().skip(1).map(|line| line.split(',').nth(3).unwrap().parse::<f64>().unwrap());
    assert!((chances.sum::<f64>() / 300.0 - number(&groups[0]["weight"])).abs() < 1e-4);

    let bayes = ["--groups", "2", "--bayes", "--draws", "500"];
    let sampled = fit_json(&drawn, &bayes);
    assert!(number(&sampled["grouping"]["r_hat"]) < 1.05);
    assert!(
        (number(&sampled["groups"][0]["map"]["weight"]) - number(&groups[0]["weight"])).abs()
            < 0.01
    );
    assert!(printed(fit(&drawn, &bayes)).contains("BPIC2"));

    let standings = json_of("compare", &drawn, &["--groups", "2"]);
    let best = &standings["models"][0];
    assert_eq!((&best["options"], &best["held_out_rank"]), (&json!("--groups 2"), &json!(1)));
    assert!(standings["left_out"].to_string().contains("needs complete rankings"));
}

#[test]
fn bad_requests_name_the_remedy() {
    let drawn = sample(PLACES, &["--matrix", "p"]);
    let by_person = fit_json(&drawn, &["--by", "participant<50"]).to_string();
    for (command, file, options, message) in [
        ("fit", &*drawn, &["--groups", "0"][..], "from 1 to 10"),
        ("fit", &drawn, &["--groups", "3-2"], "such as 1-5"),
        ("fit", &drawn, &["--groups", "2", "--model", "thurstone"], "has no groups"),
        ("fit", &drawn, &["--draws", "500"], "belong to --bayes"),
        ("fit", &drawn, &["--form", "8"], "give one of 1, 2, 3, 4a"),
        ("fit", &drawn, &["--form", "5", "--psi", "2"], "has no copula"),
        ("fit", &drawn, &["--form", "5", "--model", "mallows"], "belong to the triplet model"),
        (
            "sample",
            PLACES,
            &["--matrix", "p", "--subset-size", "2"],
            "made for rankings of 3 items",
        ),
        ("sample", &camps(), &["--subset-size", "5"], "from 2 to the 4 items"),
        ("sample", &camps(), &["--model", "benter"], "a fitted model already"),
        ("sample", &camps().replace("0.7", "0.9"), &[], "sum to 1"),
        ("sample", &by_person, &[], "without covariates"),
    ] {
        let found = refusal(piped(command, file, options));
        assert!(found.contains(message), "{options:?}: {found}");
    }
}

//! `rankwise fit` with covariates, ties and tests.

use serde_json::{Value, json};

use crate::fit::{fit, fit_json, refusal};

/// Whichever is shown first wins three times in four. `twice` follows from `first`.
const FIRST_WINS: &str = "ranking,item,rank,weight,first,twice,side,same,age\n\
    1,A,1,30,1,2,left,5,20\n1,B,2,30,0,0,right,5,20\n2,A,1,10,0,0,right,5,30\n2,B,2,10,1,2,left,5,30\n\
    3,B,1,30,1,2,left,5,40\n3,A,2,30,0,0,right,5,40\n4,B,1,10,0,0,right,5,50\n4,A,2,10,1,2,Left,5,50\n";

#[track_caller]
fn assert_near(value: &Value, expected: f64) {
    assert!((value.as_f64().unwrap() - expected).abs() < 1e-4, "{value} is not {expected}");
}

#[test]
fn numbers_categories_and_conditions_give_the_same_effect() {
    let effect = 3f64.ln();
    let truths = FIRST_WINS
        .replace(",2,left", ",TRUE,left")
        .replace(",2,Left", ",true,left")
        .replace(",0,right", ",FALSE,right");
    for (file, options, name, expected) in [
        (FIRST_WINS, &["first"][..], "first", effect),
        (FIRST_WINS, &["twice"], "twice", effect / 2.0),
        (FIRST_WINS, &["twice", "--categorical", "twice"], "twice=2", effect),
        (FIRST_WINS, &["side"], "side=right", -effect),
        (FIRST_WINS, &["twice>1"], "twice>1", effect),
        (&truths, &["twice"], "twice", effect),
    ] {
        let report = fit_json(file, &[&["--prior", "none", "--covariate"], options].concat());
        assert_eq!(report["coefficients"][0]["name"], name);
        assert_near(&report["coefficients"][0]["estimate"], expected);
    }
}

#[test]
fn a_property_of_the_items_stands_in_for_their_worths() {
    let file = "ranking,item,rank,weight,size\n1,A,1,30,3\n1,B,2,30,1\n2,B,1,10,1\n2,A,2,10,3\n";
    let report = fit_json(file, &["--prior", "none", "--item-covariate", "size"]);
    assert_eq!(report["parameters"], 1);
    assert_near(&report["coefficients"][0]["estimate"], 3f64.ln() / 2.0);
}

#[test]
fn selection_drops_a_covariate_that_explains_nothing() {
    // Each ranking comes twice, with `noise` on one item and then on the other.
    let mut file = "ranking,item,rank,weight,first,twice,side,same,age,noise\n".to_owned();
    for noisy in ["A", "B"] {
        for row in FIRST_WINS.lines().skip(1) {
            file += &format!("{noisy}{row},{}\n", u8::from(row.contains(noisy)));
        }
    }
    let options = ["--prior", "none", "--covariate", "noise", "--covariate", "first", "--select"];
    let report = fit_json(&file, &options);
    let [kept] = &report["coefficients"].as_array().unwrap()[..] else { panic!("{report}") };
    assert_eq!(kept["name"], "first");
    assert_near(&kept["estimate"], 3f64.ln());
}

#[test]
fn the_breaking_power_weighs_each_pair_by_the_items_below_its_winner() {
    let orders = "A,B,C\n1,2,3\n3,2,1\n3,2,1\n";
    let pairs = "A,B,C,weight\n1,2,,0.5\n1,,2,0.5\n,1,2,1\n,2,1,1\n2,,1,1\n2,1,,2\n";
    let broken = fit_json(orders, &["--prior", "none", "--breaking-power", "1"]);
    let expected = fit_json(pairs, &["--prior", "none", "--unlisted", "not-shown"]);
    for place in 0..3 {
        let log_worth = expected["items"][place]["log_worth"].as_f64().unwrap();
        assert_near(&broken["items"][place]["log_worth"], log_worth);
    }
}

#[test]
fn a_cut_off_keeps_what_was_answered_by_then_in_any_time_zone() {
    let mut file = "ranking,item,rank,answered_at\n".to_owned();
    for hour in 10..14 {
        let time = format!("2024-03-01T{hour}:00:00Z");
        file += &format!("{hour},A,1,{time}\n{hour},B,2,{time}\n");
    }
    for (until, kept) in [("2024-03-01T11:00:00Z", 2), ("2024-03-01T11:30:00-01:00", 3)] {
        assert_eq!(fit_json(&file, &["--until", until])["rankings"], kept, "{until}");
    }
}

#[test]
fn the_bootstrap_rejects_one_model_for_two_opposed_camps() {
    let file = "A,B,C,D,weight\n1,2,3,4,40\n4,3,2,1,40\n";
    let report = fit_json(file, &["--bootstrap", "99"]);
    assert_eq!(report["bootstrap"]["replicates"], 99);
    assert!(report["bootstrap"]["ios"]["p_value"].as_f64().unwrap() < 0.05, "{report}");
}

#[test]
fn the_tests_are_those_worked_out_by_hand() {
    let options = ["--prior", "none", "--covariate", "first", "--tests"];
    let report = fit_json(FIRST_WINS, &options);
    let test = &report["tests"][1];
    assert_near(&test["wald"]["statistic"], 3f64.ln().powi(2) * 80.0 * 0.75 * 0.25);
    assert_near(
        &test["likelihood_ratio"]["statistic"],
        2.0 * (60.0 * 1.5f64.ln() + 20.0 * 0.5f64.ln()),
    );
    let table = String::from_utf8(fit(FIRST_WINS, &options).stdout).unwrap();
    assert!(table.contains("An item with “first” is 3.0 times as likely to be picked first"));
}

#[test]
fn the_items_are_tested_against_a_model_without_parameters() {
    let file = "ranking,item,rank,weight\n1,A,1,30\n1,B,2,30\n2,B,1,10\n2,A,2,10\n";
    for model in ["plackett-luce", "reverse", "thurstone", "mallows-bradley-terry"] {
        let report = fit_json(file, &["--model", model, "--prior", "none", "--tests"]);
        assert_near(
            &report["tests"][0]["likelihood_ratio"]["statistic"],
            2.0 * (30.0 * 1.5f64.ln() + 10.0 * 0.5f64.ln()),
        );
    }
}

#[test]
fn a_blank_leaves_its_ranking_out_and_says_so() {
    let file = format!("{FIRST_WINS}5,A,1,1,,0,right,5,60\n5,B,2,1,1,2,left,5,60\n");
    let report = fit_json(&file, &["--prior", "none", "--covariate", "first"]);
    assert_eq!(report["rankings"], 80);
    assert_near(&report["coefficients"][0]["estimate"], 3f64.ln());
    let warning = report["warnings"][0].as_str().unwrap();
    assert!(
        warning.contains("1 ") && warning.contains("blank") && warning.contains("first"),
        "{warning}"
    );
    assert_eq!(fit_json(&file, &["--where", "age >= 30", "--where", "age!=60"])["rankings"], 50);
}

#[test]
fn subgroups_are_compared_without_those_who_are_in_both() {
    let compared = |options: &str| {
        let options: Vec<_> = options.split(' ').collect();
        fit_json(FIRST_WINS, &options)["comparison"].take()
    };
    // Everyone under 40 puts A first, and everyone else B.
    let opposed = compared("--compare age<40");
    assert_eq!(opposed["people"], json!([40, 40]));
    assert!(opposed["p_value"].as_f64().unwrap() < 0.01, "{opposed}");
    let alike = compared("--compare age=20 --compare age=30");
    assert_near(&alike["p_value"], 1.0);
    assert_eq!(compared("--compare age<=30 --compare age>=30")["people"], json!([30, 40]));

    for (options, words) in [
        ("--compare age>99", "Nobody is in “age>99”"),
        ("--compare age>0", "Nobody is in “the rest”"),
        ("--compare age>20 --compare age>40", "Everyone in “age>40” is also in “age>20”"),
        ("--compare age>20 --compare age>=30", "Everyone in “age>20” is also in “age>=30”"),
    ] {
        let message = refusal(fit(FIRST_WINS, &options.split(' ').collect::<Vec<_>>()));
        assert!(message.contains(words), "{options}: {message}");
    }
}

#[test]
fn bad_covariates_are_named_with_the_remedy() {
    let mistyped = FIRST_WINS.replace("3,B,1,30,1,", "3,B,1,30,l,");
    let priced = FIRST_WINS.replace(",left,", ",$1.50,").replace(",right,", ",$2,");
    for (file, options, words) in [
        (
            FIRST_WINS,
            "--covariate first --covariate twice",
            "\"first\" and \"twice\" cannot be told apart",
        ),
        (FIRST_WINS, "--covariate same", "\"same\""),
        (FIRST_WINS, "--covariate age", "property of the ranker (--by)"),
        (FIRST_WINS, "--by first", "(--covariate)"),
        (FIRST_WINS, "--covariate first --covariate First", "given twice"),
        (FIRST_WINS, "--covariate frist", "Choose from first, twice"),
        (FIRST_WINS, "--where age>old", "holds numbers"),
        (FIRST_WINS, "--where first=1", "differs between the items"),
        (FIRST_WINS, "--model benter --breaking full", "bradley-terry or thurstone"),
        (
            FIRST_WINS,
            "--prior none --covariate first --where age!=30 --where age!=50",
            "separation",
        ),
        (&priced, "--covariate side", "ranking 1 has “$1.50”"),
        (&mistyped, "--covariate first", "ranking 3 has “l”"),
    ] {
        let message = refusal(fit(file, &options.split(' ').collect::<Vec<_>>()));
        assert!(message.contains(words), "{options}: {message}");
    }
}

#[test]
fn davidson_estimates_only_the_sizes_of_tie_that_occur() {
    let report =
        fit_json("A,B,C\n1,1,1\n1,2,3\n3,1,2\n2,3,1\n", &["--prior", "none", "--ties", "davidson"]);
    assert_near(&report["log_likelihood"], -7.6246);
    assert_eq!(report["coefficients"].as_array().unwrap().len(), 1);
    assert_eq!(report["coefficients"][0]["name"], "tie3");
    assert!(report["coefficients"][0]["se"].is_number() && report["items"][0]["se"].is_number());
}

/// Everyone says the same thing four times, so the errors of independent rankings are half the true ones.
#[test]
fn one_persons_rankings_count_as_one_cluster() {
    let mut file = "ranking,item,rank,participant\n".to_owned();
    for ranking in 0..400 {
        let (person, [first, second]) =
            (ranking / 4, if ranking < 240 { ["A", "B"] } else { ["B", "A"] });
        file += &format!("{ranking},{first},1,p{person}\n{ranking},{second},2,p{person}\n");
    }
    let se = |more: &[&str]| {
        let report = fit_json(&file, &[&["--prior", "none", "--reference", "B"], more].concat());
        report["items"][0]["se"].as_f64().unwrap()
    };
    assert_near(&se(&["--cluster", "none"]).into(), (400.0f64 * 0.24).sqrt().recip());
    assert!((se(&[]) / se(&["--cluster", "none"]) - 2.0).abs() < 0.05);
}

#[test]
fn selection_preference_counts_lists_of_one_item_with_their_covariates() {
    // Each list names one of two, so the odds of A are 3 for the young and 1 / 2 for the old.
    let lists = "ranking,item,rank,weight,old\n1,A,1,29,0\n2,B,1,10,0\n3,A,1,10,1\n4,B,1,20,1\n5,A,1,1,0\n5,B,2,1,0\n";
    let options =
        ["--model", "selection-preference", "--prior", "none", "--by", "old", "--reference", "B"];
    let report = fit_json(lists, &options);
    assert_eq!(report["rankings"], 70);
    assert_near(&report["items"][0]["log_worth"], 3f64.ln());
    assert_near(&report["coefficients"][0]["estimate"], -6f64.ln());
    assert!(!report["warnings"].to_string().contains("Dropped"));
}

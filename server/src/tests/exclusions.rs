use std::collections::BTreeSet;

use rankwise_formats::ReadOptions;
use rankwise_wire::{Joined, Settings, Task};
use serde_json::{Value, json};

use super::util::{EMAIL, Respondent, TestApp, field, numbered};
use crate::services::surveys::stopping::PrecisionMonitor;

#[tokio::test]
async fn estimates_follow_an_exclusion_and_return_with_the_restoration_on_any_server() {
    let app = TestApp::start().await;
    let survey = app.publish(&["A", "B", "C"]).await;
    let mut ids = Vec::new();
    for ordering in ["C>B>A", "C>A>B", "A>B>C", "B>A>C", "A>C>B"] {
        ids.push(app.answer_in(&survey, ordering, 9.0).await);
    }
    let elsewhere = survey.owner.via(&app.other_server().await);
    let read = async |part| elsewhere.get(&survey.path(part)).await.expect(200).json();
    let (estimates, responses) = (read("estimates").await, read("responses").await);

    assert_eq!(survey.decide_on("exclude", &[&ids[0], &ids[1]], "Pilot").await, 2);
    assert_eq!(survey.answers().await, ["A>B>C", "B>A>C", "A>C>B"]);
    assert_eq!(survey.read().await["answers"], 3);
    let data =
        rankwise_formats::read(&survey.download("rankings").await.body, &ReadOptions::default())
            .unwrap();
    let fit = rankwise_report::fit(&data, &Settings::default(), rankwise_report::UNWATCHED);
    let live = read("estimates").await;
    for (place, item) in fit.unwrap().items.iter().enumerate() {
        assert_eq!(live["items"][place]["name"], item.name);
        for (name, value) in [("log_worth", item.log_worth), ("se", item.se)] {
            assert!((live["items"][place][name].as_f64().unwrap() - value.unwrap()).abs() < 1e-9);
        }
    }
    let list = read("responses").await;
    assert_eq!(list["summary"]["excluded"], 2);
    assert_ne!(field(&list, "agreement"), field(&responses, "agreement"));

    assert_eq!(survey.decide_on("restore", &[&ids[0], &ids[1]], "Not the pilot").await, 2);
    assert_eq!(read("estimates").await["items"], estimates["items"]);
    assert_eq!(field(&read("responses").await, "agreement"), field(&responses, "agreement"));
}

#[tokio::test]
async fn repeating_a_decision_changes_nothing_and_the_log_tells_each_change() {
    let app = TestApp::start().await;
    let survey = app.publish(&["A", "B"]).await;
    let id = app.answer_in(&survey, "B>A", 5.0).await;
    for (action, reason, changed) in [
        ("restore", "too early", 0),
        ("exclude", "first", 1),
        ("exclude", "again", 0),
        ("restore", "second", 1),
        ("exclude", " third ", 1),
    ] {
        assert_eq!(survey.decide_on(action, &[&id, &id], reason).await, changed, "{reason}");
    }

    let response = &survey.responses("").await["responses"][0];
    let log = response["decisions"].as_array().unwrap().iter();
    let log: Vec<_> = log.map(|it| json!([it["action"], it["reason"], it["decided_by"]])).collect();
    let changes = [("exclude", "first"), ("restore", "second"), ("exclude", "third")];
    assert_eq!(log, changes.map(|(action, reason)| json!([action, reason, EMAIL])));
    assert_eq!(survey.column("all-rankings", "excluded_reason").await, ["third", "third"]);
    assert_eq!(survey.read().await["answers"], 0);
}

#[tokio::test]
async fn a_participant_is_excluded_from_every_set_by_their_panel_id() {
    let app = TestApp::start().await;
    let set = json!({ "items": [{ "name": "A" }, { "name": "B" }] });
    let recruiting = json!({ "entry": "prolific", "completion_code": "DONE" });
    let survey = app
        .publish_with(
            &[],
            json!({ "subset_size": 2, "sets": [set, set], "recruiting": recruiting }),
        )
        .await;
    for id in ["ana", "ben"] {
        let link = json!({ "parameters": { "PROLIFIC_PID": id } });
        let joined: Joined = app.stranger().post(&survey.path("participants"), link).await.parse();
        let respondent = Respondent(app.stranger().bearing(&joined.token));
        for _ in 0..2 {
            respondent.echo(json!({})).await;
        }
    }

    let request = json!({ "participants": ["ana"], "reason": "Withdrew" });
    assert_eq!(survey.decide("exclude", request).await.json()["changed"], 2);
    for set in [1, 2] {
        let list = survey.responses(&format!("set={set}&filter=excluded")).await;
        assert_eq!(field(&list, "external_id"), json!(["ana"]));
    }
    assert_eq!(field(&survey.responses("participant=ben").await, "excluded_reason"), json!([null]));
    assert_eq!(survey.read().await["answers"], 2);
}

#[tokio::test]
async fn a_faulty_request_changes_nothing_here_or_in_another_survey() {
    let app = TestApp::start().await;
    let (survey, other) = (app.publish(&["A", "B"]).await, app.publish(&["A", "B"]).await);
    let (own, foreign) =
        (app.answer_in(&survey, "A>B", 5.0).await, app.answer_in(&other, "A>B", 5.0).await);
    let stranger = field(&other.responses("").await, "participant");

    for (request, words) in [
        (json!({ "responses": [own] }), "reason"),
        (json!({ "responses": [own], "reason": " " }), "Give a reason"),
        (json!({ "responses": [own], "reason": "x".repeat(501) }), "500 characters"),
        (json!({ "reason": "x" }), "at least one"),
        (json!({ "responses": vec![&own; 1001], "reason": "x" }), "1,000"),
        (json!({ "responses": [own, foreign], "reason": "x" }), "no response"),
        (json!({ "responses": [own], "participants": stranger, "reason": "x" }), "no participant"),
    ] {
        for action in ["exclude", "restore"] {
            survey.decide(action, request.clone()).await.expect_problem(422, words);
        }
    }
    let request = json!({ "responses": [own], "reason": "x" });
    let colleague = app.researcher("other@example.org").await;
    colleague.post(&survey.path("responses/exclude"), request).await.expect(404);
    assert_eq!([survey.answers().await, other.answers().await], [["A>B"], ["A>B"]]);
}

#[tokio::test]
async fn a_round_of_methods_1_to_3_asks_again_for_the_subset_that_was_excluded() {
    let app = TestApp::start().await;
    let names =
        |task: &Task| -> BTreeSet<_> { task.items.iter().map(|it| it.name.clone()).collect() };
    for strategy in ["method-1", "method-2", "method-3"] {
        let settings = json!({ "subset_size": 3, "strategy": strategy });
        let survey = app.publish_with(&numbered(9), settings).await;
        let mut tasks = Vec::new();
        for _ in 0..4 {
            tasks.push(app.respondent(&survey).await.echo(json!({})).await);
        }
        survey.decide_on("exclude", &[&tasks[1].id], "Careless").await;

        let again = app.respondent(&survey).await.echo(json!({})).await;
        assert_eq!(names(&again), names(&tasks[1]), "{strategy}");
        assert_eq!(survey.column("rankings", "answers_used").await.last().unwrap(), "3");
    }
}

#[tokio::test]
async fn the_rule_on_answers_counts_only_those_that_count() {
    let app = TestApp::start().await;
    let survey = app.publish_with(&["A", "B"], json!({ "stop": { "answers": 2 } })).await;
    let first = app.answer_in(&survey, "A>B", 5.0).await;
    survey.decide_on("exclude", &[&first], "In doubt").await;
    app.answer_in(&survey, "A>B", 5.0).await;
    assert_eq!(survey.read().await["status"], "open");

    survey.decide_on("restore", &[&first], "Cleared").await;
    assert_eq!(survey.read().await["closed_by"], "answers");
    assert_eq!(survey.decide_on("exclude", &[&first], "After all").await, 1);
    assert_eq!(survey.read().await["status"], "closed");
}

#[tokio::test]
async fn the_rule_on_precision_looks_again_after_an_exclusion() {
    let app = TestApp::start().await;
    let survey = app.publish_with(&["A", "B"], json!({ "stop": { "precision": 0.95 } })).await;
    let mut against = Vec::new();
    for _ in 0..14 {
        app.answer_in(&survey, "A>B", 5.0).await;
        against.push(app.answer_in(&survey, "B>A", 5.0).await);
    }
    app.answer_in(&survey, "A>B", 5.0).await;
    let mut monitor = PrecisionMonitor::new(app.app.clone());
    monitor.look().await.unwrap();
    assert_eq!(survey.read().await["closed_by"], Value::Null);

    survey
        .decide("exclude", json!({ "responses": against[..9], "reason": "Bots" }))
        .await
        .expect(200);
    monitor.look().await.unwrap();
    assert_eq!(survey.read().await["closed_by"], "precision");
}

//! Changes to a survey that people have begun.

use rankwise_wire::Conflict;
use serde_json::json;

use super::util::{TestApp, TestSurvey, numbered};

/// The names in the next ten tasks.
async fn shown_next(app: &TestApp, survey: &TestSurvey) -> Vec<String> {
    let mut names = Vec::new();
    for _ in 0..10 {
        let task = app.respondent(survey).await.echo(json!({})).await;
        names.extend(task.items.into_iter().map(|item| item.name));
    }
    names
}

#[tokio::test]
async fn an_added_item_is_soon_shown_and_earlier_answers_stand() {
    let app = TestApp::start().await;
    let survey = app.publish_with(&numbered(6), json!({ "subset_size": 3 })).await;
    shown_next(&app, &survey).await;
    let slow = app.respondent(&survey).await;
    let task_out = slow.task().await;
    let before = survey.answers().await;

    let add = async |name| {
        survey.owner.post(&survey.path("items"), json!({ "items": [{ "name": name }] })).await
    };
    add("ITEM 2").await.expect_problem(422, "both called");
    add("late").await.expect(200);
    let last = survey.estimates().await["items"][6].take();
    assert_eq!((&last["name"], &last["log_worth"]), (&json!("late"), &json!(null)));
    assert_eq!(slow.echo(json!({})).await.id, task_out.id);
    assert!(shown_next(&app, &survey).await.contains(&"late".to_owned()));
    assert_eq!(survey.answers().await[..10], before);
    assert_eq!(survey.estimates().await["rankings"], 21);
}

#[tokio::test]
async fn a_retired_item_is_not_shown_again_and_no_estimate_moves() {
    let app = TestApp::start().await;
    let survey = app.publish_with(&numbered(4), json!({ "subset_size": 3 })).await;
    shown_next(&app, &survey).await;
    let items = survey.read().await["items"].take();
    let act = async |index: usize, action| {
        survey.post(&format!("items/{}/{action}", items[index]["id"].as_str().unwrap())).await
    };
    let log_worths = async || {
        let cells = survey.column("estimates", "log_worth").await;
        cells.iter().map(|cell| cell.parse().unwrap()).collect::<Vec<f64>>()
    };

    let before = log_worths().await;
    act(0, "retire").await.expect(200);
    for (before, after) in before.iter().zip(log_worths().await) {
        assert!((before - after).abs() < 1e-4, "{before} became {after}");
    }
    act(1, "retire").await.expect_problem(422, "only 2 would be in use");
    assert!(!shown_next(&app, &survey).await.contains(&"item 1".to_owned()));
    act(0, "restore").await.expect(200);
    assert!(shown_next(&app, &survey).await.contains(&"item 1".to_owned()));
}

#[tokio::test]
async fn only_changes_that_leave_the_meaning_of_earlier_answers_are_taken() {
    let app = TestApp::start().await;
    let survey = app.publish(&["A", "B", "C"]).await;
    survey.change(json!({ "question": "Sweetest?" })).await.expect(200);
    app.respondent(&survey).await.rank("B>C>A").await.expect(200);

    let items = |names: &[&str]| TestSurvey::request(names, json!({}))["items"].take();
    for (changes, words) in [
        (json!({ "question": "Sourest?" }), "answer something else"),
        (json!({ "best_label": "Worst" }), "answer something else"),
        (json!({ "subset_size": 2 }), "two designs"),
        (json!({ "items": items(&["B", "A", "C"]) }), "“A” cannot be renamed"),
        (json!({ "familiarity": { "question": "Known?" } }), "not mean the same"),
        (json!({ "questions": [{ "text": "Age", "kind": "number" }] }), "not mean the same"),
    ] {
        let problem = survey.change(changes).await.expect_problem(409, words);
        assert_eq!(problem.code, Some(Conflict::WouldDistort));
    }
    let changed =
        survey.change(json!({ "title": "Fruit", "closing": "Bye" })).await.expect(200).json();
    assert_eq!([&changed["title"], &changed["question"]], ["Fruit", "Sweetest?"]);
    assert_eq!(survey.answers().await, ["B>C>A"]);
}

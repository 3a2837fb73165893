use futures_util::future::join_all;
use rankwise_wire::Conflict;
use serde_json::json;

use super::util::{EMAIL, TestApp, TestSurvey, numbered};

#[tokio::test]
async fn a_task_comes_back_until_it_is_answered_and_then_none_is_left() {
    let app = TestApp::start().await;
    let survey = app
        .publish_with(&numbered(9), json!({ "subset_size": 4, "tasks_per_participant": 2 }))
        .await;
    let respondent = app.respondent(&survey).await;

    let first = respondent.ask().await.json();
    assert_eq!(respondent.ask().await.json(), first);
    let first = respondent.echo(json!({})).await;
    let second = respondent.echo(json!({})).await;

    assert_eq!([first.number, second.number], [1, 2]);
    assert!(second.items.iter().all(|new| first.items.iter().all(|old| old.id != new.id)));
    respondent.ask().await.expect(204);
}

#[tokio::test]
async fn requests_sent_many_times_at_once_give_one_task_and_one_answer() {
    let app = TestApp::start().await;
    let survey = app.publish(&["A", "B", "C"]).await;
    let respondent = app.respondent(&survey).await;

    let tasks = join_all((0..8).map(|_| respondent.task())).await;
    assert!(tasks.iter().all(|task| task.id == tasks[0].id));
    for reply in join_all((0..8).map(|_| respondent.answer(&tasks[0], "B>C>A"))).await {
        reply.expect(200);
    }

    assert_eq!(survey.answers().await, ["B>C>A"]);
    assert_eq!(survey.estimates().await["rankings"], 1);
}

#[tokio::test]
async fn an_answer_cannot_be_changed() {
    let app = TestApp::start().await;
    let survey = app.publish(&["A", "B", "C"]).await;
    let respondent = app.respondent(&survey).await;
    let task = respondent.task().await;
    respondent.answer(&task, "B>C>A").await.expect(200);
    respondent.mark(&task, &["A", "C"]).await.expect(200);

    let problem = respondent.answer(&task, "A>B>C").await.expect_problem(409, "different answer");
    assert_eq!(problem.code, Some(Conflict::AlreadyAnswered));
    respondent.mark(&task, &["C", "A", "A"]).await.expect(200);
    respondent.mark(&task, &["B"]).await.expect(409);
    assert_eq!(survey.answers().await, ["B>C>A"]);
}

#[tokio::test]
async fn anything_but_the_tasks_items_is_refused_and_the_task_stays_open() {
    let app = TestApp::start().await;
    let survey = app.publish(&["A", "B", "C"]).await;
    let respondent = app.respondent(&survey).await;
    let task = respondent.task().await;

    respondent.answer(&task, "A>B").await.expect_problem(422, "missing from");
    respondent.answer(&task, "A>B>C>A").await.expect_problem(422, "repeated in");
    respondent.answer(&task, "A>B>Z").await.expect_problem(422, "“Z” is not the id");
    respondent.mark(&task, &["Z"]).await.expect_problem(422, "“Z” is not the id");
    respondent.respond(&task, json!({ "order": [1, 2, 3] })).await.expect_problem(422, "order[0]");
    respondent.respond(&task, json!({})).await.expect_problem(422, "missing field `order`");
    respondent
        .respond(&task, json!({ "order": ["x".repeat(270_000)] }))
        .await
        .expect_problem(413, "more than");
    let order: Vec<&str> = task.items.iter().map(|item| item.id.as_str()).collect();
    respondent
        .respond(&task, json!({ "order": order, "columns": 0 }))
        .await
        .expect_problem(422, "columns");
    respondent
        .respond(&task, json!({ "order": order, "seconds": -1 }))
        .await
        .expect_problem(422, "seconds");

    respondent.answer(&task, "C>A>B").await.expect(200);
    assert_eq!(survey.answers().await, ["C>A>B"]);
}

#[tokio::test]
async fn closing_keeps_early_answers_and_refuses_late_ones_until_reopening() {
    let app = TestApp::start().await;
    let survey = app.publish(&["Tea", "Coffee"]).await;
    let (early, late) = (app.respondent(&survey).await, app.respondent(&survey).await);
    let (early_task, late_task) = (early.task().await, late.task().await);
    early.answer(&early_task, "Tea>Coffee").await.expect(200);
    survey.post("close").await.expect(200);

    late.answer(&late_task, "Coffee>Tea").await.expect_problem(409, "has closed");
    late.ask().await.expect_problem(409, "has closed");
    app.stranger()
        .post(&survey.path("participants"), json!({}))
        .await
        .expect_problem(409, "has closed");
    early.answer(&early_task, "Tea>Coffee").await.expect(200);
    early.mark(&early_task, &[]).await.expect(200);
    early.ask().await.expect(204);
    assert_eq!(survey.answers().await, ["Tea>Coffee"]);

    survey.post("open").await.expect(200);
    late.answer(&late_task, "Coffee>Tea").await.expect(200);
}

#[tokio::test]
async fn a_draft_takes_no_participants() {
    let app = TestApp::start().await;
    let survey = TestSurvey::draft(app.researcher(EMAIL).await, &["A", "B"], json!({})).await;

    app.stranger()
        .post(&survey.path("participants"), json!({}))
        .await
        .expect_problem(409, "not open yet");
    assert!(app.stranger().get(&format!("/s/{}", survey.id)).await.text().contains("not open yet"));
    survey.post("close").await.expect_problem(409, "not open yet");
}

#[tokio::test]
async fn only_a_reported_lack_of_moves_among_four_or_more_items_leaves_an_answer_out() {
    let app = TestApp::start().await;
    let (four, three) = (app.publish(&numbered(4)).await, app.publish(&numbered(3)).await);
    for fields in [json!({}), json!({ "moves": 2 }), json!({ "moves": 0 })] {
        app.respondent(&four).await.echo(fields).await;
    }
    app.respondent(&three).await.echo(json!({ "moves": 0 })).await;

    assert_eq!(four.estimates().await["rankings"], 2);
    assert_eq!(four.answers().await.len(), 2);
    let all = four.rows("all-rankings").await;
    assert_eq!([0, 4, 8].map(|row| all[row]["excluded_reason"].as_str()), ["", "", "untouched"]);
    assert_eq!(three.estimates().await["rankings"], 1);
}

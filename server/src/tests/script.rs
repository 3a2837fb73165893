//! Consent, the questions about the participant, and the kinds of task.

use rankwise_wire::{Conflict, Joined};
use serde_json::{Value, json};

use super::util::{EMAIL, Reply, Respondent, TestApp, TestSurvey};

async fn reply(respondent: &Respondent, moment: &str, answers: Value) -> Reply {
    respondent.0.put(&format!("/api/v1/questions/{moment}"), json!({ "answers": answers })).await
}

#[tokio::test]
async fn nothing_is_asked_or_stored_without_consent() {
    let app = TestApp::start().await;
    let questions = json!([{ "name": "age", "text": "Age", "kind": "number", "when": "before" }]);
    let script = json!({ "consent": "We keep it.", "questions": questions });
    let survey = app.publish_with(&["A", "B"], script).await;
    let joined: Joined = app.stranger().post(&survey.path("participants"), json!({})).await.parse();
    let version = joined.consent.unwrap().version;
    let respondent = Respondent(app.stranger().bearing(&joined.token));
    let say = async |body| respondent.0.put("/api/v1/consent", body).await;

    say(json!({ "agreed": true, "version": "other" })).await.expect_problem(422, "no such consent");
    say(json!({ "agreed": false })).await.expect(200);
    for refusal in [respondent.ask().await, reply(&respondent, "before", json!({ "age": 9 })).await]
    {
        assert_eq!(refusal.expect_problem(409, "").code, Some(Conflict::ConsentNeeded));
    }
    let person = &survey.rows("participants").await[0];
    assert_eq!([&person["status"], &person["age"], &person["consent_text"]], ["declined", "", ""]);

    say(json!({ "agreed": true, "version": version })).await.expect(200);
    respondent.rank("B>A").await.expect(200);
    assert_eq!(survey.column("participants", "consent_text").await, ["We keep it."]);
}

#[tokio::test]
async fn required_questions_hold_up_the_first_task_and_the_completion() {
    let app = TestApp::start().await;
    let questions = json!([
        { "name": "hand", "text": "Hand", "options": ["Left", "Right"], "required": true, "when": "before" },
        { "name": "note", "text": "Note", "kind": "text", "required": true },
    ]);
    let survey = app.publish_with(&["A", "B"], json!({ "questions": questions })).await;
    let respondent = app.respondent(&survey).await;

    assert_eq!(
        respondent.ask().await.expect_problem(409, "").code,
        Some(Conflict::QuestionsNeeded)
    );
    reply(&respondent, "before", json!({ "hand": "Both" })).await.expect_problem(422, "options");
    reply(&respondent, "before", json!({ "hand": "Left" })).await.expect(200);
    reply(&respondent, "before", json!({ "hand": "Left" })).await.expect(200);
    reply(&respondent, "before", json!({ "hand": "Right" })).await.expect(409);
    let early = reply(&respondent, "after", json!({ "note": "x" })).await;
    assert_eq!(early.expect_problem(409, "").code, Some(Conflict::TasksLeft));

    respondent.rank("A>B").await.expect(200);
    assert_eq!(survey.read().await["completed"], 0);
    reply(&respondent, "after", json!({ "note": " " })).await.expect_problem(422, "Please answer");
    reply(&respondent, "after", json!({ "note": "=1+1" })).await.expect(200);
    assert_eq!(survey.read().await["completed"], 1);
    assert_eq!(survey.column("rankings", "hand").await, ["Left", "Left"]);
    assert_eq!(survey.column("participants", "note").await, ["'=1+1"]);
}

#[tokio::test]
async fn a_script_that_cannot_work_is_refused_at_its_field() {
    let app = TestApp::start().await;
    let owner = app.researcher(EMAIL).await;
    let text = |name| json!({ "name": name, "text": "?", "kind": "text" });
    for (settings, field) in [
        (json!({ "questions": [text("Rank")] }), "questions[0].name"),
        (json!({ "questions": [text("age"), text("AGE")] }), "questions[1].name"),
        (json!({ "questions": [{ "text": "?", "options": ["a", "A"] }] }), "questions[0].options"),
        (json!({ "language": "tlh" }), "language"),
        (json!({ "task": "pair" }), "subset_size"),
        (json!({ "task": "rank-top", "ranked": 3 }), "ranked"),
        (json!({ "task": "rank-top", "strategy": "method-1" }), "strategy"),
        (json!({ "recruiting": { "entry": "prolific" } }), "recruiting.completion_code"),
        (json!({ "recruiting": { "return_url": "javascript:go()" } }), "recruiting.return_url"),
        (json!({ "recruiting": { "embed_origins": ["a.org; b"] } }), "recruiting.embed_origins"),
    ] {
        let request = TestSurvey::request(&["A", "B", "C"], settings);
        let problem = owner.post("/api/v1/surveys", request).await.expect_problem(422, "");
        assert_eq!(problem.errors.iter().map(|it| &it.field).collect::<Vec<_>>(), [field]);
    }
}

#[tokio::test]
async fn items_left_unranked_count_as_beaten() {
    let app = TestApp::start().await;
    let survey =
        app.publish_with(&["A", "B", "C"], json!({ "task": "rank-top", "ranked": 1 })).await;
    for choice in ["A", "A", "B", "C"] {
        let respondent = app.respondent(&survey).await;
        respondent.rank("A>B>C").await.expect_problem(422, "the best 1");
        respondent.rank(choice).await.expect(200);
    }
    assert_eq!(survey.column("rankings", "rank").await[..3], ["1", "", ""]);
    let estimates = survey.estimates().await;
    let [a, b, c] = [0, 1, 2].map(|rank| estimates["items"][rank]["log_worth"].as_f64().unwrap());
    assert_eq!(estimates["items"][0]["name"], "A");
    assert!(a > b + 0.05 && (b - c).abs() < 1e-6, "{a} {b} {c}");
}

#[tokio::test]
async fn skipping_tasks_comes_to_an_end_and_stores_no_judgement() {
    let app = TestApp::start().await;
    let survey = app.publish(&["A", "B"]).await;
    let respondent = app.respondent(&survey).await;
    let skip =
        async |id: &str| respondent.0.put(&format!("/api/v1/tasks/{id}/skip"), json!({})).await;
    for _ in 0..20 {
        let task = respondent.task().await;
        skip(&task.id).await.expect(200);
        respondent.answer(&task, "A>B").await.expect(409);
    }
    let refusal = skip(&respondent.task().await.id).await.expect_problem(409, "");
    assert_eq!(refusal.code, Some(Conflict::TooManySkips));
    assert!(survey.rows("all-rankings").await.is_empty());
}

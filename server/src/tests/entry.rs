//! Joining from a panel or by a single-use link.

use rankwise_wire::Joined;
use serde_json::{Value, json};

use super::util::{Reply, Respondent, TestApp, TestSurvey};

async fn arrive(app: &TestApp, survey: &TestSurvey, parameters: Value) -> Reply {
    app.stranger().post(&survey.path("participants"), json!({ "parameters": parameters })).await
}

fn from_prolific() -> Value {
    json!({ "recruiting": { "entry": "prolific", "completion_code": "DONE", "declined_code": "NO" } })
}

#[tokio::test]
async fn one_identifier_is_one_participant_however_often_it_arrives() {
    let app = TestApp::start().await;
    let survey = app.publish_with(&["A", "B"], from_prolific()).await;
    for parameters in [json!({}), json!({ "PROLIFIC_PID": "{{%PROLIFIC_PID%}}" })] {
        arrive(&app, &survey, parameters).await.expect_problem(403, "PROLIFIC_PID");
    }
    let join = async |name: &str| {
        let joined: Joined = arrive(&app, &survey, json!({ name: "p1" })).await.expect(201).parse();
        Respondent(app.stranger().bearing(&joined.token))
    };
    let (first, second) = tokio::join!(join("PROLIFIC_PID"), join("prolific_pid"));
    first.rank("B>A").await.expect(200);
    second.ask().await.expect(204);
    assert_eq!(survey.column("participants", "external_id").await, ["p1"]);
}

#[tokio::test]
async fn someone_who_declines_gets_the_code_for_that_and_never_the_other() {
    let app = TestApp::start().await;
    let survey = app.publish_with(&["A", "B"], from_prolific()).await;
    survey.change(json!({ "consent": "We keep it." })).await.expect(200);
    let joined: Joined = arrive(&app, &survey, json!({ "PROLIFIC_PID": "p1" })).await.parse();
    app.stranger().bearing(&joined.token).put("/api/v1/consent", json!({ "agreed": false })).await;

    let page = app.stranger().get(&format!("/s/{}?PROLIFIC_PID=p1", survey.id)).await.text();
    assert!(page.contains("complete?cc=NO") && !page.contains("DONE"), "{page}");
}

#[tokio::test]
async fn a_single_use_code_works_for_its_own_survey_alone() {
    let app = TestApp::start().await;
    let single_use = || json!({ "recruiting": { "entry": "single-use" } });
    let survey = app.publish_with(&["A", "B"], single_use()).await;
    let other = app.publish_with(&["A", "B"], single_use()).await;
    let make =
        async |count| survey.owner.post(&survey.path("links"), json!({ "count": count })).await;
    make(10_001).await.expect_problem(422, "10,000");
    make(600).await.expect(201);
    make(1).await.expect(201);

    let codes = survey.column("links", "code").await;
    assert_eq!(codes.iter().collect::<std::collections::HashSet<_>>().len(), 601);
    arrive(&app, &other, json!({ "code": codes[600] })).await.expect(403);
    arrive(&app, &survey, json!({ "code": "guess" })).await.expect(403);
    arrive(&app, &survey, json!({ "code": codes[600] })).await.expect(201);
    assert_eq!(survey.column("links", "status").await[599..], ["unused", "started"]);
}

#[tokio::test]
async fn those_whom_a_panel_sent_before_the_quota_filled_may_still_start() {
    let app = TestApp::start().await;
    let survey = app.publish_with(&["A", "B"], from_prolific()).await;
    survey.owner.put(&survey.path("stop"), json!({ "participants": 1 })).await.expect(200);
    let page =
        async |id| app.stranger().get(&format!("/s/{}?PROLIFIC_PID={id}", survey.id)).await.text();
    let answer = async |id| {
        let joined: Joined = arrive(&app, &survey, json!({ "PROLIFIC_PID": id })).await.parse();
        Respondent(app.stranger().bearing(&joined.token)).rank("A>B").await.expect(200);
    };
    page("slow").await;
    answer("quick").await;
    assert!(page("late").await.contains("has closed"));
    assert!(!page("slow").await.contains("has closed"));
    answer("slow").await;
    assert_eq!(survey.column("participants", "external_id").await.len(), 2);
}

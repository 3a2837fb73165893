//! What must not reach someone, and what must not be stored from them.

use serde_json::json;

use super::util::{EMAIL, Pages, TestApp, TestSurvey, png, unzip};

const COLLEAGUE: &str = "colleague@example.org";
const EARLIER: &str = "ranking,item,rank\n1,A,1\n1,Private,2\n1,B,3\n";

#[tokio::test]
async fn a_head_start_shows_a_colleague_only_what_its_owner_shared() {
    let app = TestApp::start().await;
    let dataset = app.dataset(EARLIER).await;
    let survey = app.publish_with(&["A", "B"], json!({ "head_start": dataset })).await;
    app.admit(&survey, COLLEAGUE, "editor").await;
    let editor = app.researcher(COLLEAGUE).await;
    let add = async |name| {
        editor.post(&survey.path("items"), json!({ "items": [{ "name": name }] })).await
    };
    add("private").await.expect_problem(422, "someone else’s data set");
    add("New").await.expect(200);
    let own = TestSurvey::request(&["A", "Private"], json!({ "head_start": dataset }));
    editor.post("/api/v1/surveys", own).await.expect_problem(422, "no such data set");

    for (email, head_start) in [(COLLEAGUE, json!(null)), (EMAIL, json!(dataset))] {
        let copy =
            app.browser(email).await.press(&format!("/surveys/{}/duplicate", survey.id), &[]).await;
        let copy =
            app.researcher(email).await.get(&format!("/api/v1{}", copy.header("location"))).await;
        assert_eq!(copy.json()["head_start"], head_start);
    }
}

/// As the first release could leave it, by a duplicate.
#[tokio::test]
async fn a_strangers_survey_cannot_keep_a_data_set_from_being_deleted() {
    let app = TestApp::start().await;
    let dataset = app.dataset(EARLIER).await;
    let survey = app.publish_with(&["A", "B"], json!({ "head_start": dataset })).await;
    app.admit(&survey, COLLEAGUE, "owner").await;
    let theirs = TestSurvey { id: survey.id.clone(), owner: app.researcher(COLLEAGUE).await };
    let delete =
        async || survey.owner.send("DELETE", &format!("/api/v1/datasets/{dataset}"), ()).await;
    delete().await.expect_problem(422, "has to stay");
    let first = app.app.db.ensure_account(EMAIL).await.unwrap().id;
    theirs.owner.send("DELETE", &survey.path(&format!("members/{first}")), ()).await.expect(204);
    assert_eq!(theirs.estimates().await["rankings"], 1);

    delete().await.expect(204);
    assert_eq!(theirs.estimates().await["rankings"], 0);
    assert!(theirs.audit_log().await.pop().unwrap().contains("head start"));
}

#[tokio::test]
async fn a_viewer_gets_no_code_and_no_credit_token() {
    let app = TestApp::start().await;
    let recruiting = json!({ "completion_code": "S3CRET", "return_url": "https://example.org/?credit_token=S3CRET" });
    let survey = app.publish_with(&["A", "B"], json!({ "recruiting": recruiting })).await;
    app.admit(&survey, COLLEAGUE, "viewer").await;
    let (viewer, browser) = (app.researcher(COLLEAGUE).await, app.browser(COLLEAGUE).await);
    for (client, knows) in [(&viewer, false), (&survey.owner, true)] {
        let zip = client.get(&survey.path("export/survey.zip")).await.expect(200).body;
        assert_eq!(unzip(&zip)["survey.json"].contains("S3CRET"), knows);
        for path in ["/api/v1/surveys".into(), format!("/api/v1/surveys/{}", survey.id)] {
            assert_eq!(client.get(&path).await.expect(200).text().contains("S3CRET"), knows);
        }
    }
    for page in ["", "/recruiting", "/preview", "/manage", "/downloads"] {
        assert!(
            !browser.get(&format!("/surveys/{}{page}", survey.id)).await.text().contains("S3CRET")
        );
    }
}

#[tokio::test]
async fn hidden_names_reach_no_participant() {
    let app = TestApp::start().await;
    let owner = app.researcher(EMAIL).await;
    let picture = owner.send("POST", "/api/v1/pictures", png(1)).await.json()["id"].clone();
    let item = |name, alt| json!({ "name": name, "alt": alt, "picture": picture, "description": "Brand of old" });
    let items = [item("Brand A", "A red tin"), item("Brand B", ""), item("Brand C", "brand c")];
    let survey =
        app.publish_with(&["A", "B", "C"], json!({ "items": items, "hide_names": true })).await;
    let token =
        app.stranger().post(&survey.path("participants"), json!({})).await.json()["token"].clone();
    let token = token.as_str().unwrap();
    let task = app.stranger().bearing(token).post("/api/v1/task", json!({})).await.text();
    let page = app.stranger().get(&format!("/s/{}?visit={token}", survey.id)).await.text();
    for sent in [task, page] {
        assert!(
            !sent.to_lowercase().contains("brand")
                && sent.contains("A red tin")
                && sent.contains("Picture ")
        );
    }
}

#[tokio::test]
async fn the_last_owner_who_can_sign_in_cannot_leave() {
    let app = TestApp::start().await;
    let survey = app.publish(&["A", "B"]).await;
    app.admit(&survey, COLLEAGUE, "owner").await;
    let [own, mut other] = [
        app.app.db.ensure_account(EMAIL).await.unwrap(),
        app.app.db.ensure_account(COLLEAGUE).await.unwrap(),
    ];
    other.disabled = true;
    let entry =
        crate::storage::NewAuditEntry::on(None, rankwise_wire::Event::AccessChanged, COLLEAGUE);
    assert!(app.app.db.set_standing(&other, entry).await.unwrap());
    let path = survey.path(&format!("members/{}", own.id));
    survey.owner.send("DELETE", &path, ()).await.expect_problem(422, "not disabled");
    survey.owner.put(&path, json!({ "role": "editor" })).await.expect_problem(422, "not disabled");
}

#[tokio::test]
async fn nothing_is_kept_from_someone_who_declines_a_consent_that_came_later() {
    let app = TestApp::start().await;
    let question = json!({ "name": "age", "text": "Age", "kind": "number", "when": "before" });
    let settings = json!({ "questions": [question], "tasks_per_participant": 2 });
    let survey = app.publish_with(&["A", "B"], settings).await;
    let (mid_task, further) = (app.respondent(&survey).await, app.respondent(&survey).await);
    mid_task
        .0
        .put("/api/v1/questions/before", json!({ "answers": { "age": 30 } }))
        .await
        .expect(200);
    further.rank("A>B").await.expect(200);
    let tasks = [mid_task.task().await, further.task().await];
    survey.change(json!({ "consent": "May we?" })).await.expect(200);

    for (person, task) in [mid_task, further].iter().zip(tasks) {
        person.0.put("/api/v1/consent", json!({ "agreed": false })).await.expect(200);
        person.answer(&task, "B>A").await.expect_problem(409, "has not agreed");
        person.mark(&task, &[]).await.expect(409);
        person.ask().await.expect(409);
    }
    assert_eq!(
        (survey.rows("all-rankings").await.len(), &survey.read().await["answers"]),
        (0, &json!(0))
    );
    assert_eq!(survey.column("participants", "age").await, ["", ""]);
}

#[tokio::test]
async fn closing_by_hand_ends_the_day_that_a_quota_leaves() {
    let app = TestApp::start().await;
    let survey = app.publish_with(&["A", "B"], json!({ "stop": { "participants": 1 } })).await;
    let people = [
        app.respondent(&survey).await,
        app.respondent(&survey).await,
        app.respondent(&survey).await,
    ];
    let late = people[2].task().await;
    people[0].rank("A>B").await.expect(200);
    people[1].rank("A>B").await.expect(200);
    let pages = Pages::of(&app, &survey).await;
    assert!(pages.text("").await.contains("Stop answers"));

    assert_eq!(survey.post("close").await.expect(200).json()["closed_by"], "researcher");
    people[2].answer(&late, "B>A").await.expect_problem(409, "has closed");
    assert_eq!(survey.answers().await.len(), 2);
    assert!(!pages.text("").await.contains("Stop answers"));
}

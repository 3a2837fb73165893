//! Withdrawing, and erasing a participant or a survey.

use std::fs;

use serde_json::{Value, json};

use super::util::{EMAIL, Pages, Respondent, TestApp, TestSurvey, png};

async fn publish(app: &TestApp) -> TestSurvey {
    let settings = json!({
        "recruiting": { "entry": "prolific", "completion_code": "C1" },
        "questions": [{ "name": "note", "text": "Anything?", "kind": "text", "when": "before" }],
    });
    app.publish_with(&["A", "B", "C"], settings).await
}

/// Their identifier and their reply both hold `mark`.
async fn take_part(app: &TestApp, survey: &TestSurvey, mark: &str, ordering: &str) -> Respondent {
    let person = app.respondent_with(survey, json!({ "PROLIFIC_PID": mark })).await;
    person
        .0
        .put("/api/v1/questions/before", json!({ "answers": { "note": mark } }))
        .await
        .expect(200);
    person.rank(ordering).await.expect(200);
    person
}

/// In any of SQLite's files, or in all that PostgreSQL would give out.
async fn is_stored(app: &TestApp, mark: &str) -> bool {
    let folder = &app.location.folder;
    if app.location.url.is_some() {
        _ = fs::remove_file(folder.join("all"));
        app.location.back_up(&folder.join("all")).await.unwrap();
    }
    // By another process, because closing a database file would drop this one's locks on it.
    std::process::Command::new("grep").args(["-rqe", mark]).arg(folder).status().unwrap().success()
}

#[tokio::test]
async fn erasure_reaches_every_server_the_saved_analyses_and_the_disk() {
    let app = TestApp::start().await;
    let (survey, other) = (publish(&app).await, app.other_server().await);
    let there = TestSurvey { id: survey.id.clone(), owner: survey.owner.via(&other) };
    let analyse = async || {
        let made = survey.owner.post(&survey.path("analyses"), json!({})).await.expect(201).json();
        format!("/api/v1/analyses/{}", made["id"].as_str().unwrap())
    };
    let responses = async || {
        there.owner.get(&there.path("responses")).await.expect(200).json()["summary"]["total"]
            .clone()
    };
    take_part(&app, &survey, "stays-here", "A>B>C").await;
    let (before, earlier) = (survey.estimates().await["items"].clone(), analyse().await);
    let person = take_part(&app, &survey, "forget-me", "C>B>A").await;
    let later = analyse().await;
    assert_eq!([there.estimates().await["rankings"].clone(), responses().await], [2, 2]);
    assert!(is_stored(&app, "forget-me").await);

    let erase = async |names: Value| {
        survey.owner.post(&survey.path("erasures"), json!({ "participants": names })).await
    };
    erase(json!(["stays-here", "nobody"])).await.expect_problem(422, "nobody was erased");
    assert_eq!(erase(json!([" forget-me", "forget-me"])).await.expect(200).json()["erased"], 1);

    assert_eq!(
        [&survey.estimates().await["items"], &there.estimates().await["items"]],
        [&before; 2]
    );
    assert_eq!((survey.answers().await, responses().await), (vec!["A>B>C".into()], 1.into()));
    let counts = survey.read().await;
    assert_eq!([&counts["answers"], &counts["completed"]], [1, 1]);
    assert_eq!(survey.owner.get(&earlier).await.json()["state"], "done");
    let later = survey.owner.get(&later).await.json();
    assert!(later["state"] == "erased" && later["report"].is_null());
    person.ask().await.expect(401);
    assert!(!is_stored(&app, "forget-me").await && is_stored(&app, "stays-here").await);
}

#[tokio::test]
async fn an_analysis_of_answers_that_were_erased_while_it_read_them_is_not_kept() {
    let app = TestApp::start().await;
    let survey = publish(&app).await;
    let person = take_part(&app, &survey, "one", "A>B>C").await;
    take_part(&app, &survey, "two", "A>B>C").await;
    let (db, account) = (&app.app.db, app.app.db.ensure_account(EMAIL).await.unwrap());
    let stale = db.survey(&survey.id).await.unwrap().unwrap();
    person.0.post("/api/v1/withdrawal", json!({})).await.expect(204);

    let source = crate::services::results::ResultsSource::of_set(&stale, &stale.sets[0]);
    let started =
        crate::services::jobs::analyses::start(&app.app, &account.id, &source, Default::default())
            .await;
    assert!(format!("{:?}", started.err()).contains("erased just now"));
}

#[tokio::test]
async fn a_participant_withdraws_even_after_the_survey_has_closed() {
    let app = TestApp::start().await;
    let survey = publish(&app).await;
    let by_api = take_part(&app, &survey, "first-mark", "A>B>C").await;
    let token = take_part(&app, &survey, "second-mark", "A>B>C").await.0.token().to_owned();
    survey.post("close").await.expect(200);
    by_api.0.post("/api/v1/withdrawal", json!({})).await.expect(204);

    let address = format!("/s/{}?PROLIFIC_PID=second-mark", survey.id);
    let page = app.stranger().get(&format!("{address}&visit={token}")).await.expect(200).text();
    assert!(page.contains("Erase my answers"));
    survey.post("open").await.expect(200);
    // Sending it again must not save the identifier anew.
    for _ in 0..2 {
        let reply =
            app.stranger().submit(&address, &[("visit", &token), ("choice", "withdraw")]).await;
        assert!(reply.expect(200).text().contains("You have withdrawn"));
    }
    assert!(!is_stored(&app, "-mark").await);
    assert_eq!(survey.estimates().await["rankings"], 0);
    assert_eq!(survey.audit_log().await.iter().filter(|it| it.starts_with("withdrew")).count(), 2);
}

#[tokio::test]
async fn a_closed_survey_is_deleted_with_all_that_only_it_uses() {
    let app = TestApp::start().await;
    let owner = app.researcher(EMAIL).await;
    let upload = async || {
        owner.send("POST", "/api/v1/pictures", png(9)).await.json()["id"]
            .as_str()
            .unwrap()
            .to_owned()
    };
    let (own, shared) = (upload().await, upload().await);
    let items = |pictures: [&str; 2]| json!([{ "name": "A", "picture": pictures[0] }, { "name": "B", "picture": pictures[1] }]);
    let sets = json!([{ "name": "One", "items": items([&own, &shared]) }, { "name": "Two", "items": items([&own, &own]) }]);
    let settings =
        json!({ "items": [], "sets": sets, "set_order": "one-each", "consent": "forget-me" });
    let survey = app.publish_with(&["A", "B"], settings).await;
    app.publish_with(&["A", "B"], json!({ "items": items([&shared, &shared]) })).await;
    let joined = app.stranger().post(&survey.path("participants"), json!({})).await.json();
    let person = Respondent(app.stranger().bearing(joined["token"].as_str().unwrap()));
    person
        .0
        .put("/api/v1/consent", json!({ "agreed": true, "version": joined["consent"]["version"] }))
        .await
        .expect(200);
    person.rank("A>B").await.expect(200);

    let pages = Pages::of(&app, &survey).await;
    owner
        .send("DELETE", &format!("/api/v1/surveys/{}", survey.id), ())
        .await
        .expect_problem(409, "Close it first");
    survey.post("close").await.expect(200);
    assert!(
        pages
            .submit("/delete", &[("title", "Another")])
            .await
            .expect(422)
            .text()
            .contains("Nothing was deleted")
    );
    pages.save("/delete", &[("title", "a study ")]).await;

    pages.get("").await.expect(404);
    person.ask().await.expect(401);
    app.stranger().get(&format!("/pictures/{own}/160")).await.expect(404);
    app.stranger().get(&format!("/pictures/{shared}/160")).await.expect(200);
    assert!(!is_stored(&app, "forget-me").await);
}

//! Colleagues, the public results page and the audit log.

use http_body_util::BodyExt;
use serde_json::json;

use super::util::{EMAIL, PASSWORD, TestApp, TestSurvey};

const GUEST: &str = "guest@example.org";

async fn member_path(survey: &TestSurvey, email: &str) -> String {
    let list = survey.owner.get(&survey.path("members")).await.json();
    let member =
        list["members"].as_array().unwrap().iter().find(|it| it["email"] == email).unwrap();
    survey.path(&format!("members/{}", member["id"].as_str().unwrap()))
}

#[tokio::test]
async fn an_invitation_makes_one_account_and_gives_it_one_survey() {
    let app = TestApp::start().await;
    let (survey, other) = (app.publish(&["A", "B"]).await, app.publish(&["C", "D"]).await);
    let link = survey.invite("editor").await;
    let page = app.stranger().get(&link).await.expect(200).text();
    assert!(page.contains("owner@example.org invites you to “A study”, as editor."));
    app.enter(&link, GUEST, "short").await.expect(422);
    // An account that has no password yet is not there for the taking.
    app.enter(&link, EMAIL, PASSWORD).await.expect(422);

    let joined = app.enter(&link, GUEST, PASSWORD).await.expect(303);
    let guest = app.signed_in(&joined);
    guest.get(joined.header("location")).await.expect(200);
    guest.get(&format!("/surveys/{}", other.id)).await.expect(404);
    guest.get("/accounts").await.expect(403);
    app.enter(&link, "second@example.org", PASSWORD).await.expect(403);

    let link = other.invite("viewer").await;
    app.enter(&link, GUEST, "not their password").await.expect(422);
    app.enter(&link, GUEST, PASSWORD).await.expect(303);
    assert_eq!(guest.get("/api/v1/surveys").await.json()["surveys"].as_array().unwrap().len(), 2);
}

#[tokio::test]
async fn an_invitation_ends_when_it_is_revoked_or_its_sender_is_no_owner() {
    let app = TestApp::start().await;
    let survey = app.publish(&["A", "B"]).await;
    let revoked = survey.invite("owner").await;
    let list = survey.owner.get(&survey.path("members")).await.json();
    let path =
        survey.path(&format!("invitations/{}", list["invitations"][0]["id"].as_str().unwrap()));
    survey.owner.send("DELETE", &path, ()).await.expect(204);
    app.stranger().get(&revoked).await.expect(403);

    let (kept, own) = (survey.invite("owner").await, member_path(&survey, EMAIL).await);
    app.admit(&survey, GUEST, "owner").await;
    survey.owner.send("DELETE", &own, ()).await.expect(204);
    app.enter(&kept, "back@example.org", PASSWORD).await.expect(403);
}

#[tokio::test]
async fn a_survey_always_keeps_an_owner() {
    let app = TestApp::start().await;
    let survey = app.publish(&["A", "B"]).await;
    let own = member_path(&survey, EMAIL).await;
    survey.owner.put(&own, json!({ "role": "editor" })).await.expect_problem(422, "needs an owner");
    survey.owner.send("DELETE", &own, ()).await.expect_problem(422, "needs an owner");
    app.admit(&survey, EMAIL, "viewer").await;
    assert_eq!(
        survey.owner.get(&survey.path("members")).await.json()["members"][0]["role"],
        "owner"
    );
}

#[tokio::test]
async fn someone_who_is_removed_gets_no_more_live_updates() {
    let app = TestApp::start().await;
    let survey = app.publish(&["A", "B"]).await;
    app.admit(&survey, GUEST, "viewer").await;
    let guest = app.browser(GUEST).await;
    let mut events =
        guest.open("GET", &format!("/surveys/{}/events", survey.id), ()).await.into_body();
    assert!(events.frame().await.is_some());

    survey.owner.send("DELETE", &member_path(&survey, GUEST).await, ()).await.expect(204);
    app.respondent(&survey).await.rank("A>B").await.expect(200);
    assert!(events.frame().await.is_none());
}

#[tokio::test]
async fn an_editor_works_with_the_owners_head_start_and_analyses() {
    let app = TestApp::start().await;
    let [used, private] = [
        app.dataset("ranking,item,rank\n1,A,1\n1,B,2\n").await,
        app.dataset("ranking,item,rank\n1,B,1\n1,A,2\n").await,
    ];
    let survey = app.publish_with(&["A", "B"], json!({ "head_start": used })).await;
    let analysis = survey.owner.post(&survey.path("analyses"), json!({})).await.expect(201).json();
    app.admit(&survey, GUEST, "editor").await;

    let theirs = TestSurvey { id: survey.id, owner: app.researcher(GUEST).await };
    theirs.change(json!({ "title": "Ours" })).await.expect(200);
    theirs.change(json!({ "head_start": private })).await.expect_problem(422, "no such data set");
    theirs.owner.get(&format!("/api/v1/datasets/{used}")).await.expect(404);
    theirs
        .owner
        .get(&format!("/api/v1/analyses/{}", analysis["id"].as_str().unwrap()))
        .await
        .expect(200);
}

#[tokio::test]
async fn panel_identifiers_reach_no_viewer_and_no_download_that_is_to_lack_them() {
    let app = TestApp::start().await;
    let recruiting = json!({ "recruiting": { "entry": "prolific", "completion_code": "C1" } });
    let survey = app.publish_with(&["A", "B"], recruiting).await;
    let parameters = json!({ "PROLIFIC_PID": "hush1", "STUDY_ID": "hush2", "SESSION_ID": "hush3" });
    app.respondent_with(&survey, parameters).await.rank("A>B").await.expect(200);
    app.admit(&survey, GUEST, "viewer").await;
    let viewer = app.browser(GUEST).await;

    assert_eq!(survey.download("participants").await.text().matches("hush").count(), 3);
    for file in ["participants.csv", "rankings.csv", "all-rankings.csv", "rankings-wide.csv"] {
        let path = survey.path(&format!("export/{file}"));
        assert!(
            !survey
                .owner
                .get(&format!("{path}?identifiers=false"))
                .await
                .expect(200)
                .text()
                .contains("hush")
        );
        assert!(
            !viewer
                .get(&format!("{path}?identifiers=true"))
                .await
                .expect(200)
                .text()
                .contains("hush")
        );
    }
    let archive = viewer.get(&survey.path("export/replication.zip")).await.expect(200);
    assert!(super::util::unzip(&archive.body).values().all(|file| !file.contains("hush")));
    viewer.get(&survey.path("export/links.csv")).await.expect_problem(403, "identify people");
    for path in [survey.path("responses"), format!("/surveys/{}/responses", survey.id)] {
        assert!(!viewer.get(&path).await.expect(200).text().contains("hush"));
    }
    assert_eq!(viewer.get(&survey.path("responses?participant=hush1")).await.json()["matching"], 0);
}

#[tokio::test]
async fn the_public_page_shows_estimates_and_nothing_else() {
    let app = TestApp::start().await;
    let survey = app.publish(&["Tea", "Coffee"]).await;
    let publish = async || {
        survey
            .owner
            .put(&survey.path("public-results"), json!({}))
            .await
            .expect(200)
            .link_to("/results/")
    };
    assert!(survey.read().await["results_link"].is_null());
    let link = publish().await;
    assert!(app.stranger().get(&link).await.expect(200).text().contains("No results yet"));
    app.respondent(&survey).await.rank("Coffee>Tea").await.expect(200);

    let page = app.stranger().get(&link).await.expect(200).text();
    assert!(page.find("Coffee").unwrap() < page.find("Tea").unwrap());
    for private in
        [&survey.id, &survey.column("rankings", "participant").await[0], EMAIL, "<form", "<a "]
    {
        assert!(!page.contains(private), "{private}");
    }
    assert_eq!(publish().await, link);
    survey.owner.send("DELETE", &survey.path("public-results"), ()).await.expect(204);
    assert_ne!(publish().await, link);
    app.stranger().get(&link).await.expect(404);
}

#[tokio::test]
async fn the_audit_log_has_exports_exclusions_and_deletions_and_outlives_the_survey() {
    let app = TestApp::start().await;
    let survey = app.publish(&["A", "B"]).await;
    app.respondent(&survey).await.rank("A>B").await.expect(200);
    let person = survey.column("rankings", "participant").await.remove(0);
    let decision = json!({ "participants": [person], "reason": "A test" });
    for action in ["exclude", "exclude", "restore"] {
        survey
            .owner
            .post(&survey.path(&format!("responses/{action}")), decision.clone())
            .await
            .expect(200);
    }
    let analysis = survey.owner.post(&survey.path("analyses"), json!({})).await.json();
    survey
        .owner
        .send("DELETE", &format!("/api/v1/analyses/{}", analysis["id"].as_str().unwrap()), ())
        .await
        .expect(204);
    survey
        .owner
        .post(&survey.path("erasures"), json!({ "participants": [person] }))
        .await
        .expect(200);
    let erased = format!("erased {person}");
    assert_eq!(
        survey.audit_log().await,
        [
            "exported rankings.csv",
            "excluded 1 answer",
            "restored 1 answer",
            "deleted an analysis",
            &erased
        ]
    );

    for _ in 0..100 {
        survey.download("items").await;
    }
    let page = survey.owner.get(&survey.path("audit-log")).await.json();
    let older = format!("audit-log?before={}", page["entries"][99]["id"].as_str().unwrap());
    assert_eq!(
        survey.owner.get(&survey.path(&older)).await.json()["entries"][0]["event"],
        "erased"
    );

    survey.post("close").await.expect(200);
    survey.owner.send("DELETE", &format!("/api/v1/surveys/{}", survey.id), ()).await.expect(204);
    let log = app.browser(EMAIL).await.get("/audit-log").await.expect(200).text();
    assert!(log.contains("Deleted the survey") && log.contains("A study · owner@example.org"));
}

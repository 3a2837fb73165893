use serde_json::json;

use super::util::{EMAIL, TestApp};

const OTHER: &str = "other@example.org";

#[tokio::test]
async fn every_documented_route_of_a_survey_is_its_owners_alone() {
    let app = TestApp::start().await;
    let survey = app.publish(&["A", "B"]).await;
    let (other, participant) = (app.researcher(OTHER).await, app.respondent(&survey).await.0);
    let document = app.stranger().get("/api/openapi.json").await.json();

    let mut guarded = 0;
    for (template, operations) in document["paths"].as_object().unwrap() {
        if !template.starts_with("/api/v1/surveys/{id}") || template.ends_with("/participants") {
            continue;
        }
        let path = template.replace("{id}", &survey.id);
        for method in operations.as_object().unwrap().keys().map(|method| method.to_uppercase()) {
            app.stranger().send(&method, &path, ()).await.expect_problem(401, "API token");
            participant.send(&method, &path, ()).await.expect_problem(401, "API token");
            other.send(&method, &path, ()).await.expect_problem(404, "no such survey");
            guarded += 1;
        }
    }
    assert!(guarded >= 7);
    assert_eq!(other.get("/api/v1/surveys").await.json(), json!({ "surveys": [] }));
}

#[tokio::test]
async fn a_surveys_pages_are_its_owners_alone() {
    let app = TestApp::start().await;
    let survey = app.publish(&["A", "B"]).await;
    let other = app.browser(OTHER).await;
    let csrf = other.csrf().await;

    for page in [
        "",
        "/events",
        "/qr.svg",
        "/edit",
        "/preview",
        "/compare",
        "/describe",
        "/downloads",
        "/analysis",
        "/items/import",
        "/responses",
        "/drop-out",
        "/stopping",
        "/forecast/events",
    ] {
        let path = format!("/surveys/{}{page}", survey.id);
        assert_eq!(app.stranger().get(&path).await.expect(303).header("location"), "/sign-in");
        other.get(&path).await.expect(404);
    }
    for action in [
        "edit",
        "open",
        "close",
        "duplicate",
        "delete",
        "responses",
        "analysis",
        "stopping",
        "forecast",
        "forecast/cancel",
    ] {
        other
            .submit(&format!("/surveys/{}/{action}", survey.id), &[("csrf", &csrf)])
            .await
            .expect(404);
    }
    assert!(!other.get("/").await.text().contains("A study"));
}

#[tokio::test]
async fn the_editor_is_for_the_owners_own_pages_alone() {
    let app = TestApp::start().await;
    let survey = app.publish(&["A", "B"]).await;
    let (owner, other) = (app.browser(EMAIL).await, app.browser(OTHER).await);
    let csrf = other.csrf().await;
    let path = |page| format!("/surveys/{}/{page}", survey.id);
    let forms =
        ["items", "sets", "sets/new", "texts", "question", "recruiting", "embedding", "head-start"];

    for page in forms.into_iter().chain(["questions"]) {
        owner.get(&path(page)).await.expect(200);
        other.get(&path(page)).await.expect(404);
    }
    for action in
        forms.into_iter().chain(["sets/remove", "question/move", "question/remove", "links"])
    {
        other.submit(&path(action), &[("csrf", &csrf)]).await.expect(404);
        owner.submit(&path(action), &[]).await.expect(403);
    }
}

#[tokio::test]
async fn a_participant_reaches_only_their_own_task() {
    let app = TestApp::start().await;
    let survey = app.publish(&["A", "B"]).await;
    let task = app.respondent(&survey).await.task().await;
    let intruder = app.respondent(&survey).await;

    intruder.answer(&task, "A>B").await.expect_problem(404, "no such task");
    intruder.mark(&task, &[]).await.expect_problem(404, "no such task");
    survey.owner.post("/api/v1/task", json!({})).await.expect_problem(401, "joining");
}

#[tokio::test]
async fn a_cookie_alone_changes_nothing() {
    let app = TestApp::start().await;
    let survey = app.publish(&["A", "B"]).await;
    let browser = app.browser(EMAIL).await;
    let (csrf, foreign) = (browser.csrf().await, app.browser(OTHER).await.csrf().await);
    let close = format!("/surveys/{}/close", survey.id);

    for path in [&close, "/surveys/new", "/tokens", "/planner", "/sign-out"] {
        browser.submit(path, &[]).await.expect(403);
        browser.submit(path, &[("csrf", &foreign)]).await.expect(403);
    }
    browser.post(&survey.path("close"), json!({})).await.expect_problem(403, "Reload");
    let from_elsewhere = browser.with_header("sec-fetch-site", "cross-site");
    assert!(
        from_elsewhere
            .submit(&close, &[("csrf", &csrf)])
            .await
            .expect(403)
            .text()
            .contains("another site")
    );
    from_elsewhere.submit("/sign-in", &[("email", EMAIL), ("password", "x")]).await.expect(403);
    app.respondent(&survey).await.rank("A>B").await.expect(200);

    browser
        .with_header("x-csrf-token", &csrf)
        .post(&survey.path("close"), json!({}))
        .await
        .expect(200);
}

#[tokio::test]
async fn a_token_can_be_revoked_only_by_its_owner() {
    let app = TestApp::start().await;
    let script = app.researcher(EMAIL).await;
    let account = app.app.db.ensure_account(EMAIL).await.unwrap();
    let revoke =
        format!("/tokens/{}/revoke", app.app.db.api_tokens(&account.id).await.unwrap()[0].id);

    for (email, status_after) in [(OTHER, 200), (EMAIL, 401)] {
        let browser = app.browser(email).await;
        browser.submit(&revoke, &[("csrf", &browser.csrf().await)]).await.expect(303);
        script.get("/api/v1/surveys").await.expect(status_after);
    }
}

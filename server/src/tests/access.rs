use serde_json::json;

use super::util::{EMAIL, TestApp};

const OTHER: &str = "other@example.org";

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
    let revoke = app.browser(EMAIL).await.get("/tokens").await.link_to("/tokens/");

    for (email, status_after) in [(OTHER, 200), (EMAIL, 401)] {
        let browser = app.browser(email).await;
        browser.submit(&revoke, &[("csrf", &browser.csrf().await)]).await.expect(303);
        script.get("/api/v1/surveys").await.expect(status_after);
    }
}

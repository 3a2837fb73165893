//! What every route has in common, and the demo.

use super::util::{EMAIL, TestApp, TestSurvey};
use crate::{services::demo::Demo, state::ServerConfig};

#[tokio::test]
async fn the_openapi_document_changes_only_on_purpose() {
    let app = TestApp::start().await;
    let document = app.stranger().get("/api/openapi.json").await.expect(200).json();
    insta::assert_snapshot!("openapi", serde_json::to_string_pretty(&document).unwrap());
}

#[tokio::test]
async fn the_openapi_document_spells_things_as_the_api_does() {
    let app = TestApp::start().await;
    let document = app.stranger().get("/api/openapi.json").await.expect(200).json();
    let schemas = document["components"]["schemas"].as_object().unwrap();
    assert_eq!(schemas["TaskKind"]["enum"][0], "rank-all");
    // Two types of one name would share a schema.
    assert_eq!(schemas["SetSettings"]["properties"]["ties"]["type"], "boolean");
    for (name, schema) in schemas {
        let choices = schema["enum"].to_string();
        assert_eq!(choices, choices.to_lowercase(), "in {name}");
    }
}

#[tokio::test]
async fn every_error_of_the_api_is_a_problem_document() {
    let app = TestApp::start().await;
    let owner = app.researcher(EMAIL).await;
    owner.get("/healthz").await.expect(200);
    owner.get("/api/v1/nothing").await.expect_problem(404, "no such route");
    owner.get("/api/v1/task").await.expect_problem(405, "method");
    owner.get("/api/v1/surveys/%FF/estimates").await.expect_problem(404, "no such survey");
    owner.send("POST", "/api/v1/surveys/%FF/participants", ()).await.expect_problem(400, "address");
    owner
        .send("POST", "/api/v1/surveys", "{\"title\": }")
        .await
        .expect_problem(400, "line 1 column 11");
}

#[tokio::test]
async fn a_failed_database_gives_an_error_that_keeps_its_cause_private() {
    let app = TestApp::start().await;
    let survey = app.publish(&["A", "B"]).await;
    let respondent = app.respondent(&survey).await;
    let task = respondent.task().await;
    app.stranger().get("/readyz").await.expect(200);
    app.app.db.close().await;

    app.stranger().get("/readyz").await.expect_problem(503, "database");
    app.stranger().get("/healthz").await.expect(200);
    let problem = respondent.answer(&task, "A>B").await.expect_problem(503, "try again");
    assert!(!problem.detail.contains("pool"));
}

#[tokio::test]
async fn a_locked_database_acknowledges_nothing_and_recovers_by_itself() {
    let app = TestApp::start().await;
    let survey = app.publish(&["A", "B"]).await;
    let respondent = app.respondent(&survey).await;
    let task = respondent.task().await;

    let lock = app.lock_database().await;
    respondent.answer(&task, "A>B").await.expect_problem(503, "try again");
    assert_eq!(survey.estimates().await["rankings"], 0);
    drop(lock);
    respondent.answer(&task, "A>B").await.expect(200);
    assert_eq!(survey.answers().await, ["A>B"]);
}

#[tokio::test]
async fn a_page_and_all_that_it_loads_come_compressed_from_this_server() {
    let app = TestApp::start().await;
    let path = format!("/s/{}", app.publish(&["A", "B"]).await.id);
    let page = app.stranger().get(&path).await.expect(200);
    assert!(page.header("content-security-policy").starts_with("default-src 'self'"));

    let html = page.text();
    let links: Vec<&str> =
        html.split("href=\"").skip(1).map(|rest| rest.split('"').next().unwrap()).collect();
    assert_eq!(links.len(), 4);
    for link in links {
        let asset =
            app.stranger().with_header("accept-encoding", "gzip, br").get(link).await.expect(200);
        assert_eq!(asset.header("content-encoding"), "gzip");
        assert!(asset.header("cache-control").contains("immutable"));
    }
}

#[tokio::test]
async fn the_demo_is_made_once_marked_as_simulated_and_passes_to_the_first_account() {
    TestApp::start().await.stranger().get("/demo").await.expect(404);
    let app = TestApp::with(ServerConfig { demo: true, ..ServerConfig::default() }).await;
    let id = Demo::prepare(app.app.clone()).await.unwrap().survey_id().to_owned();
    assert_eq!(Demo::prepare(app.app.clone()).await.unwrap().survey_id(), id);
    assert!(
        app.stranger().get("/demo").await.expect(200).text().contains("participants are simulated")
    );

    let survey = TestSurvey { id, owner: app.researcher(EMAIL).await };
    app.respondent(&survey).await.echo(serde_json::json!({})).await;
    let rows = survey.rows("rankings").await;
    let marks: String = rows.iter().step_by(6).map(|row| row["simulated"].as_str()).collect();
    assert_eq!(marks, "1".repeat(40) + "0");
    assert!(survey.estimates().await["warnings"].to_string().contains("simulated"));
}

#[test]
fn pages_ask_for_pictures_at_the_sizes_that_are_kept() {
    let kept = rankwise_pictures::Size::ALL.map(|size| size.longest_side());
    assert_eq!(rankwise_wire::PICTURE_SIZES, kept);
}

#[tokio::test]
async fn every_response_has_the_security_headers() {
    let public_url = Some("https://rank.example.org".into());
    let app = TestApp::with(ServerConfig { public_url, ..ServerConfig::default() }).await;
    for path in ["/sign-in", "/", "/nothing", "/healthz", "/api/v1/surveys", "/pictures/a/160"] {
        let reply = app.stranger().get(path).await;
        assert!(reply.header("content-security-policy").contains("frame-ancestors"), "{path}");
        assert_eq!(reply.header("x-content-type-options"), "nosniff");
        assert_eq!(reply.header("referrer-policy"), "same-origin");
        assert!(reply.header("strict-transport-security").starts_with("max-age"));
    }
    let plain = TestApp::start().await.stranger().get("/healthz").await;
    assert_eq!(plain.header("strict-transport-security"), "");
}

#[tokio::test]
async fn a_zero_byte_is_text_like_any_other() {
    let app = TestApp::start().await;
    app.stranger().get("/s/a%00b").await.expect(404);
    app.researcher(EMAIL).await.get("/api/v1/surveys/a%00b").await.expect(404);
}

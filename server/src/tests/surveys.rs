use std::io::Cursor;

use image::{ImageFormat, RgbImage};
use serde_json::{Value, json};

use super::util::{EMAIL, Reply, TestApp, TestSurvey, numbered};
use crate::state::ServerConfig;

async fn create(app: &TestApp, names: &[&str], settings: Value) -> Reply {
    app.researcher(EMAIL).await.post("/api/v1/surveys", TestSurvey::request(names, settings)).await
}

#[tokio::test]
async fn a_bare_survey_gets_defaults_and_a_link_that_works() {
    let app = TestApp::with(ServerConfig {
        public_url: Some("https://rank.example.org".into()),
        ..ServerConfig::default()
    })
    .await;
    let survey = create(&app, &[" Tea ", "Coffee"], json!({})).await.expect(201).json();

    assert_eq!((&survey["status"], &survey["tasks_per_participant"]), (&json!("draft"), &json!(1)));
    assert_eq!(survey["items"][0]["name"], "Tea");
    let path = survey["link"].as_str().unwrap().strip_prefix("https://rank.example.org").unwrap();
    let page = app.stranger().get(path).await.expect(200);
    assert!(page.text().contains("A study"));
    assert_eq!(page.header("set-cookie"), "");
}

#[tokio::test]
async fn each_fault_is_named_with_its_remedy() {
    let app = TestApp::start().await;
    let long = "x".repeat(501);
    let cases: [(&[&str], Value, &str); 13] = [
        (&["Tea", "Coffee", "TEA"], json!({}), "Items 1 and 3 are both called “TEA”. Rename"),
        (&["café", "cafe\u{301}"], json!({}), "Items 1 and 2 are both called"),
        (&["Tea", " \u{a0}"], json!({}), "Item 2 has an empty name"),
        (&["Tea", &long], json!({}), "item 2 is too long"),
        (&["Tea", "a\0b"], json!({}), "item 2 holds an invisible control character"),
        (&["Tea"], json!({ "subset_size": 2 }), "at least two items"),
        (&numbered(2001), json!({ "subset_size": 2 }), "a set holds 2,000"),
        (
            &["A", "B"],
            json!({ "subset_size": 3 }),
            "cannot show 3 items, because the list has only 2",
        ),
        (&["A", "B"], json!({ "subset_size": 1 }), "from 2 to 100"),
        (&["A", "B"], json!({ "subset_size": "two" }), "subset_size"),
        (&["A", "B"], json!({ "tasks_per_participant": 0 }), "from 1 to 1,000"),
        (&["A", "B"], json!({ "strategy": "best" }), "d-optimal"),
        (&["A", "B"], json!({ "top": 3 }), "top items"),
    ];
    for (names, settings, words) in cases {
        create(&app, names, settings).await.expect_problem(422, words);
    }
    assert_eq!(
        app.researcher(EMAIL).await.get("/api/v1/surveys").await.json(),
        json!({ "surveys": [] })
    );
}

#[tokio::test]
async fn all_faults_are_reported_at_once() {
    let app = TestApp::start().await;
    let reply = create(&app, &["A", "A"], json!({ "title": "", "subset_size": 9 })).await;
    let fields: Vec<String> =
        reply.expect_problem(422, "title").errors.into_iter().map(|error| error.field).collect();
    assert_eq!(fields, ["title", "items", "subset_size"]);
}

#[tokio::test]
async fn an_uploaded_picture_reaches_participants_resized() {
    let app = TestApp::start().await;
    let owner = app.researcher(EMAIL).await;
    let mut png = Cursor::new(Vec::new());
    RgbImage::new(960, 480).write_to(&mut png, ImageFormat::Png).unwrap();
    let picture = owner
        .send("POST", "/api/v1/pictures?filename=red_fox.PNG", png.into_inner())
        .await
        .expect(201)
        .json();
    assert_eq!(picture["name"], "red fox");

    let with = |second: Value| json!({ "items": [{ "name": "A", "picture": picture["id"] }, { "name": "B", "picture": second }] });
    create(&app, &["A", "B"], with(json!(null))).await.expect_problem(422, "“B” has no picture");
    create(&app, &["A", "B"], with(json!("lost"))).await.expect_problem(422, "Upload it again");
    let survey = app.publish_with(&["A", "B"], with(picture["id"].clone())).await;
    let shown = app.respondent(&survey).await.task().await.items.remove(0).picture.unwrap();
    let file = app.stranger().get(&format!("/pictures/{shown}/480")).await.expect(200);
    assert_eq!(image::load_from_memory(&file.body).unwrap().to_rgb8().dimensions(), (480, 240));
}

#[tokio::test]
async fn a_file_that_is_no_picture_or_too_large_is_refused() {
    let owner = TestApp::start().await;
    let upload = async |bytes: Vec<u8>| {
        owner.researcher(EMAIL).await.send("POST", "/api/v1/pictures", bytes).await
    };
    upload(b"name,rank".to_vec()).await.expect_problem(422, "JPEG");
    upload(vec![0; rankwise_pictures::MAX_BYTES + 1]).await.expect_problem(422, "30 MB");
}

#[tokio::test]
async fn a_draft_can_be_rewritten_or_deleted_and_a_survey_with_answers_cannot() {
    let app = TestApp::start().await;
    let browser = app.browser(EMAIL).await;
    let csrf = browser.csrf().await;
    let act = async |survey: &TestSurvey, action: &str| {
        let form =
            [("csrf", &*csrf), ("title", "Drinks"), ("phrases", "Tea\r\n\r\nMate\r\nCocoa\r\n")];
        browser.submit(&format!("/surveys/{}/{action}", survey.id), &form).await
    };
    let survey = TestSurvey::draft(app.researcher(EMAIL).await, &["A", "B"], json!({})).await;
    assert_eq!(survey.estimates().await["items"][0]["name"], "A");
    act(&survey, "edit").await.expect(303);
    survey.post("open").await.expect(200);
    app.respondent(&survey).await.rank("Mate>Cocoa>Tea").await.expect(200);

    let form = [("csrf", &*csrf), ("title", "Drinks"), ("phrases", "Tea\nMilk\nCocoa")];
    let renamed = browser.submit(&format!("/surveys/{}/edit", survey.id), &form).await;
    assert!(renamed.expect(409).text().contains("“Mate” cannot be renamed"));
    assert!(act(&survey, "delete").await.expect(409).text().contains("Close it first"));
    assert_eq!(survey.answers().await, ["Mate>Cocoa>Tea"]);

    let copy = act(&survey, "duplicate").await.expect(303);
    let copy = TestSurvey {
        id: copy.header("location").replace("/surveys/", ""),
        owner: survey.owner.clone(),
    };
    assert_eq!(copy.estimates().await["items"][1]["name"], "Mate");
    assert!(copy.answers().await.is_empty());
    act(&copy, "delete").await.expect(303);
    copy.owner.get(&copy.path("estimates")).await.expect(404);
}

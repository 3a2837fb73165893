//! The editor's forms.

use serde_json::{Value, json};

use super::util::{EMAIL, Pages, TestApp, TestSurvey};

async fn draft(app: &TestApp, settings: Value) -> (TestSurvey, Pages) {
    let survey = TestSurvey::draft(app.researcher(EMAIL).await, &["A", "B", "C"], settings).await;
    let pages = Pages::of(app, &survey).await;
    (survey, pages)
}

fn each(list: &Value, field: &str) -> Value {
    list.as_array().unwrap().iter().map(|element| element[field].clone()).collect()
}

#[tokio::test]
async fn saving_one_page_leaves_what_the_others_and_the_api_set() {
    let app = TestApp::start().await;
    let recruiting = json!({ "completion_code": "C0DE", "embed_origins": ["https://example.org"] });
    let settings = json!({
        "items": [{ "name": "A" }, { "name": "B", "retired": true }, { "name": "C" }],
        "subset_size": 2, "top": 3, "consent": "May we?", "recruiting": recruiting,
        "questions": [{ "text": "Age?", "kind": "number" }], "stop": { "answers": 9 },
    });
    let (survey, pages) = draft(&app, settings).await;
    let before = survey.read().await;
    assert!(pages.text("/edit").await.contains("Retired items"));

    let set = [("phrases", "D\nC\nB\nA"), ("retired", "B"), ("task", "pair"), ("subset_size", "7")];
    pages.save("/edit", &set).await;
    pages.save("/texts", &[("title", "Letters"), ("consent", "May we?"), ("language", "es")]).await;
    pages.save("/embedding", &[("embed_origins", "example.org\r\n")]).await;
    pages.save("/recruiting", &[("entry", "open"), ("completion_code", "C0DE")]).await;

    let after = survey.read().await;
    for kept in ["top", "consent", "recruiting", "questions", "stop"] {
        assert_eq!(after[kept], before[kept], "{kept}");
    }
    assert_eq!(each(&after["items"], "retired"), json!([null, null, true, null]));
    let changed = ["title", "language", "task", "subset_size"].map(|field| &after[field]);
    assert_eq!(json!(changed), json!(["Letters", "es", "pair", 2]));
}

#[tokio::test]
async fn a_page_that_has_gone_stale_overwrites_only_when_saved_again() {
    let app = TestApp::start().await;
    let (survey, pages) = draft(&app, json!({})).await;
    let (items, texts) = (pages.text("/edit").await, pages.text("/texts").await);
    survey.change(json!({ "consent": "May we?" })).await.expect(200);
    pages.save(&pages.action(&items), &[("phrases", "X\nY")]).await;

    let form = [("title", "Letters"), ("welcome", "Hello there")];
    let refusal = pages.submit(&pages.action(&texts), &form).await.expect(422).text();
    assert!(refusal.contains("changed elsewhere") && refusal.contains("Hello there"));
    assert_eq!(survey.read().await["consent"], "May we?");
    pages.save(&pages.action(&refusal), &form).await;
    assert_eq!(survey.read().await["welcome"], "Hello there");
}

#[tokio::test]
async fn sets_are_added_given_out_and_removed_down_to_the_last() {
    let app = TestApp::start().await;
    let (survey, pages) = draft(&app, json!({ "question": "Which is nicest?" })).await;
    assert!(pages.text("/sets/new").await.contains(r#"value="Which is nicest?""#));

    let mut set =
        [("name", "Birds & bees"), ("phrases", "X\nY\nZ"), ("task", "rank-top"), ("ranked", "3")];
    let refusal = pages.submit("/sets/new", &set).await.expect(422).text();
    assert!(refusal.contains(r##"<a href="#ranked">The number of items to rank must be"##));
    set[3].1 = "2";
    pages.save("/sets/new", &set).await;
    pages.save("/sets", &[("set_order", "one-each")]).await;
    let read = survey.read().await;
    assert_eq!(
        (each(&read["sets"], "ranked"), &read["set_order"]),
        (json!([3, 2]), &json!("one-each"))
    );

    pages.save("/sets/remove?name=Set%201", &[]).await;
    pages.submit("/sets/remove?name=Set%201", &[]).await.expect(404);
    let last = pages.submit("/sets/remove?name=Birds%20%26%20bees", &[]).await;
    assert!(last.expect(422).text().contains("needs one set"));
    assert_eq!(each(&survey.read().await["sets"], "name"), json!(["Birds & bees"]));
}

#[tokio::test]
async fn a_question_moves_among_those_of_its_moment_and_keeps_only_what_its_kind_has() {
    let app = TestApp::start().await;
    let (survey, pages) = draft(&app, json!({})).await;
    for (name, when) in [("first", "after"), ("early", "before"), ("año", "after")] {
        let question =
            [("name", name), ("when", when), ("text", "?"), ("options", "Yes\nNo"), ("min", "1")];
        pages.save("/question", &question).await;
    }
    for _ in 0..2 {
        pages.save("/question/move?name=a%C3%B1o", &[("direction", "up")]).await;
    }
    let mut number =
        [("name", "age"), ("text", "Age?"), ("kind", "number"), ("options", "Yes"), ("max", "old")];
    let refusal = pages.submit("/question?name=first", &number).await.expect(422).text();
    assert!(
        refusal.contains(r##"href="#max">A limit must be a number"##)
            && refusal.contains(r#"value="old""#)
    );
    number[4].1 = "1,000.5";
    pages.save("/question?name=first", &number).await;
    pages.save("/question/remove?name=early", &[]).await;

    let questions = &survey.read().await["questions"];
    assert_eq!(each(questions, "name"), json!(["año", "age"]));
    assert_eq!(each(questions, "options"), json!([["Yes", "No"], []]));
    assert_eq!(
        (each(questions, "min"), each(questions, "max")),
        (json!([null, null]), json!([null, 1000.5]))
    );
}

#[tokio::test]
async fn once_people_have_begun_items_are_added_and_retired_and_the_rest_is_fixed() {
    let app = TestApp::start().await;
    let survey = app.publish(&["A", "B", "C"]).await;
    let pages = Pages::of(&app, &survey).await;
    app.respondent(&survey).await.rank("C>A>B").await.expect(200);
    for page in ["/edit", "/texts", "/questions", "/sets"] {
        assert!(pages.text(page).await.contains("Duplicate the survey"), "{page}");
    }

    let too_few = pages.submit("/items", &[("listed", "3"), ("retired", "0")]).await;
    assert!(too_few.expect(422).text().contains("only 2 would be in use"));
    pages.save("/items", &[("listed", "3"), ("retired", "0"), ("phrases", "D")]).await;
    app.respondent(&survey).await.rank("D>C>B").await.expect(200);
    pages.save("/items", &[("listed", "4"), ("retired", "3")]).await;
    app.respondent(&survey).await.rank("A>B>C").await.expect(200);
    pages.save("/texts", &[("title", "Letters"), ("closing", "Bye")]).await;

    let late = [
        ("title", "Letters"),
        ("text", "My own words"),
        ("kind", "text"),
        ("question", "My own words"),
    ];
    for page in ["/texts", "/question"] {
        let refusal = pages.submit(page, &late).await.expect(409).text();
        assert!(
            refusal.contains("People have begun")
                && refusal.contains(r#"type="text" value="My own words""#)
        );
    }
    assert_eq!(survey.answers().await, ["C>A>B", "D>C>B", "A>B>C"]);
}

#[tokio::test]
async fn the_dashboard_gives_out_what_the_way_in_needs() {
    let app = TestApp::start().await;
    let survey = app.publish(&["A", "B"]).await;
    let pages = Pages::of(&app, &survey).await;
    pages.get("/qr.svg").await.expect(200);

    let sona = [("entry", "sona"), ("return_url", "https://school.example.org/credit")];
    pages.submit("/recruiting", &sona[..1]).await.expect(422);
    pages.save("/recruiting", &sona).await;
    let dashboard = pages.text("").await;
    assert!(dashboard.contains("?id=%SURVEY_CODE%") && !dashboard.contains("qr.svg"));
    pages.get("/qr.svg").await.expect(404);

    assert!(!pages.text("/recruiting?entry=single-use").await.contains("school.example.org"));
    pages.save("/recruiting", &[("entry", "single-use")]).await;
    assert!(pages.text("").await.contains("There are no links yet"));
    let refusal = pages.submit("/links", &[("count", "many")]).await.expect(422).text();
    assert!(refusal.contains("from 1 to 10,000") && refusal.contains(r#"value="many""#));
    pages.save("/links", &[("count", "3")]).await;
    assert!(pages.text("").await.contains("0 of 3 links used"));
}

#[tokio::test]
async fn a_value_that_the_panel_does_not_ask_for_is_shown_so_that_saving_keeps_it() {
    let app = TestApp::start().await;
    let recruiting = json!({ "entry": "prolific", "completion_code": "C0DE" });
    let (survey, pages) = draft(&app, json!({ "recruiting": recruiting })).await;
    assert!(!pages.text("/recruiting").await.contains("return_url"));
    let own = json!({ "entry": "prolific", "completion_code": "C0DE", "return_url": "https://example.org/" });
    survey.change(json!({ "recruiting": own })).await.expect(200);
    assert!(pages.text("/recruiting").await.contains(r#"value="https://example.org/""#));
}

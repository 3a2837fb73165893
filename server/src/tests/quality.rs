use serde_json::json;

use super::util::{TestApp, field, numbered};

const ITEMS: [&str; 4] = ["A", "B", "C", "D"];

#[tokio::test]
async fn a_contrarian_has_no_agreement_but_is_never_flagged_or_excluded() {
    let app = TestApp::start().await;
    let survey = app.publish(&ITEMS).await;
    let contrarian = app.answer_in(&survey, "D>C>B>A", 20.0).await;
    assert_eq!(field(&survey.responses("").await, "agreement"), json!([null]));
    for _ in 0..25 {
        app.answer_in(&survey, "A>B>C>D", 20.0).await;
    }

    let list = survey.responses("sort=lowest-agreement&per_page=2").await;
    assert_eq!(list["responses"][0]["id"], contrarian);
    assert_eq!(field(&list, "agreement"), json!([0.0, 1.0]));
    assert_eq!([&list["summary"]["flagged"], &list["summary"]["excluded"]], [0, 0]);
    assert_eq!(survey.estimates().await["rankings"], 26);
}

#[tokio::test]
async fn a_fast_answer_is_flagged_but_counts() {
    let app = TestApp::start().await;
    let survey = app.publish(&ITEMS).await;
    for seconds in [1.5, 1.6, 9.0].into_iter().chain([40.0; 16]) {
        app.answer_in(&survey, "A>B>C>D", seconds).await;
    }
    let flagged = async || survey.responses("filter=flagged&sort=fastest").await;
    assert_eq!(field(&flagged().await, "seconds"), json!([1.5]));

    // The twentieth answer brings in the median.
    app.answer_in(&survey, "A>B>C>D", 40.0).await;
    let list = flagged().await;
    assert_eq!(field(&list, "seconds"), json!([1.5, 1.6, 9.0]));
    assert_eq!(field(&list, "flags"), json!([["fast"], ["fast"], ["fast"]]));
    assert_eq!(list["summary"]["fast_below_seconds"], 10.0);
    assert_eq!(survey.estimates().await["rankings"], 20);
}

#[tokio::test]
async fn an_untouched_answer_can_be_restored_and_keeps_its_flag() {
    let app = TestApp::start().await;
    let survey = app.publish(&ITEMS).await;
    let task = app.respondent(&survey).await.echo(json!({ "moves": 0, "seconds": 30 })).await;
    let list = survey.responses("filter=excluded").await;
    assert_eq!(field(&list, "excluded_reason"), json!(["untouched"]));

    assert_eq!(survey.decide_on("restore", &[&task.id], "She told us that she meant it").await, 1);
    let response = &survey.responses("filter=flagged").await["responses"][0];
    assert_eq!(
        [&response["flags"], &response["excluded_reason"]],
        [&json!(["untouched"]), &json!(null)]
    );
    let log = &response["decisions"];
    assert_eq!([&log[0]["action"], &log[1]["action"]], ["exclude", "restore"]);
    assert!(log[0]["decided_by"].is_null());
    assert_eq!(survey.estimates().await["rankings"], 1);
}

#[tokio::test]
async fn a_response_tells_who_ranked_what_and_when_as_the_download_does() {
    let app = TestApp::start().await;
    let settings = json!({ "task": "rank-top", "ranked": 2 });
    let survey = app.publish_with(&ITEMS, settings).await;
    app.answer_in(&survey, "C>A", 7.5).await;

    let (response, row) =
        (&survey.responses("").await["responses"][0], &survey.rows("rankings").await[0]);
    let names = |list: &str| [0, 1].map(|place| response[list][place]["name"].clone());
    assert_eq!([names("order"), names("unranked")], [["C", "A"], ["B", "D"]]);
    for (name, column) in
        [("id", "ranking"), ("participant", "participant"), ("answered_at", "answered_at")]
    {
        assert_eq!(response[name], row[column]);
    }
    assert_eq!([&response["moves"], &response["task_number"]], [2, 1]);
}

#[tokio::test]
async fn pages_hold_every_response_once_in_the_order_asked_for() {
    let app = TestApp::start().await;
    let survey = app.publish(&["A", "B"]).await;
    for seconds in [3.0, 9.0, 5.0] {
        app.answer_in(&survey, "A>B", seconds).await;
    }
    app.respondent(&survey).await.echo(json!({ "seconds": 4 })).await;

    for (query, seconds) in [
        ("", json!([4.0, 5.0, 9.0, 3.0])),
        ("sort=oldest", json!([3.0, 9.0, 5.0, 4.0])),
        ("sort=fewest-moves", json!([5.0, 9.0, 3.0, 4.0])),
        ("sort=slowest&per_page=3", json!([9.0, 5.0, 4.0])),
        ("sort=slowest&per_page=3&page=2", json!([3.0])),
        ("page=18446744073709551615", json!([])),
    ] {
        let list = survey.responses(query).await;
        assert_eq!((field(&list, "seconds"), &list["matching"]), (seconds, &json!(4)), "{query}");
    }
    for (query, status, words) in
        [("sort=best", 400, "`newest`"), ("page=0", 400, "page"), ("per_page=0", 422, "1 to 1,000")]
    {
        let path = survey.path(&format!("responses?{query}"));
        survey.owner.get(&path).await.expect_problem(status, words);
    }
}

#[tokio::test]
async fn the_list_takes_in_items_that_were_added_since_the_last_look() {
    let app = TestApp::start().await;
    let survey = app.publish_with(&["A", "B"], json!({ "tasks_per_participant": 2 })).await;
    let respondent = app.respondent(&survey).await;
    respondent.echo(json!({})).await;
    survey.responses("").await;
    survey
        .owner
        .post(&survey.path("items"), json!({ "items": [{ "name": "C" }] }))
        .await
        .expect(200);
    respondent.echo(json!({})).await;

    assert!(survey.responses("").await["responses"][0]["order"].to_string().contains("\"C\""));
}

#[tokio::test]
async fn skipped_tasks_are_counted_with_the_pictures_that_did_not_load() {
    let app = TestApp::start().await;
    let survey = app.publish(&numbered(3)).await;
    for missing in [&["item 3"][..], &["item 1", "item 3"], &["item 3"], &[]] {
        let respondent = app.respondent(&survey).await;
        let task = respondent.task().await;
        let items = task.items.iter().filter(|item| missing.contains(&item.name.as_str()));
        let skip = json!({ "missing": items.map(|item| &item.id).collect::<Vec<_>>() });
        respondent.0.put(&format!("/api/v1/tasks/{}/skip", task.id), skip).await.expect(200);
    }

    let list = survey.responses("").await;
    let pictures = list["skipped"]["pictures"].as_array().unwrap().iter();
    let counts: Vec<_> = pictures.map(|it| json!([it["item"]["name"], it["tasks"]])).collect();
    assert_eq!(counts, [json!(["item 3", 3]), json!(["item 1", 1])]);
    assert_eq!([&list["skipped"]["tasks"], &list["matching"]], [4, 0]);
}

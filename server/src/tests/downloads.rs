use rankwise_formats::{ReadOptions, read};
use serde_json::json;

use super::util::{TestApp, numbered};

#[tokio::test]
async fn a_row_tells_where_an_item_started_and_ended() {
    let app = TestApp::start().await;
    let survey = app.publish_with(&["A", "B", "C"], json!({ "strategy": "random" })).await;
    let respondent = app.respondent(&survey).await;
    let task = respondent.task().await;
    let [first, second, third] = [0, 1, 2].map(|place| &task.items[place]);
    let answer = json!({ "order": [second.id, third.id, first.id], "columns": 2, "moves": 1, "seconds": 7.5 });
    respondent.respond(&task, answer).await.expect(200);
    respondent.mark(&task, &[&third.name]).await.expect(200);

    let rows = survey.rows("rankings").await;
    let cells = |name: &str, columns: &[&str]| {
        let row = rows.iter().find(|row| row["item"] == name).unwrap();
        columns.iter().map(|&column| row[column].as_str()).collect::<Vec<_>>().join(" ")
    };
    let of_item = ["rank", "start_position", "start_row", "familiar"];
    assert_eq!(
        [first, second, third].map(|item| cells(&item.name, &of_item)),
        ["3 1 1 1", "1 2 1 1", "2 3 2 0"]
    );
    let of_task = ["seconds", "columns", "moves", "strategy", "answers_used", "simulated"];
    assert_eq!(cells("A", &of_task), "7.5 2 1 random 0 0");
}

#[tokio::test]
async fn a_bare_answer_is_a_list_with_unknown_familiarity() {
    let app = TestApp::start().await;
    let survey = app.publish(&["A", "B"]).await;
    app.respondent(&survey).await.echo(json!({})).await;

    let last = survey.rows("rankings").await.pop().unwrap();
    assert_eq!(
        ["start_row", "columns", "moves", "familiar"].map(|column| &last[column]),
        ["2", "", "", ""]
    );
    assert!(last["seconds"].parse::<f64>().unwrap() >= 0.0);
}

#[tokio::test]
async fn names_stay_text_in_a_spreadsheet_and_read_back_the_same() {
    let names = ["=1+1", "-2", "@home", "'tis", "a,\"b\"\nc", "007", "7", "寿司"];
    let app = TestApp::start().await;
    let survey = app.publish_with(&names, json!({ "title": "Thé \"now\"\nSet-Cookie: x" })).await;
    app.respondent(&survey).await.rank(&names.join(">")).await.expect(200);

    let download = survey.download("rankings").await;
    assert_eq!(read(&download.body, &ReadOptions::default()).unwrap().items, names);
    assert_eq!(
        download.header("content-disposition"),
        "attachment; filename=\"th-now-set-cookie-x-rankings.csv\""
    );
    for file in ["rankings", "estimates"] {
        let rows = survey.rows(file).await;
        assert_eq!(rows.len(), names.len());
        assert!(rows.iter().all(|row| !row["item"].starts_with(['=', '+', '-', '@'])));
    }
}

#[tokio::test]
async fn an_item_that_nobody_ranked_has_no_numbers() {
    let app = TestApp::start().await;
    let survey = app.publish_with(&numbered(3), json!({ "subset_size": 2 })).await;
    let empty = survey.estimates().await;
    assert_eq!((&empty["rankings"], &empty["items"][0]["log_worth"]), (&json!(0), &json!(null)));
    assert!(survey.answers().await.is_empty());

    let task = app.respondent(&survey).await.echo(json!({})).await;
    let rows = survey.rows("estimates").await;
    assert_eq!(rows[0]["item"], task.items[0].name);
    assert_eq!(
        rows[0]["log_worth"].parse::<f64>().ok(),
        survey.estimates().await["items"][0]["log_worth"].as_f64()
    );
    assert_eq!(
        ["rank", "log_worth", "se", "shown"].map(|column| &rows[2][column]),
        ["", "", "", "0"]
    );
}

#[tokio::test]
async fn a_download_longer_than_a_page_holds_every_answer_once() {
    let app = TestApp::start().await;
    let survey = app.publish_with(&["A", "B"], json!({ "tasks_per_participant": 30 })).await;
    let mut sent = Vec::new();
    for _ in 0..17 {
        let respondent = app.respondent(&survey).await;
        for _ in 0..30 {
            sent.push(respondent.echo(json!({})).await.id);
        }
    }
    let rows = survey.rows("rankings").await;
    assert_eq!(rows.iter().step_by(2).map(|row| row["ranking"].clone()).collect::<Vec<_>>(), sent);
}

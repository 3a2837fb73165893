use serde_json::json;

use super::util::{EMAIL, TestApp};

#[tokio::test]
async fn a_reason_stays_text_on_the_page_and_in_a_spreadsheet() {
    let app = TestApp::start().await;
    let survey = app.publish(&["A", "B"]).await;
    let (id, reason) = (app.answer_in(&survey, "A>B", 5.0).await, "=1+1 <b>bold</b>");
    survey.decide_on("exclude", &[&id], reason).await;

    let page = app.browser(EMAIL).await.get(&format!("/surveys/{}/responses", survey.id)).await;
    assert!(page.text().contains("=1+1 &lt;b&gt;bold&lt;/b&gt;") && !page.text().contains("<b>"));
    assert_eq!(survey.column("all-rankings", "excluded_reason").await[0], format!("'{reason}"));
    assert_eq!(survey.responses("").await["responses"][0]["excluded_reason"], reason);
}

#[tokio::test]
async fn a_refused_form_keeps_its_ticks_though_new_answers_have_filled_the_page() {
    let app = TestApp::start().await;
    let survey = app.publish(&["A", "B"]).await;
    let id = app.answer_in(&survey, "A>B", 5.0).await;
    app.answer_in(&survey, "A>B", 5.0).await;
    let browser = app.browser(EMAIL).await;
    let (csrf, reason) = (browser.csrf().await, "long ".repeat(101));

    let form =
        [("csrf", csrf.as_str()), ("action", "exclude"), ("ticked", &id), ("reason", &reason)];
    let path = format!("/surveys/{}/responses?per_page=1", survey.id);
    let page = browser.submit(&path, &form).await.expect(422).text();
    assert!(page.contains("500 characters") && page.contains(&reason));
    assert!(page.contains(&format!("value=\"{id}\" checked")));
    browser.submit(&path, &form[1..]).await.expect(403);
    assert_eq!(survey.answers().await.len(), 2);
}

#[tokio::test]
async fn emptying_the_last_page_leads_to_the_one_before() {
    let app = TestApp::start().await;
    let survey = app.publish(&["A", "B", "C", "D"]).await;
    let oldest = app.respondent(&survey).await.echo(json!({ "moves": 0 })).await.id;
    let newest = app.respondent(&survey).await.echo(json!({ "moves": 0 })).await.id;
    let browser = app.browser(EMAIL).await;
    let csrf = browser.csrf().await;

    let form =
        [("csrf", csrf.as_str()), ("action", "restore"), ("ticked", &oldest), ("reason", "x")];
    let path = format!("/surveys/{}/responses?filter=excluded&per_page=1&page=2", survey.id);
    let sent = browser.submit(&path, &form).await.expect(303);
    let page = browser.get(sent.header("location")).await.expect(200).text();
    assert!(
        page.contains("Restored 1 answer.") && page.contains(&newest) && !page.contains(&oldest)
    );
}

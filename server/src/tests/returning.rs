//! People who come again with a panel's id, and those who only know one.

use rankwise_wire::Joined;
use serde_json::{Value, json};

use super::util::{Reply, Respondent, TestApp, TestSurvey};

fn from_sona() -> Value {
    let url =
        "https://school.sona-systems.com/webstudy_credit.aspx?experiment_id=7&credit_token=ab";
    json!({ "recruiting": { "entry": "sona", "return_url": url } })
}

async fn token(app: &TestApp, survey: &TestSurvey, parameters: Value) -> String {
    let request = json!({ "parameters": parameters });
    app.stranger()
        .post(&survey.path("participants"), request)
        .await
        .expect(201)
        .parse::<Joined>()
        .token
}

async fn withdraw(person: &Respondent) -> Reply {
    person.0.post("/api/v1/withdrawal", json!({})).await
}

fn field(page: &str, name: &str) -> String {
    let value = page.split(&format!("name=\"{name}\" value=\"")).nth(1).expect(name);
    value.split('"').next().unwrap().into()
}

#[tokio::test]
async fn an_id_is_enough_to_resume_but_not_to_withdraw_or_to_guess_a_reply() {
    let app = TestApp::start().await;
    let mut settings = from_sona();
    settings["questions"] =
        json!([{ "name": "age", "text": "Age", "kind": "number", "when": "before" }]);
    let survey = app.publish_with(&["A", "B"], settings).await;
    let first = app.respondent_with(&survey, json!({ "id": "42" })).await;
    let reply = async |person: &Respondent, age| {
        person.0.put("/api/v1/questions/before", json!({ "answers": { "age": age } })).await.status
    };
    assert_eq!([reply(&first, 30).await, reply(&first, 30).await], [200, 200]);
    let task = first.task().await;

    let later = app.respondent_with(&survey, json!({ "id": "42" })).await;
    assert_eq!(later.task().await.id, task.id);
    assert_eq!([reply(&later, 30).await, reply(&later, 31).await], [409, 409]);
    later.rank("B>A").await.expect(200);
    withdraw(&later).await.expect_problem(403, "not enough to withdraw");

    let link = format!("/s/{}?id=42", survey.id);
    let page = app.stranger().get(&link).await.text();
    assert!(!page.contains("Erase my answers") && page.contains("use your private link"));
    let visit = field(&page, "visit");
    let forged = format!("{}.{}", visit.split('.').next().unwrap(), "0".repeat(64));
    Respondent(app.stranger().bearing(&forged)).ask().await.expect(401);
    for visit in [&visit, &forged, ""] {
        let sent = app.stranger().submit(&link, &[("visit", visit), ("choice", "withdraw")]).await;
        assert!(!sent.expect(403).text().contains("You have withdrawn"));
    }
    assert_eq!(survey.answers().await, ["B>A"]);

    withdraw(&first).await.expect(204);
    assert_eq!(survey.rows("participants").await.len(), 0);
}

#[tokio::test]
async fn the_secret_goes_to_whoever_starts_and_not_to_whoever_opened_the_link() {
    let app = TestApp::start().await;
    let survey = app.publish_with(&["A", "B"], from_sona()).await;
    let link = format!("/s/{}?id=42", survey.id);
    let open = async || field(&app.stranger().get(&link).await.text(), "visit");
    let (of_scanner, of_person) = (open().await, open().await);
    for visit in [&of_person, &of_person, &of_scanner] {
        app.stranger().submit(&link, &[("visit", visit), ("step", "join")]).await.expect(303);
    }
    withdraw(&Respondent(app.stranger().bearing(&of_scanner))).await.expect(401);
    withdraw(&Respondent(app.stranger().bearing(&of_person))).await.expect(204);
}

#[tokio::test]
async fn a_list_that_was_typed_before_is_not_shown_to_an_id() {
    let app = TestApp::start().await;
    let survey = app.publish_open_ended(from_sona()).await;
    let (link, secret) =
        (format!("/s/{}?id=42", survey.id), token(&app, &survey, json!({ "id": "42" })).await);
    let first = Respondent(app.stranger().bearing(&secret));
    let task = first.task().await.id;
    let list = async |visit: &str, [a, b]: [&str; 2]| {
        let fields =
            [("visit", visit), ("step", "list"), ("list", &task), ("entry", a), ("entry", b)];
        app.stranger().submit(&link, &fields).await
    };
    list(&secret, ["my debts", "my health"]).await.expect(303);
    assert_eq!(first.task().await.items.len(), 2);

    let page = app.stranger().get(&link).await.text();
    let later = Respondent(app.stranger().bearing(&field(&page, "visit")));
    assert!(!page.contains("my debts") && later.task().await.items.is_empty());
    let ranking = list(&field(&page, "visit"), ["rain", "pests"]).await.expect(200).text();
    assert!(ranking.contains("place:rain"));
    later.rank("pests>rain").await.expect(200);
    assert_eq!(survey.column("lists", "item").await, ["pests", "rain"]);
}

#[tokio::test]
async fn someone_from_the_pilot_gets_no_code_for_the_main_study() {
    let app = TestApp::start().await;
    let paid_by = |code| json!({ "recruiting": { "entry": "prolific", "completion_code": code } });
    let survey = app.publish_with(&["A", "B"], paid_by("PILOT")).await;
    let link = |id, study| {
        format!("/s/{}?PROLIFIC_PID={id}&STUDY_ID={study}&SESSION_ID=se-{study}", survey.id)
    };
    let page = async |link: String| app.stranger().get(&link).await.expect(200).text();
    let sent = |id, study| json!({ "PROLIFIC_PID": id, "STUDY_ID": study, "SESSION_ID": format!("se-{study}") });
    let secret = token(&app, &survey, sent("5fab", "pilot")).await;
    Respondent(app.stranger().bearing(&secret)).echo(json!({})).await;
    page(link("only-looked", "pilot")).await;
    survey.change(paid_by("MAIN")).await.expect(200);

    for link in
        [link("5fab", "main"), link("5FAB", "main"), link("5fab", "main") + "&visit=" + &secret]
    {
        let page = page(link).await;
        assert!(page.contains("taken part in this survey before") && !page.contains("MAIN"));
    }
    let again = json!({ "parameters": sent("5fab", "main") });
    app.stranger()
        .post(&survey.path("participants"), again)
        .await
        .expect_problem(409, "taken part already");
    let person = Respondent(app.stranger().bearing(&secret));
    let old_page = page(link("5fab", "pilot")).await;
    let task = field(&old_page, "task");
    person
        .0
        .put(&format!("/api/v1/tasks/{task}/familiarity"), json!({ "unfamiliar": [] }))
        .await
        .expect(200);
    let last = page(link("5fab", "pilot")).await;
    assert!(last.contains("Thank you") && !last.contains("MAIN"));

    token(&app, &survey, sent("only-looked", "main")).await;
    let people = survey.rows("participants").await;
    assert_eq!(people.iter().map(|it| &*it["panel_study"]).collect::<Vec<_>>(), ["pilot", "main"]);
    assert!(people[0]["panel.later_visits"].ends_with("Z main se-main"));
    assert_eq!(people[1]["panel.later_visits"], "");
    let erasure = json!({ "participants": ["5FAB"] });
    assert_eq!(survey.owner.post(&survey.path("erasures"), erasure).await.json()["erased"], 1);
}

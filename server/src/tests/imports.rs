use serde_json::{Value, json};

use super::util::{EMAIL, Pages, TestApp, TestSurvey, png, unzip, zip};

const TABLE: &str =
    "Name;Description;Picture;Alt;Price;Rank\nTea;Hot;t.png;A cup;2,5;x\n=Milk;;m.png;;-1;y\n";

async fn import(app: &TestApp, file: Vec<u8>) -> TestSurvey {
    let owner = app.researcher(EMAIL).await;
    let made = owner.send("POST", "/api/v1/surveys/import", file).await.expect(201).json();
    TestSurvey { id: made["id"].as_str().unwrap().to_owned(), owner }
}

fn drinks() -> Vec<u8> {
    zip(&[
        ("drinks/items.csv", TABLE.as_bytes()),
        ("drinks/t.png", &png(0)),
        ("drinks/m.png", &png(255)),
    ])
}

#[tokio::test]
async fn properties_reach_the_download_and_descriptions_the_participant() {
    let app = TestApp::start().await;
    let survey = import(&app, drinks()).await;
    survey.post("open").await.expect(200);
    let person = app.respondent(&survey).await;
    let task = person.ask().await.text();
    assert!(task.contains("\"Hot\"") && task.contains("picture") && !task.contains("2.5"));
    person.rank("Tea>=Milk").await.expect(200);

    assert_eq!(survey.column("rankings", "Price").await, ["2.5", "-1"]);
    assert_eq!(survey.column("rankings", "item.Rank").await, ["x", "y"]);
    assert_eq!(
        survey.download("items").await.text(),
        "name,description,alt,Price,Rank\nTea,Hot,A cup,2.5,x\n'=Milk,,,-1,y\n"
    );
}

#[tokio::test]
async fn every_fault_is_listed_by_row_and_nothing_changes() {
    let app = TestApp::start().await;
    let survey = TestSurvey::draft(app.researcher(EMAIL).await, &["A", "B"], json!({})).await;
    let long = "x".repeat(501);
    let table =
        format!("name,picture\nGood,a.png\nBroken,b.png\n{long},a.png\ngood,a.png\nLost,z.png\n");
    let file =
        zip(&[("items.csv", table.as_bytes()), ("a.png", &png(0)), ("b.png", b"not a picture")]);
    let problem = survey
        .owner
        .send("POST", &survey.path("items/import?replace=true"), file)
        .await
        .expect_problem(422, "too long");
    let mut lines: Vec<_> = problem.errors.iter().map(|error| &error.message[..6]).collect();
    lines.sort_unstable();
    assert_eq!(lines, ["Line 3", "Line 4", "Line 5", "Line 6"]);
    assert_eq!(survey.column("items", "name").await, ["A", "B"]);
}

#[tokio::test]
async fn an_import_adds_and_updates_but_never_redescribes_an_item_that_was_ranked() {
    let app = TestApp::start().await;
    let survey = app.publish(&["A", "B"]).await;
    let send = async |query: &str, file: &'static str| {
        survey.owner.send("POST", &survey.path(&format!("items/import{query}")), file).await
    };
    let replaced =
        send("?replace=true", "name,description\nA,First\nC,\nD,\n").await.expect(200).json();
    assert_eq!(replaced["subset_size"], 3);
    Pages::of(&app, &survey).await.save("/edit", &[("phrases", "C\nA\nD")]).await;
    assert_eq!(survey.column("items", "description").await, ["", "First", ""]);

    app.respondent(&survey).await.rank("A>C>D").await.expect(200);
    send("", "name,size\na,3\nE,4\n").await.expect(200);
    assert_eq!(survey.column("items", "size").await, ["", "3", "", "4"]);
    send("", "name,description\nA,Other\n").await.expect_problem(409, "nor its description");
    send("?replace=true", "X\nY\nZ\n").await.expect(409);
}

/// Without what belongs to one copy.
fn without_ids(value: &mut Value) {
    if let Some(fields) = value.as_object_mut() {
        fields.retain(|name, _| {
            !["id", "picture", "link", "entry_link", "created_at"].contains(&name.as_str())
        });
        fields.values_mut().for_each(without_ids);
    }
    value.as_array_mut().into_iter().flatten().for_each(without_ids);
}

#[tokio::test]
async fn a_definition_makes_the_same_survey_on_another_server() {
    let (here, there) = (TestApp::start().await, TestApp::start().await);
    let survey = import(&here, drinks()).await;
    let pictured = survey.read().await["items"].clone();
    let changes = json!({
        "consent": "I *agree*.", "language": "fr", "set_order": "one-each",
        "questions": [{ "name": "age", "text": "Age?", "kind": "number", "min": 18.0 }],
        "recruiting": { "entry": "prolific", "completion_code": "C0DE" },
        "sets": [
            { "name": "Drinks", "items": pictured, "task": "pair", "hide_names": true },
            { "name": "Words", "items": [{ "name": "a" }, { "name": "b" }, { "name": "c", "retired": true }], "strategy": "random" },
        ],
    });
    survey.change(changes).await.expect(200);
    survey.owner.put(&survey.path("stop"), json!({ "participants": 40 })).await.expect(200);

    let file = survey.owner.get(&survey.path("export/survey.zip")).await.expect(200).body;
    let copy = import(&there, file.to_vec()).await;
    let (mut original, mut copied) = (survey.read().await, copy.read().await);
    let picture = format!("/pictures/{}/160", copied["items"][1]["picture"].as_str().unwrap());
    there.stranger().get(&picture).await.expect(200);
    without_ids(&mut original);
    without_ids(&mut copied);
    assert_eq!(copied, original);

    let json = unzip(&file)["survey.json"].clone();
    let refusal = async |file: Vec<u8>, words| {
        copy.owner.send("POST", "/api/v1/surveys/import", file).await.expect_problem(422, words)
    };
    refusal(json.clone().into(), "Import the zip").await;
    refusal(zip(&[("copy/survey.json", json.as_bytes())]), "lacks “pictures/1-0001").await;
    refusal(br#"{"rankwise_survey": 2}"#.into(), "newer rankwise").await;
}

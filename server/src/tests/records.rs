//! A survey's answers reach its analyses whole, whatever its questions are called.

use rankwise_formats::{Dataset, ReadOptions, read};
use rankwise_report::{UNWATCHED, fit};
use rankwise_wire::{Report, Settings};
use serde_json::{Value, json};

use super::{
    analyses::{ended, start},
    util::{Pages, TestApp, TestSurvey, numbered, unzip},
};
use crate::records::rankings::as_dataset;

const ORDERS: [&str; 4] = ["A>B>C", "B>A>C", "C>A>B", "A>C>B"];

fn question(name: &str, kind: &str, options: &[&str]) -> Value {
    json!({ "name": name, "text": name, "kind": kind, "options": options, "when": "before" })
}

/// Each gives the next of the [`ORDERS`].
async fn take_part(app: &TestApp, survey: &TestSurvey, replies: impl IntoIterator<Item = Value>) {
    for (answers, order) in replies.into_iter().zip(ORDERS.iter().cycle()) {
        let person = app.respondent(survey).await;
        person.0.put("/api/v1/questions/before", json!({ "answers": answers })).await.expect(200);
        person.rank(order).await.expect(200);
    }
}

async fn downloaded(survey: &TestSurvey) -> Dataset {
    read(&survey.download("rankings").await.body, &ReadOptions::default()).unwrap()
}

async fn stored(app: &TestApp, survey: &TestSurvey) -> Dataset {
    let survey = app.app.db.survey(&survey.id).await.unwrap().unwrap();
    as_dataset(&app.app.db, &survey, &survey.sets[0]).await.unwrap().unwrap()
}

/// How many rankings meet the condition, which the server and `fit` on the download must agree on.
async fn count(survey: &TestSurvey, condition: &str) -> f64 {
    let query = serde_html_form::to_string([("where", condition)]).unwrap();
    let live: Report =
        survey.owner.get(&survey.path(&format!("estimates?{query}"))).await.expect(200).parse();
    let settings = Settings { conditions: vec![condition.into()], ..Settings::default() };
    let of_file = fit(&downloaded(survey).await, &settings, UNWATCHED).unwrap();
    assert_eq!(live.rankings, of_file.rankings, "{condition}");
    live.rankings
}

#[tokio::test]
async fn the_data_are_those_of_the_download() {
    let app = TestApp::start().await;
    let earlier = app.dataset("ranking,item,rank,weight\n1,C,1,3\n1,B,1,3\n1,A,,3\n").await;
    let items = [("A", "2,5"), ("B", "NA"), ("C", "7")].map(
        |(name, price)| json!({ "name": name, "properties": { "price": price, "Seed": name } }),
    );
    let questions = [
        question("region", "one-choice", &["NA", "=EU"]),
        question("score", "one-choice", &["1", "2", "10"]),
        question("pets", "several-choices", &["Cat", "None"]),
        question("age", "number", &[]),
        question("note", "text", &[]),
    ];
    let settings = json!({ "items": items, "questions": questions, "head_start": earlier });
    let survey = app.publish_with(&["A", "B", "C"], settings).await;
    let replies = [
        json!({ "region": "NA", "score": "10", "pets": ["None"], "age": 30.5, "note": "a,\"b\"" }),
        json!({ "region": "=EU", "score": "2", "pets": ["Cat"], "note": "-1" }),
        json!({}),
    ];
    take_part(&app, &survey, replies).await;

    let (direct, of_file) = (stored(&app, &survey).await, downloaded(&survey).await);
    assert_eq!(direct.rankings.total_weight(), 6.0);
    assert_eq!(direct, of_file);
    assert_eq!(count(&survey, "score>=3").await, 1.0);
}

#[tokio::test]
async fn a_question_or_property_may_have_nearly_the_name_of_our_own_columns() {
    let app = TestApp::start().await;
    let items = ["A", "B", "C"].map(|name| {
        json!({ "name": name, "properties": { "Rank.": name, "weight.": 3, "Item Set.": name } })
    });
    let questions = [
        question("weight_", "number", &[]),
        question("ItemSet", "text", &[]),
        question("rank_", "number", &[]),
        question("item_", "text", &[]),
        question("ranking_", "text", &[]),
    ];
    let settings = json!({ "items": items, "questions": questions });
    let survey = app.publish_with(&["A", "B", "C"], settings).await;
    let replies = |at: usize| {
        let text = format!("private {at}");
        json!({ "weight_": 70 + at % 2, "ItemSet": text, "rank_": at, "item_": text, "ranking_": "x" })
    };
    take_part(&app, &survey, (0..10).map(replies)).await;

    assert_eq!(stored(&app, &survey).await, downloaded(&survey).await);
    assert_eq!(count(&survey, "weight_>0").await, 10.0);
    assert_eq!(count(&survey, "weight_=70").await, 5.0);
    let analysis = ended(&survey, &start(&survey, json!({ "by": ["weight_"] })).await).await;
    assert_eq!(analysis["report"]["rankings"], 10);
    let pages = Pages::of(&app, &survey).await;
    for page in ["", "?adjusted=true", "?where=rank_%3E4", "/analysis"] {
        pages.text(page).await;
    }
    for file in ["rankings-wide.csv", "rankings.xlsx", "rankings.preflib"] {
        let reply = survey.owner.get(&survey.path(&format!("export/{file}"))).await.expect(200);
        let found = read(&reply.body, &ReadOptions::default()).unwrap();
        assert_eq!(found.rankings.total_weight(), 10.0, "{file}");
    }
    let zip = survey.owner.get(&survey.path("export/replication.zip")).await.expect(200).body;
    assert_eq!(unzip(&zip)["maximum-likelihood.csv"].lines().count(), 4);
}

#[tokio::test]
async fn options_such_as_na_and_none_are_answers() {
    let app = TestApp::start().await;
    let questions = [
        question("region", "one-choice", &["EU", "NA", "Asia"]),
        question("children", "one-choice", &["None", "1", "2"]),
    ];
    let survey = app.publish_with(&["A", "B", "C"], json!({ "questions": questions })).await;
    let replies = [("EU", "1"), ("NA", "None"), ("NA", "None"), ("Asia", "2")]
        .map(|(region, children)| json!({ "region": region, "children": children }));
    take_part(&app, &survey, replies.into_iter().chain([json!({})])).await;

    for (condition, people) in [
        ("region!=EU", 3.0),
        ("region=NA", 2.0),
        ("children=none", 2.0),
        ("children!=None", 2.0),
        ("children!=1", 3.0),
        ("children>=1", 2.0),
    ] {
        assert_eq!(count(&survey, condition).await, people, "{condition}");
    }
    let page = Pages::of(&app, &survey).await.text("").await;
    assert!(page.contains("region=NA") && page.contains("children=None"));
}

#[tokio::test]
async fn open_ended_surveys_keep_such_names_and_options_too() {
    let app = TestApp::start().await;
    let questions =
        [question("weight_", "number", &[]), question("region", "one-choice", &["EU", "NA"])];
    let survey = app.publish_open_ended(json!({ "questions": questions })).await;
    let replies = ["NA", "NA", "EU"].map(|region| json!({ "weight_": 70, "region": region }));
    take_part(&app, &survey, replies).await;
    for (condition, lists) in [("region!%3DEU", 2), ("weight_%3D70", 3)] {
        let reply = survey.owner.get(&survey.path(&format!("risk-map?where={condition}"))).await;
        assert_eq!(reply.expect(200).json()["lists"], lists);
    }
}

/// Each row of the download repeats 50 replies of 2,000 bytes, so 30 answers fill 300 MB.
#[tokio::test]
async fn a_download_may_be_larger_than_any_upload() {
    let app = TestApp::start().await;
    let names: Vec<_> = (1..=50).map(|number| format!("q{number}")).collect();
    let questions: Vec<_> = names.iter().map(|name| question(name, "text", &[])).collect();
    let survey = app.publish_with(&numbered(100), json!({ "questions": questions })).await;
    let long = names.iter().map(|name| (name.clone(), json!("🍎".repeat(500))));
    let replies = json!({ "answers": Value::from_iter(long) });
    for _ in 0..30 {
        let person = app.respondent(&survey).await;
        person.0.put("/api/v1/questions/before", replies.clone()).await.expect(200);
        person.echo(json!({})).await;
    }
    let data = stored(&app, &survey).await;
    assert_eq!((data.rankings.len(), data.rankings.showings()), (30, 3000));
    survey.owner.get(&survey.path("export/rankings.preflib")).await.expect(200);
}

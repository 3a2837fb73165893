//! People who answer at random, people who divide, and people with many tasks.

use std::collections::HashSet;

use rand::{SeedableRng, rngs::StdRng};
use rankwise_engine::{ItemId, sample_ranking};
use serde_json::{Value, json};

use super::util::{Biased, Pages, TestApp, TestSurvey, field, numbered};

/// 50 simulated people rank three subsets. Every fifth does so at random.
async fn with_careless(app: &TestApp, careless: bool) -> TestSurvey {
    let settings = json!({ "careless": careless, "subset_size": 6, "tasks_per_participant": 3 });
    let (survey, mut rng) =
        (app.publish_with(&numbered(8), settings).await, StdRng::seed_from_u64(1));
    for person in 0..50 {
        let respondent = app.respondent(&survey).await;
        for _ in 0..3 {
            let task = respondent.task().await;
            let care = if person % 5 == 0 { 0.0 } else { -1.5 };
            let liking: Vec<_> =
                task.items.iter().map(|it| care * it.name[5..].parse::<f64>().unwrap()).collect();
            let order = sample_ranking(&Vec::from_iter((0..6).map(ItemId::new)), &liking, &mut rng);
            let order: Vec<_> = order.iter().map(|it| &task.items[it.index()].id).collect();
            respondent.respond(&task, json!({ "order": order })).await.expect(200);
        }
    }
    survey
}

async fn estimates(survey: &TestSurvey, query: &str) -> Value {
    survey.owner.get(&survey.path(&format!("estimates?{query}"))).await.expect(200).json()
}

fn is_a_fifth(share: &Value) -> bool {
    (0.15..0.25).contains(&share.as_f64().unwrap())
}

#[tokio::test]
async fn the_results_suggest_the_allowance_and_the_responses_show_who() {
    let app = TestApp::start().await;
    let survey = with_careless(&app, false).await;
    let plain = survey.estimates().await;
    assert!(plain["careless_share"].is_null() && is_a_fifth(&plain["suspected_careless_share"]));
    assert!(is_a_fifth(&estimates(&survey, "careless=true").await["careless_share"]));
    let pages = Pages::of(&app, &survey).await;
    assert!(pages.text("").await.contains("careless=true"));
    assert!(pages.text("?careless=true").await.contains("of people answer at random"));

    let chances = field(&survey.responses("sort=oldest&per_page=150").await, "careless_chance");
    let is_right = |(answer, chance): (usize, &Value)| {
        (chance.as_f64().unwrap() > 0.5) == (answer / 3 % 5 == 0)
    };
    assert!(
        chances.as_array().unwrap().iter().enumerate().filter(|&it| is_right(it)).count() >= 144
    );
    let worst = survey.responses("sort=most-careless").await;
    assert!(worst["responses"][0]["careless_chance"].as_f64() > Some(0.99));
    assert_eq!(worst["summary"]["excluded"], 0);
}

#[tokio::test]
async fn a_set_that_allows_for_them_does_so_in_its_results() {
    let app = TestApp::start().await;
    let survey = with_careless(&app, true).await;
    let found = survey.estimates().await;
    assert!(is_a_fifth(&found["careless_share"]) && found["rankings"] == 150);
    assert!(estimates(&survey, "careless=false").await["careless_share"].is_null());
    survey.change(json!({ "careless": false })).await.expect(409);
}

#[tokio::test]
async fn the_dashboard_says_that_people_divide() {
    let app = TestApp::start().await;
    let survey = Biased { items: 8, people: 80, tasks: 4, is_divided: true }
        .survey(&app, json!({}), 1)
        .await;
    let page = Pages::of(&app, &survey).await.text("").await;
    assert!(
        page.contains("People divide into camps over item") && page.contains("Look for groups")
    );

    let description = survey.owner.get(&survey.path("description")).await.expect(200).json();
    let description = &description["columns"];
    assert_eq!(description["replies"][0]["replies"][0], json!({ "reply": "North", "people": 40 }));
    assert!(description["familiarity_by_item"][0]["familiar"].as_f64() > Some(0.85));
    assert_eq!(description["start_positions"].as_array().unwrap().len(), 6);
}

#[tokio::test]
async fn a_judge_sees_no_pair_twice() {
    let app = TestApp::start().await;
    let survey = app
        .publish_with(&numbered(7), json!({ "subset_size": 2, "tasks_per_participant": 21 }))
        .await;
    let (judge, mut pairs) = (app.respondent(&survey).await, HashSet::new());
    for _ in 0..21 {
        let mut pair: Vec<_> =
            judge.echo(json!({})).await.items.into_iter().map(|it| it.name).collect();
        pair.sort();
        assert!(pairs.insert(pair));
    }
}

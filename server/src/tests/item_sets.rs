use serde_json::{Value, json};

use super::util::{TestApp, TestSurvey};

/// Sets `A`, `B` and `C`, whose items are `A1`, `A2` and so on.
async fn publish(app: &TestApp, set_order: &str) -> TestSurvey {
    let set = |name: &str| {
        let items = [1, 2].map(|number| json!({ "name": format!("{name}{number}") }));
        json!({ "name": name, "items": items, "question": format!("Which {name}?") })
    };
    let sets: Value = ["A", "B", "C"].map(set).into();
    app.publish_with(&[], json!({ "sets": sets, "subset_size": 2, "set_order": set_order })).await
}

#[tokio::test]
async fn sets_come_in_turn_each_with_its_own_question_and_model() {
    let app = TestApp::start().await;
    let survey = publish(&app, "in-turn").await;
    let respondent = app.respondent(&survey).await;
    for (question, ordering) in
        [("Which A?", "A1>A2"), ("Which B?", "B2>B1"), ("Which C?", "C1>C2")]
    {
        assert_eq!(respondent.task().await.question, question);
        respondent.rank(ordering).await.expect(200);
    }
    respondent.ask().await.expect(204);

    let second = survey.owner.get(&survey.path("estimates?set=2")).await.expect(200).json();
    assert_eq!((&second["rankings"], &second["items"][0]["name"]), (&json!(1), &json!("B2")));
    survey.owner.get(&survey.path("estimates?set=4")).await.expect(404);
    assert_eq!(survey.column("rankings", "item_set").await, ["A", "A", "B", "B", "C", "C"]);
}

#[tokio::test]
async fn one_set_each_stays_in_balance_when_people_arrive_at_once() {
    let app = TestApp::start().await;
    let survey = publish(&app, "one-each").await;
    let take_part = async || {
        let respondent = app.respondent(&survey).await;
        respondent.echo(json!({})).await;
        respondent.ask().await.expect(204);
    };
    futures_util::future::join_all((0..30).map(|_| take_part())).await;

    let sets = survey.read().await["sets"].take();
    assert_eq!([0, 1, 2].map(|index| sets[index]["answers"].clone()), [10, 10, 10]);
}

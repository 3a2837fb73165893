use std::collections::BTreeSet;

use futures_util::future::join_all;
use rankwise_engine::Strategy;
use rankwise_wire::Task;
use serde_json::json;

use super::util::{Respondent, TestApp, join, numbered};

fn names(task: Task) -> BTreeSet<String> {
    task.items.into_iter().map(|item| item.name).collect()
}

#[tokio::test]
async fn fifty_people_arriving_at_once_get_different_subsets() {
    let app = TestApp::start().await;
    for strategy in Strategy::ALL {
        let settings = json!({ "subset_size": 8, "strategy": strategy.name() });
        let survey = app.publish_with(&numbered(60), settings).await;
        let tasks =
            join_all((0..50).map(|_| async { app.respondent(&survey).await.task().await })).await;
        assert_eq!(tasks.into_iter().map(names).collect::<BTreeSet<_>>().len(), 50, "{strategy:?}");
    }
}

#[tokio::test]
async fn estimates_hold_every_answer_acknowledged_before_on_any_server() {
    let app = TestApp::start().await;
    let other = app.other_server().await;
    let survey = app.publish(&["A", "B", "C"]).await;
    for answers in 1..=10 {
        let server = if answers % 2 == 0 { app.stranger() } else { other.clone() };
        join(server, &survey).await.rank("B>C>A").await.expect(200);
        assert_eq!(survey.estimates().await["rankings"], answers);
    }
    let there = survey.owner.via(&other).get(&survey.path("estimates")).await.json();
    assert_eq!([0, 1, 2].map(|place| there["items"][place]["name"].clone()), ["B", "C", "A"]);
    assert_eq!(survey.rows("rankings").await.last().unwrap()["answers_used"], "9");
}

#[tokio::test]
async fn a_round_of_method_1_goes_on_across_restarts() {
    let app = TestApp::start().await;
    let survey =
        app.publish_with(&numbered(9), json!({ "subset_size": 3, "strategy": "method-1" })).await;
    let fresh_server = async || -> Respondent { join(app.other_server().await, &survey).await };

    // Each server finds the earlier tasks still out.
    let mut first_round = Vec::new();
    for _ in 0..3 {
        let respondent = fresh_server().await;
        respondent.task().await;
        first_round.push(respondent);
    }
    let mut by_place = vec![BTreeSet::new(); 3];
    for respondent in first_round {
        for (place, item) in respondent.echo(json!({})).await.items.into_iter().enumerate() {
            by_place[place].insert(item.name);
        }
    }
    let mut second_round = BTreeSet::new();
    for _ in 0..3 {
        second_round.insert(names(fresh_server().await.task().await));
    }

    assert_eq!(by_place.iter().flatten().collect::<BTreeSet<_>>().len(), 9);
    assert_eq!(second_round, BTreeSet::from_iter(by_place));
}

#[tokio::test]
async fn while_the_model_is_stuck_people_get_random_subsets_and_it_recovers_by_itself() {
    let app = TestApp::start().await;
    let survey =
        app.publish_with(&numbered(6), json!({ "subset_size": 3, "strategy": "d-optimal" })).await;
    let stuck = app.app.live.stall(&app.app.db.survey(&survey.id).await.unwrap().unwrap().sets[0]);
    app.respondent(&survey).await.echo(json!({})).await;
    drop(stuck);
    app.respondent(&survey).await.echo(json!({})).await;

    let rows = survey.rows("rankings").await;
    let choices =
        [0, 3].map(|row| format!("{} from {}", rows[row]["strategy"], rows[row]["answers_used"]));
    assert_eq!(choices, ["random from 0", "d-optimal from 1"]);
}

#[tokio::test]
async fn estimates_that_an_outage_stops_are_refused_as_unavailable() {
    let app = TestApp::start().await;
    let survey = app.publish(&["A", "B", "C"]).await;
    let set = app.app.db.survey(&survey.id).await.unwrap().unwrap().sets.swap_remove(0);
    app.app.live.snapshot(&set).await.unwrap();
    app.app.db.close().await;

    for owner in ["running", "starting"] {
        let error = app.app.live.snapshot(&set).await.err().unwrap();
        assert!(error.is::<crate::storage::Outage>(), "{owner}: {error}");
    }
}

#[tokio::test]
async fn start_orders_are_shuffled() {
    let app = TestApp::start().await;
    let survey = app.publish(&["A", "B", "C"]).await;
    let mut orders = BTreeSet::new();
    // All six turn up in 120 tries, except once in 500 million runs.
    for _ in 0..120 {
        let task = app.respondent(&survey).await.task().await;
        orders.insert(task.items.into_iter().map(|item| item.name).collect::<String>());
    }
    assert_eq!(orders.len(), 6);
}

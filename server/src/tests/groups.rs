//! Groups of rankers, through the API and the Groups page.

use serde_json::json;

use super::{
    analyses::{address, ended, start},
    util::{Biased, TestApp},
};

const CROWD: Biased = Biased { items: 8, people: 60, tasks: 2, is_divided: true };

#[tokio::test]
async fn camps_are_found_described_and_downloaded() {
    let app = TestApp::start().await;
    let survey = CROWD.survey(&app, json!({ "strategy": "random" }), 1).await;
    let analysis = ended(&survey, &start(&survey, json!({ "groups": "1-3" })).await).await;
    let (report, findings) = (&analysis["report"], analysis["report"]["findings"].to_string());
    assert!(
        findings.contains("fall into 2 groups") && findings.contains("differ in “home”"),
        "{findings}"
    );
    let north = &report["grouping"]["traits"][0];
    assert_eq!((&north["column"], &north["value"]), (&json!("home"), &json!("North")));
    assert!(
        (north["means"][0].as_f64().unwrap() - north["means"][1].as_f64().unwrap()).abs() > 0.8
    );

    let file = survey
        .owner
        .get(&format!("{}/memberships.csv", address(&analysis)))
        .await
        .expect(200)
        .text();
    assert_eq!(file.lines().count(), 1 + CROWD.people);
    let plain = start(&survey, json!({ "model": "mallows" })).await;
    survey.owner.get(&format!("{}/memberships.csv", address(&plain))).await.expect(404);
}

#[tokio::test]
async fn one_population_is_said_to_be_one() {
    let app = TestApp::start().await;
    let survey = Biased { is_divided: false, ..CROWD }
        .survey(&app, json!({ "strategy": "random" }), 1)
        .await;
    let analysis = ended(&survey, &start(&survey, json!({ "groups": "1-2" })).await).await;
    assert!(
        analysis["report"]["findings"][0].as_str().unwrap().starts_with("People form one group")
    );
}

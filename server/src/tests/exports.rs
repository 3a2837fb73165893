use rankwise_formats::{ReadOptions, read};
use serde_json::json;

use super::util::{Pages, TestApp, TestSurvey, unzip};

const ODD: &str = "=A & <b>";

async fn answered(app: &TestApp, settings: serde_json::Value) -> TestSurvey {
    let survey = app.publish_with(&[ODD, "B", "C"], settings).await;
    for order in [["B", "C", ODD], ["B", ODD, "C"], [ODD, "B", "C"], ["C", "B", ODD]] {
        let person = app.respondent(&survey).await;
        let task = person.task().await;
        let ids = order.map(|name| &task.items.iter().find(|item| item.name == name).unwrap().id);
        person.respond(&task, json!({ "order": ids })).await.expect(200);
    }
    survey
}

#[tokio::test]
async fn every_layout_reads_back_as_the_same_rankings() {
    let app = TestApp::start().await;
    let survey = answered(&app, json!({})).await;
    let id = app.dataset(survey.download("rankings").await.text()).await;
    let expected = read(&survey.download("rankings").await.body, &ReadOptions::default()).unwrap();
    for home in [survey.path("export"), format!("/api/v1/datasets/{id}/export")] {
        for (file, ending) in [
            ("rankings.csv", "csv"),
            ("rankings-wide.csv", "csv"),
            ("rankings.xlsx", "xlsx"),
            ("rankings.preflib", "soc"),
        ] {
            let reply = survey.owner.get(&format!("{home}/{file}")).await.expect(200);
            assert!(reply.header("content-disposition").ends_with(&format!(".{ending}\"")));
            let found = read(&reply.body, &ReadOptions::default()).unwrap();
            assert_eq!(
                (&found.items, &found.rankings),
                (&expected.items, &expected.rankings),
                "{file}"
            );
        }
        assert_eq!(
            survey.owner.get(&format!("{home}/estimates.json")).await.json()["items"][0]["name"],
            "B"
        );
        survey
            .owner
            .get(&format!("{home}/other.csv"))
            .await
            .expect_problem(404, "no such download");
    }
}

#[tokio::test]
async fn every_link_of_the_downloads_page_gives_a_file_and_charts_are_sound_svg() {
    let app = TestApp::start().await;
    let (survey, empty) =
        (answered(&app, json!({ "title": "<T>" })).await, app.publish(&["A", "B"]).await);
    let page = Pages::of(&app, &survey).await.text("/downloads").await;
    let links = page
        .split("href=\"")
        .filter_map(|rest| rest.split('"').next())
        .filter(|link| link.contains("/export/"));
    let mut charts = 0;
    for link in links {
        let reply = survey.owner.get(link).await.expect(200);
        let early = empty.owner.get(&link.replace(&survey.id, &empty.id)).await;
        assert!(early.status == 200 || early.text().contains("once there are answers"), "{link}");
        if link.ends_with(".svg") {
            let text = reply.text();
            let svg = roxmltree::Document::parse(&text).unwrap();
            let says = |words: &str| {
                svg.descendants().any(|node| node.text().is_some_and(|text| text.ends_with(words)))
            };
            assert!(says("<T>") && !text.contains("NaN"), "{link}");
            assert_eq!(
                says(ODD),
                !link.contains("timeline") && !link.contains("drop-out"),
                "{link}"
            );
            charts += 1;
        }
    }
    assert_eq!(charts, 7);
}

#[tokio::test]
async fn the_description_counts_places_and_wins() {
    let app = TestApp::start().await;
    let survey = answered(&app, json!({})).await;
    let found = survey.owner.get(&survey.path("description")).await.json();
    assert_eq!(found["items"][0]["name"], "B");
    assert_eq!(
        (&found["items"][0]["mean_rank"], &found["items"][0]["positions"]),
        (&json!(1.5), &json!([2.0, 2.0, 0.0]))
    );
    assert_eq!(found["pairs"][0], json!({ "first": "B", "second": ODD, "wins": 3, "losses": 1 }));
    assert_eq!((&found["kendall_w"], &found["connected"]), (&json!(0.1875), &json!(true)));
    assert!(Pages::of(&app, &survey).await.text("/describe").await.contains("no more than chance"));
}

#[tokio::test]
async fn the_replication_archive_explains_every_column_and_keeps_panel_secrets_out() {
    let app = TestApp::start().await;
    let questions = json!([{ "name": "pets", "text": "Pets?", "kind": "several-choices", "options": ["Cat", "Dog"] }]);
    let survey = answered(
        &app,
        json!({ "questions": questions, "recruiting": { "completion_code": "S3CRET" } }),
    )
    .await;
    let zip = survey.owner.get(&survey.path("export/replication.zip")).await.expect(200).body;
    let files = unzip(&zip);

    assert_eq!(files["rankings.csv"], survey.download("rankings").await.text());
    for file in ["rankings.csv", "estimates.csv"] {
        for column in files[file].lines().next().unwrap().split(',') {
            assert!(files["codebook.csv"].contains(&format!("{file},{column},")), "{column}");
        }
    }
    assert!(
        files["codebook.csv"].contains("1 if “Dog” was ticked")
            && !files["codebook.csv"].contains("A property")
    );
    assert!(files["methods.md"].contains("We collected 4 rankings of 3 items from 4 participants"));
    assert!(
        files["provenance.json"].contains(env!("CARGO_PKG_VERSION"))
            && files["provenance.json"].contains("\"seed\"")
    );
    assert!(files.values().all(|text| !text.contains("S3CRET")));
    survey.owner.send("POST", "/api/v1/surveys/import", zip).await.expect(201);
}

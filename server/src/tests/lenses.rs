//! The live results adjusted, filtered and side by side.

use std::time::Duration;

use rankwise_formats::name_key;
use rankwise_wire::Report;
use serde_json::json;
use tokio::time::{sleep, timeout};

use super::util::{Biased, FAMILIAR, Pages, TOP_ROW, TestApp, TestSurvey};
use crate::cache::live::Correction;

const FEW: Biased = Biased { items: 8, people: 40, tasks: 2, is_divided: false };

async fn estimates(survey: &TestSurvey, query: &str) -> Report {
    survey.owner.get(&survey.path(&format!("estimates?{query}"))).await.expect(200).parse()
}

/// The server seeds its own choice of subsets, so the limits are wide enough for any seed.
#[tokio::test]
async fn known_biases_come_back_and_adjusting_comes_closer_to_the_truth() {
    let (app, crowd) = (TestApp::start().await, Biased { items: 12, people: 600, tasks: 2, ..FEW });
    let survey = crowd.survey(&app, json!({ "adjusted": true }), 1).await;
    let (plain, adjusted) =
        (estimates(&survey, "").await, estimates(&survey, "adjusted=true").await);

    assert_eq!(adjusted.coefficients.len(), 2);
    for (found, truth) in adjusted.coefficients.iter().zip([FAMILIAR, TOP_ROW]) {
        let se = found.se.unwrap();
        println!("{}: {:.3}, se {se:.3}", found.name, found.estimate);
        assert!((found.estimate - truth).abs() < 4.5 * se && (0.02..0.06).contains(&se));
    }
    let error = |report: &Report| {
        let squares = report
            .items
            .iter()
            .map(|it| (it.log_worth.unwrap() - crowd.log_worth(&it.name)).powi(2));
        (squares.sum::<f64>() / crowd.items as f64).sqrt()
    };
    println!("error: plain {:.3}, adjusted {:.3}", error(&plain), error(&adjusted));
    assert!(error(&adjusted) < 0.6 * error(&plain));
    for report in [plain, adjusted] {
        assert_eq!(report.errors, "clustered by participant, over 600 participants");
    }
    let page = Pages::of(&app, &survey).await.text("?adjusted=true").await;
    assert!(page.contains("A familiar item is ") && page.contains("starts in the top row is "));
}

#[tokio::test]
async fn groups_are_filtered_and_tested_against_each_other() {
    let app = TestApp::start().await;
    let survey = Biased { is_divided: true, ..FEW }.survey(&app, json!({}), 2).await;
    let place = |report: &Report| report.items.iter().position(|it| it.name == "item 1").unwrap();
    let (north, south) = (
        estimates(&survey, "where=home%3DNorth").await,
        estimates(&survey, "where=home%3Dsouth").await,
    );
    assert_eq!((north.rankings, north.participants), (40.0, Some(20)));
    assert!(place(&north) < place(&south));

    let pages = Pages::of(&app, &survey).await;
    assert!(pages.text("?where=&beside=").await.contains("The order so far"));
    let both = pages.text("?where=home%3DNorth&beside=home%3DSouth").await;
    assert!(both.contains("rank the items differently") && both.contains("home: South"));
    assert!(pages.text("?where=home%3DWest").await.contains("No ranking is left"));
    survey
        .owner
        .get(&survey.path("estimates?where=age%3E3"))
        .await
        .expect_problem(422, "no column “age”");
}

#[tokio::test]
async fn a_lens_copes_with_no_answers_and_with_one() {
    let app = TestApp::start().await;
    let survey = app.publish(&["A", "B", "C"]).await;
    assert_eq!(estimates(&survey, "adjusted=true").await.rankings, 0.0);
    app.respondent(&survey).await.rank("B>A>C").await.expect(200);
    let report = estimates(&survey, "adjusted=true").await;
    assert_eq!((report.rankings, report.items[0].name.as_str()), (1.0, "B"));
    assert!(report.warnings.concat().contains("Nothing is adjusted yet"));
}

#[tokio::test]
async fn the_choice_of_subsets_is_told_what_adjusting_changes() {
    let app = TestApp::start().await;
    let survey = FEW.survey(&app, json!({}), 3).await;
    let set = &app.app.db.survey(&survey.id).await.unwrap().unwrap().sets[0];
    let mut correction = Correction::default();
    let polling = async {
        loop {
            match correction.poll(&app.app.db, &set.id, set.edition, set.answers) {
                Some(shifts) => break shifts,
                None => sleep(Duration::from_millis(10)).await,
            }
        }
    };
    let shifts = timeout(Duration::from_secs(120), polling).await.expect("the fit failed");
    let (plain, adjusted) =
        (estimates(&survey, "").await, estimates(&survey, "adjusted=true").await);
    assert!(shifts.values().any(|shift| shift.abs() > 0.1));
    for item in &adjusted.items {
        let before = plain.items.iter().find(|it| it.name == item.name).unwrap().log_worth.unwrap();
        let shift = shifts[&name_key(&item.name)];
        // The two reports each learn their own prior, and the shift is taken under one.
        assert!((before + shift - item.log_worth.unwrap()).abs() < item.se.unwrap());
    }
}

#[tokio::test]
async fn items_that_nobody_was_shown_stay_in_view() {
    let app = TestApp::start().await;
    let survey = app.publish_with(&["A", "B", "C", "D"], json!({ "subset_size": 2 })).await;
    app.respondent(&survey).await.echo(json!({})).await;
    let report = estimates(&survey, "adjusted=true").await;
    assert_eq!(
        report.items.iter().map(|it| it.rank).collect::<Vec<_>>(),
        [Some(1), Some(2), None, None]
    );
}

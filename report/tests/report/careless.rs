//! People who answer at random.

use serde_json::json;

use crate::crowd::*;

/// 100 people rank three subsets of 8 of 40 items. Returns the centred truth.
fn with_careless(crowd: &mut Crowd, careless: usize) -> Vec<f64> {
    let worths = crowd.normal_worths(40);
    crowd.add_alike(100 - careless, &worths, 8, 3);
    crowd.add_alike(careless, &[0.0; 40], 8, 3);
    worths.iter().map(|it| it - worths.iter().sum::<f64>() / 40.0).collect()
}

#[test]
fn the_allowance_finds_their_share_and_its_intervals_cover() {
    for careless in [0, 20] {
        let share = rate(&format!("the share found where {careless}% are careless"), 30, |crowd| {
            with_careless(crowd, careless);
            crowd.fit(json!({ "careless": true })).careless_share.unwrap()
        });
        let coverage = rate(&format!("coverage where {careless}% are careless"), 30, |crowd| {
            let (truth, found) =
                (with_careless(crowd, careless), crowd.fit(json!({ "careless": true })));
            (0..40).filter(|&item| covers(&found, item, truth[item])).count() as f64 / 40.0
        });
        assert!(
            (share - careless as f64 / 100.0).abs() < 0.03 && (0.93..0.975).contains(&coverage)
        );
    }
}

#[test]
fn the_plain_report_says_when_it_would_matter() {
    let suspects = rate("a fifth of careless people are noticed", 30, |crowd| {
        with_careless(crowd, 20);
        let found = crowd.fit(json!({}));
        says(&found, "--careless") && found.careless_share.is_none()
    });
    let by_noise = rate("normal noise is taken for carelessness", 30, |crowd| {
        crowd.noise = normal;
        with_careless(crowd, 0);
        says(&crowd.fit(json!({})), "--careless")
    });
    assert!(suspects >= 0.9 && by_noise <= 0.1);
}

#[test]
fn an_opposed_third_of_a_small_study_is_not_called_careless() {
    let mistaken = rate("an opposed third of 60 people is taken for careless", 60, |crowd| {
        crowd.add_alike(40, &evenly(5, 1.4), 5, 1);
        crowd.add_alike(20, &evenly(5, -1.4), 5, 1);
        says(&crowd.fit(json!({})), "--careless")
    });
    assert!(mistaken <= 0.05);
}

#[test]
fn a_minority_that_agrees_is_a_camp() {
    let mut crowd = Crowd::new(1);
    let worths = crowd.normal_worths(20);
    crowd.add_alike(80, &worths, 8, 3);
    crowd.add_alike(20, &scaled(&worths, -1.0), 8, 3);
    assert!(!says(&crowd.fit(json!({})), "--careless"));
    let found = crowd.fit(json!({ "careless": true }));
    assert!(says(&found, "they are not careless") && !says(&found, "answer at random"));
    assert!((found.division.unwrap().minority - 0.2).abs() < 0.03);
}

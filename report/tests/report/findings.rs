//! Each model's sentences, where people rank by lot and where they do not.

use serde_json::json;

use crate::crowd::*;

#[test]
fn rankings_by_lot_tell_no_stories() {
    let claims = [
        ("plackett-luce", 6, "comes first"),
        ("bradley-terry", 6, "comes first"),
        ("mallows", 6, "typical order runs"),
        ("mallows", 6, "Each swap"),
        ("generalized-mallows", 5, "passed over"),
        ("extended", 4, "People fill the places"),
        ("stagewise", 6, "Often first and often last"),
        ("benter", 6, "The dampening is real"),
        ("triplet", 3, "two comparisons go"),
    ];
    for (model, items, claim) in claims {
        let claimed = rate(&format!("{model}: “{claim}”, by lot"), 100, |crowd| {
            crowd.add_alike(60, &vec![0.0; items], items, 1);
            let found = crowd.fit(json!({ "model": model }));
            let is_sure_of_theta =
                found.coefficients.iter().any(|it| it.name == "theta" && it.low > Some(0.0));
            says(&found, claim) || is_sure_of_theta
        });
        assert!(claimed <= 0.09);
    }
}

#[test]
fn real_patterns_are_still_told() {
    let mut crowd = Crowd::new(1);
    crowd.add_alike(400, &evenly(4, 2.0), 4, 1);
    let says_with =
        |crowd: &Crowd, model: &str, claim| says(&crowd.fit(json!({ "model": model })), claim);
    assert!(says_with(&crowd, "plackett-luce", "I0 comes first."));
    assert!(says_with(&crowd, "mallows", "The typical order runs from I0 to I3."));
    assert!(says_with(&crowd, "extended", "People fill the places from the best to the worst."));
    assert!(!says_with(&crowd, "benter", "The dampening is real"));

    crowd.add_alike(400, &evenly(4, -2.0), 4, 1);
    assert!(says_with(&crowd, "stagewise", "Often first and often last"));
}

#[test]
fn nobody_comes_first_because_each_of_many_rivals_is_unlikely() {
    let claimed = rate("one of 150 equal items comes first", 30, |crowd| {
        crowd.add_alike(100, &[0.0; 150], 10, 1);
        says(&crowd.fit(json!({})), "comes first")
    });
    assert_eq!(claimed, 0.0);
}

#[test]
fn fitted_frequencies_follow_the_observed_where_the_model_is_true() {
    let mut crowd = Crowd::new(1);
    crowd.add_alike(2000, &evenly(3, 1.0), 3, 1);
    let found = crowd.fit(json!({ "tests": true, "bootstrap": 19 }));
    assert_eq!(found.frequencies[0].order, ["I0", "I1", "I2"]);
    assert!((found.frequencies.iter().map(|it| it.expected).sum::<f64>() - 2000.0).abs() < 1e-6);
    assert!(
        found
            .frequencies
            .iter()
            .all(|it| (it.observed - it.expected).abs() < 3.0 * it.expected.sqrt())
    );
    assert_eq!(
        found.histograms.iter().map(|it| it.counts.iter().sum()).collect::<Vec<usize>>(),
        [19, 19]
    );
}

#[test]
fn a_saved_report_gives_back_the_model_that_was_fitted() {
    let mut crowd = Crowd::new(1);
    crowd.add_alike(200, &evenly(5, 1.0), 3, 1);
    let data = crowd.data();
    let others = [
        json!({ "distance": "ulam" }),
        json!({ "form": "4a", "alpha": 2 }),
        json!({ "model": "thurstone-ranking" }),
        json!({ "careless": true }),
    ];
    for settings in others {
        let found = report(&data, settings.clone());
        let law = rankwise_report::law_of(&found, &data.items).ok().unwrap();
        assert!(
            (law.log_likelihood(&data.rankings).unwrap() - found.log_likelihood).abs() < 1e-4,
            "{settings}"
        );
    }
}

//! Few people who give many answers, and items that few properties explain.

use rankwise_report::formats::Reader;
use serde_json::json;

use crate::crowd::*;

/// The share of the `watched` items' intervals that hold the fit to very many such people.
fn coverage(
    spreads: &[f64],
    [people, size, tasks]: [usize; 3],
    watched: &[usize],
    studies: u64,
) -> f64 {
    let (worths, mut everyone) = (evenly(spreads.len(), 2.0), Crowd::new(999));
    everyone.add_varied(8000, &worths, spreads, size, 1);
    let truth = everyone.fit(json!({ "prior": "none" }));
    rate(
        &format!("coverage of {watched:?} with {people} people of {tasks} tasks"),
        studies,
        |crowd| {
            crowd.add_varied(people, &worths, spreads, size, tasks);
            let found = crowd.fit(json!({}));
            watched.iter().filter(|&&item| covers(&found, item, interval(&truth, item)[1])).count()
                as f64
                / watched.len() as f64
        },
    )
}

#[test]
fn an_item_that_divides_people_is_covered_from_ten_people_up() {
    let spreads: Vec<_> = (0..20).map(|item| if item == 10 { 3.0 } else { 0.3 }).collect();
    for people in [10, 55] {
        assert!(coverage(&spreads, [people, 6, 15], &[10], 150) >= 0.9);
    }
}

#[test]
fn intervals_are_neither_narrow_nor_wide_whether_or_not_people_have_tastes() {
    let all = Vec::from_iter(0..8);
    for (spread, design) in [(1.0, [10, 4, 40]), (1.0, [60, 4, 5]), (0.0, [60, 4, 3])] {
        assert!((0.92..0.98).contains(&coverage(&[spread; 8], design, &all, 150)));
    }
}

#[test]
fn one_person_is_said_to_be_one() {
    let mut crowd = Crowd::new(1);
    crowd.add(&evenly(6, 1.0), 4, 40);
    assert!(says(&crowd.fit(json!({})), "by one person"));
}

#[test]
fn one_heavy_participant_shows_in_the_errors_and_can_be_counted_once() {
    for people in [20, 100] {
        let (mut crowd, taste) = (Crowd::new(1), evenly(6, 1.0));
        crowd.add_alike(people, &taste, 4, 1);
        crowd.add(&scaled(&taste, -1.0), 4, 500);
        let (plain, by_person) =
            (crowd.fit(json!({})), crowd.fit(json!({ "weight_by": "person" })));
        assert!(covers(&plain, 0, 1.0), "{:?}", interval(&plain, 0));
        assert!(says(&plain, &format!("gave {}% of the rankings", 50_000 / (500 + people))));
        assert!(interval(&by_person, 0)[1] > 0.3 && !says(&by_person, "--weight-by"));
        assert_eq!(by_person.rankings, plain.rankings);
    }
}

#[test]
fn counting_people_once_changes_nothing_where_all_gave_as_many() {
    let mut crowd = Crowd::new(2);
    crowd.add_alike(30, &evenly(6, 1.0), 4, 3);
    let [plain, by_person] =
        ["ranking", "person"].map(|unit| interval(&crowd.fit(json!({ "weight_by": unit })), 0));
    assert!(plain.iter().zip(by_person).all(|(a, b)| (a - b).abs() < 1e-9));
}

#[test]
fn a_coin_toss_does_not_change_preferences() {
    for (people, most) in [(2, 0.0), (4, 0.08), (10, 0.08), (30, 0.08)] {
        let claims = rate(&format!("a coin toss matters to {people} people"), 150, |crowd| {
            let worths = crowd.normal_worths(8);
            crowd.add_varied(people, &worths, &[1.0; 8], 4, 20);
            let found = crowd.fit(json!({ "by": ["coin"] }));
            assert_eq!(says(&found, "is not tested"), people == 2);
            says(&found, "People’s preferences change")
        });
        assert!(claims <= most);
    }
    let power = rate("opposed tastes are found among 10 people", 40, |crowd| {
        (0..10).for_each(|person| {
            crowd.add_varied(1, &evenly(8, [1.5, -1.5][person % 2]), &[1.0; 8], 4, 20)
        });
        says(&crowd.fit(json!({ "by": ["coin"] })), "People’s preferences change")
    });
    assert!(power > 0.7);
}

#[test]
fn a_property_of_the_items_is_judged_by_the_items() {
    let matters = |effect: f64| {
        rate(&format!("a property with the effect {effect} matters"), 200, |crowd| {
            crowd.properties = crowd.normal_worths(12);
            let worths: Vec<_> = crowd
                .normal_worths(12)
                .iter()
                .zip(&crowd.properties)
                .map(|(own, it)| own + effect * it)
                .collect();
            crowd.add_alike(150, &worths, 5, 1);
            crowd.fit(json!({ "item_covariate": ["property"] })).coefficients[0].p_value.unwrap()
                < 0.05
        })
    };
    assert!(matters(0.0) < 0.08 && matters(1.5) > 0.85);

    let mut crowd = Crowd::new(1);
    crowd.properties = crowd.normal_worths(12);
    crowd.add_alike(600, &evenly(12, 3.0), 5, 1);
    assert_eq!(crowd.fit(json!({ "item_covariate": ["property"] })).items[0].name, "I0");
    assert!(says(
        &crowd.fit(json!({ "item_covariate": ["property"], "prior": "none" })),
        "far too small"
    ));
}

#[test]
fn adjusting_for_noise_leaves_the_scores_where_they_are() {
    let mut crowd = Crowd::new(3);
    // A long tail, on which the two models' priors differ most.
    let worths: Vec<_> = (1..=60).map(|item| (f64::from(item) / 60.0).ln()).collect();
    crowd.add_alike(80, &worths, 8, 1);
    let (plain, adjusted) = (crowd.fit(json!({})), crowd.fit(json!({ "covariate": ["lot"] })));
    let squares: f64 = (0..60)
        .map(|item| (interval(&plain, item)[1] - interval(&adjusted, item)[1]).powi(2))
        .sum();
    assert!((squares / 60.0).sqrt() < 0.02, "{}", (squares / 60.0).sqrt());
}

#[test]
fn a_tied_pair_is_half_a_win_each() {
    let read = |rows: &str| {
        Reader::new().read(format!("item1,item2,win1,win2,ties\n{rows}\n").as_bytes()).unwrap()
    };
    let record = read("A,B,20,0,80");
    assert_eq!(report(&record, json!({})).settled_pairs, 1);
    let gap = |settings| 2.0 * report(&record, settings).items[0].log_worth.unwrap();
    assert!((gap(json!({ "prior": "none" })) - f64::ln(60.0 / 40.0)).abs() < 1e-6);
    assert!(
        (gap(json!({ "prior": "none", "ties": "efron" })) - f64::ln(100.0 / 80.0)).abs() < 1e-6
    );

    let league = read("A,C,200,0,800\nB,C,575,425,0");
    let [ours, theirs] = ["plackett-luce", "bradley-terry"]
        .map(|model| report(&league, json!({ "prior": "none", "model": model })));
    assert!(
        ours.items[0].name == "A" && (ours.log_likelihood - theirs.log_likelihood).abs() < 1e-6
    );
    assert!((ours.items[0].se.unwrap() - theirs.items[0].se.unwrap()).abs() < 1e-6);
}

#[test]
fn many_ties_make_no_winner_of_equal_items() {
    use rand::RngExt;
    let claims = rate("one of two equal items that mostly tie wins", 400, |crowd| {
        let mut counts = [0; 3];
        (0..100).for_each(|_| counts[crowd.rng.random_range(0..10).min(2)] += 1);
        let text =
            format!("item1,item2,win1,win2,ties\nA,B,{},{},{}\n", counts[0], counts[1], counts[2]);
        report(&Reader::new().read(text.as_bytes()).unwrap(), json!({})).settled_pairs == 1
    });
    assert!(claims <= 0.05);
}

//! People who divide, and people who only seem to.

use rankwise_report::{UNWATCHED, compare, wire::Settings};
use serde_json::json;

use crate::crowd::*;

fn opposed(crowd: &mut Crowd, taste: &[f64], people: usize, size: usize) {
    (0..people).for_each(|person| crowd.add(&scaled(taste, [1.0, -1.0][person % 2]), size, 1));
}

fn with_normal_noise(crowd: &mut Crowd, items: usize, people: usize) {
    crowd.noise = normal;
    crowd.add_alike(people, &evenly(items, 1.4), items, 1);
}

#[test]
fn people_who_follow_the_model_get_no_warning() {
    for [items, size, people, tasks] in
        [[5, 5, 30, 1], [8, 2, 40, 10], [30, 5, 100, 3], [100, 10, 150, 1], [6, 6, 1000, 1]]
    {
        let warned = rate(
            &format!("a warning with {items} items and {people} people of {tasks} tasks"),
            60,
            |crowd| {
                let worths = crowd.normal_worths(items);
                crowd.add_alike(people, &worths, size, tasks);
                crowd.fit(json!({})).warnings.iter().any(|it| !it.contains("rest on the prior"))
            },
        );
        assert!(warned <= 0.05);
    }
}

#[test]
fn every_report_says_which_items_divide_people() {
    let mut crowd = Crowd::new(1);
    opposed(&mut crowd, &evenly(5, 4.0), 2000, 5);
    let found = crowd.fit(json!({}));
    assert!(found.findings[0].starts_with("People are divided") && says(&found, "--groups"));
    let mut first_two = found.division.unwrap().items[..2].to_vec();
    first_two.sort();
    assert_eq!(first_two, ["I0", "I4"]);

    let of_many = rate("two camps of 60 divide over 100 items", 30, |crowd| {
        let taste = crowd.normal_worths(100);
        opposed(crowd, &taste, 120, 10);
        crowd.fit(json!({})).division.is_some()
    });
    let of_one = rate("one item of 20 divides 55 people", 30, |crowd| {
        let spreads: Vec<_> = (0..20).map(|item| if item == 10 { 3.0 } else { 0.3 }).collect();
        crowd.add_varied(55, &evenly(20, 2.0), &spreads, 6, 15);
        crowd.fit(json!({})).division.is_some_and(|it| it.items == ["I10"])
    });
    assert!(of_many >= 0.8 && of_one >= 0.9);
}

#[test]
fn normal_noise_makes_no_camps() {
    for (items, people) in [(5, 2000), (10, 300)] {
        let divided = rate(&format!("normal noise divides {people} people"), 20, |crowd| {
            with_normal_noise(crowd, items, people);
            crowd.fit(json!({})).division.is_some()
        });
        let camps = rate(&format!("normal noise makes camps of {people} people"), 10, |crowd| {
            with_normal_noise(crowd, items, people);
            says(&crowd.fit(json!({ "groups": "1-3" })), "People fall into")
        });
        assert!(divided <= 0.05 && camps <= 0.1);
    }
}

#[test]
fn held_out_people_show_camps_among_many_items() {
    let found = rate("two camps of 60 are found among 100 items", 8, |crowd| {
        let taste = crowd.normal_worths(100);
        opposed(crowd, &taste, 120, 10);
        says(&crowd.fit(json!({ "groups": "1-2" })), "People fall into 2 groups")
    });
    let invented = rate("one population of 120 makes camps among 30 items", 20, |crowd| {
        let taste = crowd.normal_worths(30);
        crowd.add_alike(120, &taste, 6, 1);
        crowd.fit(json!({ "groups": "1-2" })).groups.len() > 1
    });
    assert!(found >= 0.85 && invented <= 0.1);
}

#[test]
fn a_group_without_views_is_not_given_any() {
    let mut crowd = Crowd::new(1);
    crowd.add_alike(600, &evenly(5, 3.0), 5, 1);
    crowd.add_alike(400, &[0.0; 5], 5, 1);
    let found = crowd.fit(json!({ "groups": "1-2" }));
    let strengths: Vec<_> = found.groups.iter().map(|it| it.strength.unwrap()).collect();
    assert!(strengths[0] > 0.85 && strengths[1] < 0.56, "{strengths:?}");
    assert!(says(&found, "is nearly indifferent") && !says(&found, "People fall into"));
}

#[test]
fn compare_leads_with_the_model_that_foresees_best() {
    let standings = |crowd: &Crowd| {
        let settings = Settings { groups: Some("1-2".into()), ..Settings::default() };
        compare(&crowd.data(), &settings, UNWATCHED).ok().unwrap().models
    };
    let by_mallows = rate("Mallows leads where Plackett-Luce is true", 4, |crowd| {
        let worths = scaled(&crowd.normal_worths(30), 0.5);
        crowd.add_alike(60, &worths, 5, 1);
        standings(crowd)[0].name.model.ends_with("mallows")
    });
    assert_eq!(by_mallows, 0.0);

    let mut crowd = Crowd::new(1);
    with_normal_noise(&mut crowd, 4, 1000);
    let models = standings(&crowd);
    let lag = |model: &str| {
        let own =
            models.iter().find(|it| it.name.model == model && it.name.options.is_empty()).unwrap();
        own.held_out_behind.unwrap() - 2.0 * own.held_out_se.unwrap()
    };
    assert!(lag("thurstone-ranking") <= 0.0 && lag("plackett-luce") > 0.0);
    assert!(models.is_sorted_by(|a, b| a.held_out >= b.held_out));
}

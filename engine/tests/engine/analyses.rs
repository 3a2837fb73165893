//! Models with covariates, ties and pairs against independent answers, and what they refuse.

use std::ops::ControlFlow;

use rankwise_engine::{
    AnalysisError, Breaking, Covariate, Fit, ItemId, Model, Prior, Ranking, Rankings, Role,
    Specification, TieRule, Values, analyse, start_order_test,
};

use crate::people::{CROWD, Crowd, Study, numbers, run};
use crate::ties::weighted;

fn plain() -> Specification {
    Specification { prior: Prior::None, ..Default::default() }
}

#[track_caller]
fn assert_close(found: f64, expected: f64, tolerance: f64) {
    assert!((found - expected).abs() < tolerance, "{found} is not {expected}");
}

/// A value for each item shown.
fn of_items(rankings: &Rankings, value: impl Fn(usize) -> f64) -> Vec<Option<f64>> {
    rankings
        .iter()
        .flat_map(|(ranking, _)| ranking.items().to_vec())
        .map(|item| Some(value(item.index())))
        .collect()
}

#[test]
fn benter_with_covariates_recovers_what_was_simulated() {
    let study = Crowd { people: 8000, familiar: 0.6, early: 0.2, dampening: 0.5, ..CROWD }.study(1);
    let found = study
        .analyse(&Specification { model: Model::Benter, ..study.with(&["familiar", "early"]) });
    let names: Vec<_> = found.coefficients.iter().map(|it| it.name.as_str()).collect();
    assert_eq!(names, ["familiar", "early", "alpha2", "alpha3"]);
    for (found, truth) in found.coefficients.iter().zip([0.6, 0.2, 0.5, 0.5]) {
        assert_close(found.estimate, truth, 3.0 * found.se.unwrap());
    }
    found
        .fit
        .as_ref()
        .unwrap()
        .log_worths()
        .iter()
        .zip(&study.truth)
        .for_each(|(found, &truth)| assert_close(found.unwrap(), truth, 0.1));
}

#[test]
fn a_power_that_rests_on_its_bound_has_no_standard_error() {
    let study = Crowd { people: 500, dampening: 2.0, ..CROWD }.study(2);
    let found = study.analyse(&Specification { model: Model::Benter, ..plain() });
    assert!(found.coefficients.iter().all(|it| (it.estimate, it.se) == (1.0, None)));
    assert_close(found.log_likelihood, study.analyse(&plain()).log_likelihood, 1e-6);
}

#[test]
fn a_rankers_category_gives_each_group_its_own_fit() {
    let study = Crowd { opposition: 0.6, ..CROWD }.study(3);
    let codes = study.column("group").iter().map(|it| it.map(|it| 2 * it as usize)).collect();
    let values =
        Values::Categories { levels: ["even", "unused", "odd"].map(String::from).into(), codes };
    let covariates = vec![Covariate { name: "kind".into(), role: Role::OfRanker, values }];
    let joint =
        study.analyse(&Specification { covariates, reference: Some(ItemId::new(5)), ..plain() });
    let [even, odd] = [0, 1].map(|group| {
        let mut rankings = Rankings::new(6);
        study
            .rankings
            .iter()
            .skip(group)
            .step_by(2)
            .for_each(|(ranking, _)| rankings.push(&ranking, 1.0).unwrap());
        run(&rankings, &plain()).unwrap().fit.unwrap()
    });
    assert_close(joint.log_likelihood, even.log_likelihood() + odd.log_likelihood(), 1e-7);
    assert_close(
        joint.fit.as_ref().unwrap().standard_errors().unwrap()[0].unwrap(),
        even.standard_errors().unwrap()[0].unwrap(),
        1e-4,
    );
    let lead = |fit: &Fit| fit.log_worths()[0].unwrap() - fit.log_worths()[5].unwrap();
    assert_eq!(
        (joint.coefficients.len(), joint.coefficients[0].name.as_str(), joint.parameters),
        (5, "kind=odd:A", 10)
    );
    assert_close(joint.coefficients[0].estimate, lead(&odd) - lead(&even), 1e-6);
}

#[test]
fn an_items_property_replaces_the_worths_whatever_its_units() {
    let study = Crowd { people: 3000, ..CROWD }.study(4);
    let price = numbers(
        "price",
        Role::OfItem,
        of_items(&study.rankings, |item| 1e6 - 1000.0 * study.truth[item]),
    );
    let found = study.analyse(&Specification { covariates: vec![price], ..plain() });
    assert_close(found.coefficients[0].estimate, -0.001, 3.0 * found.coefficients[0].se.unwrap());
    assert_eq!(found.parameters, 1);
    assert_eq!(
        found.fit.as_ref().unwrap().summary(&Default::default()).unwrap().items[0]
            .unwrap()
            .rank_high,
        1
    );
}

#[test]
fn davidson_estimates_only_the_sizes_that_occur() {
    let rankings =
        weighted(&[(&[1, 1, 1], 1.0), (&[1, 2, 3], 1.0), (&[3, 1, 2], 1.0), (&[2, 3, 1], 1.0)]);
    let found = run(&rankings, &Specification { ties: TieRule::Davidson, ..plain() }).unwrap();
    assert_close(found.log_likelihood, -7.6246, 1e-4);
    let [tie] = &found.coefficients[..] else { panic!("one size occurs") };
    assert!(
        tie.name == "tie3"
            && tie.se.unwrap() > 0.0
            && found.fit.as_ref().unwrap().standard_errors().unwrap()[0].unwrap() > 0.0
    );
}

#[test]
fn ties_broken_at_random_follow_the_seed_and_split_a_weight() {
    let rankings = weighted(&[(&[1, 1], 2000.0), (&[1, 2], 1000.0)]);
    let lead = |seed| {
        2.0 * run(&rankings, &Specification { ties: TieRule::Random, seed, ..plain() })
            .unwrap()
            .fit
            .as_ref()
            .unwrap()
            .log_worths()[0]
            .unwrap()
    };
    assert!(lead(1) == lead(1) && lead(1) != lead(2));
    assert_close(lead(1), 2_f64.ln(), 0.1);
}

#[test]
fn the_reverse_model_is_the_plain_one_on_rankings_turned_round() {
    let study = Crowd { familiar: 0.6, ..CROWD }.study(5);
    let (mut turned, mut familiar) = (Rankings::new(6), study.column("familiar"));
    for (ranking, _) in study.rankings.iter() {
        turned
            .push(&Ranking::new(ranking.items().iter().rev().copied().collect()).unwrap(), 1.0)
            .unwrap();
    }
    familiar.chunks_mut(4).for_each(<[_]>::reverse);
    let expected = run(
        &turned,
        &Specification {
            covariates: vec![numbers("familiar", Role::Varying, familiar)],
            ..plain()
        },
    )
    .unwrap();
    let found =
        study.analyse(&Specification { model: Model::Reverse, ..study.with(&["familiar"]) });
    assert_close(found.coefficients[0].estimate, -expected.coefficients[0].estimate, 1e-8);
    assert_close(
        found.fit.as_ref().unwrap().log_worths()[0].unwrap(),
        -expected.fit.as_ref().unwrap().log_worths()[0].unwrap(),
        1e-8,
    );
}

#[test]
fn two_items_give_the_logit_and_the_probit_of_their_share() {
    let rankings = weighted(&[(&[1, 2], 975.0), (&[2, 1], 25.0)]);
    for (model, lead) in [(Model::BradleyTerry, 39_f64.ln()), (Model::Thurstone, 1.959_964)] {
        let found = run(&rankings, &Specification { model, ..plain() }).unwrap();
        assert_close(2.0 * found.fit.as_ref().unwrap().log_worths()[0].unwrap(), lead, 1e-6);
        assert!(found.warnings.is_empty());
    }
}

#[test]
fn each_breaking_equals_a_fit_to_its_pairs_written_out() {
    let study = CROWD.study(6);
    type Counts = fn(usize, usize) -> bool;
    let cases: [(_, Counts); 3] = [
        (Breaking::Full, |_, _| true),
        (Breaking::Adjacent, |a, b| b == a + 1),
        (Breaking::Top(2), |a, _| a < 2),
    ];
    for (breaking, counts) in cases {
        let mut pairs = Rankings::new(6);
        for (ranking, _) in study.rankings.iter() {
            for (a, b) in
                (0..4).flat_map(|a| (a + 1..4).map(move |b| (a, b))).filter(|&(a, b)| counts(a, b))
            {
                let pair = Ranking::new(vec![ranking.items()[a], ranking.items()[b]]).unwrap();
                pairs.push(&pair, 1.0 / ((3 - a) as f64).sqrt()).unwrap();
            }
        }
        let found = study.analyse(&Specification {
            model: Model::BradleyTerry,
            breaking,
            breaking_power: 0.5,
            ..plain()
        });
        assert_close(found.log_likelihood, run(&pairs, &plain()).unwrap().log_likelihood, 1e-7);
        assert_eq!(found.warnings[0].contains("inconsistent"), breaking == Breaking::Adjacent);
    }
}

#[test]
fn saying_everything_three_times_does_not_narrow_the_intervals() {
    let study = Crowd { people: 400, ..CROWD }.study(7);
    let mut thrice = Rankings::new(6);
    for (person, (ranking, _)) in
        (0..).zip(study.rankings.iter()).flat_map(|it| [it.clone(), it.clone(), it])
    {
        thrice.push(&ranking, 1.0).unwrap();
        thrice.attribute(thrice.len() - 1, person);
    }
    let se = |rankings| {
        run(rankings, &plain()).unwrap().fit.as_ref().unwrap().standard_errors().unwrap()[0]
            .unwrap()
    };
    assert_close(se(&thrice) / se(&study.rankings), 1.0, 0.1);
}

#[test]
fn the_start_order_test_matches_enumeration() {
    // Of the 36 pairs of orders of three, 1 has no pair turned and 4 have one.
    let rankings = weighted(&[(&[1, 2, 3], 1.0), (&[1, 2, 3], 1.0), (&[1, 2], 1.0)]);
    let starts =
        [Some(1.0), Some(2.0), Some(3.0), Some(2.0), Some(1.0), Some(3.0), None, Some(1.0)];
    let found = start_order_test(&rankings, &starts).unwrap();
    assert_close(found.p_value, 2.0 * 5.0 / 36.0, 1e-12);
    assert_close(found.distance, 1.0 / 6.0, 1e-12);
    assert_close(found.se.powi(2), 11.0 / (18.0 * 6.0) / 2.0, 1e-12);
}

#[track_caller]
fn assert_refused(study: &Study, covariates: Vec<Covariate>, prior: Prior, words: &[&str]) {
    let message = run(&study.rankings, &Specification { covariates, prior, ..plain() })
        .unwrap_err()
        .to_string();
    assert!(words.iter().all(|words| message.contains(words)), "{message}");
}

#[test]
fn covariates_that_cannot_be_estimated_are_named_with_the_remedy() {
    let study = CROWD.study(8);
    let named = |name, role, source| numbers(name, role, study.column(source));
    let scaled = |name, role, source| {
        numbers(
            name,
            role,
            study.column(source).iter().map(|it| it.map(|it| 3.0 * it + 1.0)).collect(),
        )
    };
    for prior in [Prior::None, Prior::Learned] {
        let refused = |covariates, words| assert_refused(&study, covariates, prior, words);
        refused(
            vec![numbers("one", Role::Varying, of_items(&study.rankings, |_| 1.0))],
            &["\"one\" has one value"],
        );
        refused(
            vec![named("age", Role::Varying, "group")],
            &["\"age\" is the same for all the items", "--by"],
        );
        refused(
            vec![named("own", Role::OfRanker, "familiar")],
            &["\"own\" differs", "--covariate"],
        );
        refused(vec![named("own", Role::OfItem, "familiar")], &["\"own\" has several values for"]);
        refused(
            vec![numbers("size", Role::Varying, of_items(&study.rankings, |it| it as f64))],
            &["\"size\" cannot", "--item-covariate"],
        );
        refused(vec![numbers("lost", Role::Varying, vec![None; 600])], &["blank in \"lost\""]);
        let twins = vec![
            named("a", Role::Varying, "noise"),
            named("c", Role::Varying, "early"),
            scaled("b", Role::Varying, "noise"),
        ];
        let message = run(&study.rankings, &Specification { covariates: twins, prior, ..plain() })
            .unwrap_err()
            .to_string();
        assert!(
            message.contains("\"a\"") && message.contains("\"b\"") && !message.contains("\"c\""),
            "{message}"
        );
        refused(
            vec![named("a", Role::OfRanker, "group"), scaled("b", Role::OfRanker, "group")],
            &["\"a\"", "\"b\"", "Leave one"],
        );
    }
}

#[test]
fn separation_and_scarce_data_are_refused_without_a_prior_and_flagged_with_one() {
    let study = CROWD.study(9);
    let winner = || {
        vec![numbers(
            "won",
            Role::Varying,
            (0..600).map(|at| Some(f64::from(at % 4 == 0))).collect(),
        )]
    };
    assert_refused(&study, winner(), Prior::None, &["\"won\" grows without end", "Use a prior"]);
    let found = study.analyse(&Specification { covariates: winner(), ..Default::default() });
    assert!(
        found.warnings[0].contains("\"won\" rests on the prior")
            && found.coefficients[0].estimate.is_finite()
    );

    let has_a = study
        .rankings
        .iter()
        .flat_map(|(it, _)| [Some(f64::from(it.items().contains(&ItemId::new(0)))); 4]);
    let by = vec![numbers("saw", Role::OfRanker, has_a.collect())];
    assert_refused(&study, by.clone(), Prior::None, &["shown A to say how \"saw\""]);
    study.analyse(&Specification { covariates: by, ..Default::default() });

    let two = weighted(&[(&[1, 2], 1.0), (&[2, 1], 1.0)]);
    let covariates = [[1.0, 0.0, 0.0, 2.0], [0.0, 3.0, 1.0, 0.0]]
        .map(|it| numbers("x", Role::Varying, it.map(Some).into()))
        .into();
    assert_eq!(
        run(&two, &Specification { covariates, ..plain() }).unwrap_err(),
        AnalysisError::TooFewAnswers { choices: 2, parameters: 3 }
    );
}

#[test]
fn a_blank_leaves_its_ranking_out_and_says_so() {
    let study = CROWD.study(10);
    let mut familiar = study.column("familiar");
    (familiar[597], familiar[599]) = (None, Some(f64::NAN));
    let found = study.analyse(&Specification {
        covariates: vec![numbers("familiar", Role::Varying, familiar)],
        ..plain()
    });
    assert_eq!(
        found.warnings,
        ["1 of the 150 rankings are left out, because they have a blank in \"familiar\"."]
    );
    let without = run(&study.rankings.first(149), &study.with(&["familiar"])).unwrap();
    assert_eq!((found.coefficients, found.total_weight), (without.coefficients, 149.0));
}

#[test]
fn a_model_that_does_not_suit_the_data_says_what_to_use() {
    let (top, pairs) = (
        weighted(&[(&[1, 0, 0], 1.0), (&[1, 1, 3], 1.0)]),
        weighted(&[(&[1, 2], 1.0), (&[2, 1], 1.0)]),
    );
    let cases = [
        (&top, Model::Reverse, TieRule::Efron),
        (&pairs, Model::Benter, TieRule::Efron),
        (&top, Model::Thurstone, TieRule::Davidson),
    ];
    for (rankings, model, ties) in cases {
        assert!(
            run(rankings, &Specification { model, ties, ..Default::default() })
                .unwrap_err()
                .to_string()
                .contains("plackett-luce")
        );
    }
}

#[test]
fn a_bootstrap_follows_its_seed_and_can_be_cancelled() {
    let (study, specification) =
        (CROWD.study(11), Specification { bootstrap: 19, ..Default::default() });
    assert_eq!(study.analyse(&specification).bootstrap, study.analyse(&specification).bootstrap);
    let halfway =
        |done: f64| if done > 0.5 { ControlFlow::Break(()) } else { ControlFlow::Continue(()) };
    let outcome = analyse(&study.rankings, &vec![String::new(); 6], &specification, &halfway);
    assert_eq!(outcome.unwrap_err(), AnalysisError::Cancelled);
}

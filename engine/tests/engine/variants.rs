//! Thurstone's whole rankings, Mallows's other distances, the triplets' α, and groups that share parts.

use std::ops::ControlFlow;

use rankwise_engine::*;

use crate::support::*;

fn run(analyser: &Analyser, rankings: &Rankings) -> Analysis {
    analyser.analyse(rankings, &names(), &|_| ControlFlow::Continue(())).unwrap().analysis
}

fn of(model: Model) -> Specification {
    Specification { model, prior: Prior::None, ..Specification::default() }
}

#[test]
fn thurstones_whole_rankings_have_the_chances_of_normal_noise() {
    let log_worths = vec![0.9, -0.2, 0.0, -0.7];
    let law = Law::Thurstone { log_worths: log_worths.clone() };
    let pairs = Law::Pairs { log_worths, is_logistic: false };
    assert_close(chance(&law, 4, &ranking("DA")), chance(&pairs, 4, &ranking("DA")), 1e-5);
    let either = chance(&law, 4, &ranking("BACD")) + chance(&law, 4, &ranking("BADC"));
    assert_close(chance(&law, 4, &ranking("BA|CD")), either, 1e-5);
    for items in [10, 30] {
        let equal = chance(
            &Law::Thurstone { log_worths: vec![0.0; items] },
            items,
            &Ranking::new(ids(0..items)).unwrap(),
        );
        assert_close(equal * (1..=items).map(|it| it as f64).product::<f64>(), 1.0, 0.02);
    }
    let found = run(&of(Model::ThurstoneRanking).into(), &drawn(&law, [4, 4, 1], 2000, 1));
    for (item, truth) in estimates(&found.fit.unwrap(), None).iter().zip([0.9, -0.2, 0.0, -0.7]) {
        assert_close(item.log_worth, truth, 3.0 * item.se);
    }
}

#[test]
fn each_distance_gives_the_chances_of_enumeration_and_recovers_its_centre() {
    for &distance in Distance::ALL {
        let (centre, theta) =
            (ids([2, 0, 4, 1, 3]), if distance == Distance::Spearman { 0.15 } else { 0.7 });
        let law = Law::MallowsByDistance { centre: centre.clone(), theta, distance };
        let weight =
            |order: &Vec<ItemId>| (-theta * distance.between(order, &centre).unwrap() as f64).exp();
        let total: f64 = orderings(5).iter().map(weight).sum();
        for order in orderings(5) {
            assert_close(
                chance(&law, 5, &Ranking::new(order.clone()).unwrap()),
                weight(&order) / total,
                1e-12,
            );
        }
        let found = run(
            &Analyser::from(of(Model::Mallows)).distance(distance),
            &drawn(&law, [5, 4, 1], 1500, 1),
        );
        assert_eq!(found.law.unwrap().typical_order(), centre, "{distance:?}");
        assert_close(
            found.coefficients[0].estimate,
            theta,
            3.5 * found.coefficients[0].se.unwrap(),
        );
    }
}

#[test]
fn the_centre_of_a_longer_list_is_searched_for() {
    let law = Law::MallowsByDistance {
        centre: ids((0..12).rev()),
        theta: 0.5,
        distance: Distance::Footrule,
    };
    let found = run(
        &Analyser::from(of(Model::Mallows)).distance(Distance::Footrule),
        &drawn(&law, [12, 12, 1], 100, 1),
    );
    assert_eq!(found.law.unwrap().typical_order(), law.typical_order());
}

/// With a logistic marginal, forms 7a and 7b have the log-worths only as `α λ` and `β λ`.
#[test]
fn alpha_scales_the_log_worths_of_the_benter_forms() {
    let rankings = drawn(&Law::plackett_luce(vec![1.0, 0.3, -0.3, -1.0]), [4, 3, 1], 500, 1);
    for form in [TripletForm::SevenA, TripletForm::SevenB] {
        let usual = Analyser::from(Specification {
            triplet: Triplet { form, ..Triplet::default() },
            ..of(Model::Triplet)
        });
        let (one, two) = (run(&usual, &rankings), run(&usual.clone().alpha(2.0), &rankings));
        assert_close(two.log_likelihood, one.log_likelihood, 1e-6);
        assert_close(
            2.0 * log_worths(&two.fit.unwrap())[0],
            log_worths(&one.fit.unwrap())[0],
            1e-4,
        );
    }
}

#[test]
fn groups_can_share_their_dampening_and_their_reference_order() {
    let group = |log_worths: [f64; 4]| Law::PlackettLuce {
        log_worths: log_worths.into(),
        powers: vec![0.7, 0.4],
        reference_order: vec![0, 3, 1, 2],
    };
    let law = Law::Mixture(vec![
        (0.6, group([2.4, 0.8, -0.8, -2.4])),
        (0.4, group([-2.4, -0.8, 2.4, 0.8])),
    ]);
    let rankings = drawn(&law, [4, 4, 3], 400, 1);
    let free = Analyser::from(Specification { groups: Some(2..=2), ..of(Model::BenterExtended) });
    let shared = run(&free.clone().share_dampening(true).share_reference_order(true), &rankings);
    let free = run(&free, &rankings);
    assert_eq!(free.parameters - shared.parameters, 2 + 3);
    assert!((-1e-6..4.0).contains(&(free.log_likelihood - shared.log_likelihood)));
    assert_close(
        shared.law.as_ref().unwrap().log_likelihood(&rankings).unwrap(),
        shared.log_likelihood,
        1e-6,
    );
    let groups = shared.mixture.unwrap().groups;
    assert_eq!(groups[0].coefficients, groups[1].coefficients);
    let orders: Vec<_> = groups
        .iter()
        .map(|group| match &group.law {
            Law::PlackettLuce { reference_order, .. } => reference_order,
            other => panic!("a group follows {other:?}"),
        })
        .collect();
    assert_eq!(orders[0], orders[1]);
    assert!(shared.log_likelihood > law.log_likelihood(&rankings).unwrap());
}

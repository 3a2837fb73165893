//! Estimates, standard errors and intervals, against independent calculations.

use nalgebra::DMatrix;
use rankwise_engine::*;

use crate::support::*;

#[test]
fn the_fit_is_a_maximum_with_the_errors_of_a_numerical_hessian() {
    let answers = ["ABCD", "DCA", "B|ACD", "CB|AD", "AD", "BDC", "CAB", "DB"].map(ranking);
    let fit = fit_with(&collect(4, &answers), Prior::None).unwrap();
    let items = estimates(&fit, Some(3));
    let step = 1e-4;
    let at = |moves: &[(usize, f64)]| {
        let mut point: Vec<_> = items.iter().map(|item| item.log_worth).collect();
        moves.iter().for_each(|&(item, sign)| point[item] += sign * step);
        answers.iter().map(|answer| log_probability(answer, &point)).sum::<f64>()
    };
    let information = DMatrix::from_fn(3, 3, |i, j| {
        let corner = |a: f64, b: f64| -a * b * at(&[(i, a), (j, b)]) / (4.0 * step * step);
        corner(1.0, 1.0) + corner(1.0, -1.0) + corner(-1.0, 1.0) + corner(-1.0, -1.0)
    });
    let covariance = information.try_inverse().unwrap();
    assert_close(fit.log_likelihood(), at(&[]), 1e-10);
    for item in 0..3 {
        assert_close((at(&[(item, 1.0)]) - at(&[(item, -1.0)])) / (2.0 * step), 0.0, 1e-6);
        assert_close(items[item].se, covariance[(item, item)].sqrt(), 1e-5);
    }
}

#[test]
fn a_normal_prior_balances_the_slope_of_the_likelihood() {
    let fit = fit_with(&rankings(2, &["AB"]), Prior::Normal { sd: 2.0 }).unwrap();
    let a = estimates(&fit, Some(1))[0];
    // The difference has a prior variance of 8.
    let loses = 1.0 / (1.0 + a.log_worth.exp());
    assert_close(loses, a.log_worth / 8.0, 1e-8);
    assert_close(a.se, (loses * (1.0 - loses) + 1.0 / 8.0).powf(-0.5), 1e-8);
    assert_eq!(fit.prior_spread(), Some(2.0));
}

#[test]
fn quasi_variances_of_three_items_give_every_contrast_exactly() {
    let data = rankings(3, &["ABC", "BA", "CAB", "BC", "AC", "ACB", "BAC"]);
    let fit = fit_with(&data, Prior::None).unwrap();
    for (i, j) in [(0, 1), (0, 2), (1, 2)] {
        let items = estimates(&fit, Some(j));
        assert_close(
            items[i].quasi_se.unwrap().hypot(items[j].quasi_se.unwrap()),
            items[i].se,
            1e-6,
        );
    }
}

#[test]
fn rank_intervals_and_settled_pairs_separate_only_what_the_data_separate() {
    let data = weighted(4, &[("ABCD", 50.0), ("ACBD", 49.0), ("DCBA", 2.0)]);
    let summary = fit_with(&data, Prior::None).unwrap().summary(&Default::default()).unwrap();
    let bounds: Vec<_> =
        summary.items.iter().flatten().map(|e| (e.rank_low, e.rank_high)).collect();
    assert_eq!(bounds, [(1, 1), (2, 3), (2, 3), (4, 4)]);
    assert_eq!((summary.settled_pairs, summary.pairs), (5, 6));
}

#[test]
fn people_who_all_agree_settle_the_order_once_they_are_enough_for_a_sign_test() {
    let summary = |people: f64| {
        let data = weighted(4, &[("CA", people), ("AD", people), ("DB", people)]);
        fit_with(&data, Prior::Learned).unwrap().summary(&Default::default()).unwrap()
    };
    assert!(summary(2.0).settled_pairs < 3);
    for people in [6.0, 25.0, 1000.0] {
        let summary = summary(people);
        let bounds: Vec<_> =
            summary.items.iter().flatten().map(|e| (e.rank_low, e.rank_high)).collect();
        assert_eq!((bounds, summary.settled_pairs), (vec![(2, 2), (4, 4), (1, 1), (3, 3)], 6));
    }
}

/// A beats B 60 times in 100: z = ln 1.5 × √24 = 1.986, and Φ(z) = 0.9765.
#[test]
fn chances_about_the_order_follow_the_normal_curve() {
    let fit = fit_with(&weighted(3, &[("AB", 60.0), ("BA", 40.0)]), Prior::None).unwrap();
    let summary = fit.summary(&SummaryOptions { draws: 40_000, ..Default::default() }).unwrap();
    let [a, b, unseen] = [0, 1, 2].map(ItemId::new);
    let chance = summary.chance_above(a, b).unwrap();
    assert_close(chance, 0.9765, 0.003);
    assert_eq!(
        (summary.items[0].unwrap().top_chance, summary.chance_above(a, unseen)),
        (chance, None)
    );
    assert_close(summary.precision.order, (chance + 0.5 + 0.5) / 3.0, 1e-12);
}

#[test]
fn the_history_holds_the_fits_to_the_first_rankings() {
    let rows = ["AB", "BA", "BA", "CAB", "CB"];
    let history = history(&rankings(3, &rows), 1.5, &[1, 3, 5]);
    for (count, then) in [1, 3, 5].into_iter().zip(history) {
        let expected =
            log_worths(&fit_with(&rankings(3, &rows[..count]), Prior::Normal { sd: 1.5 }).unwrap());
        assert_eq!(then.iter().flatten().count(), expected.len());
        then.into_iter().flatten().zip(expected).for_each(|(a, b)| assert_close(a, b, 2e-3));
    }
}

#[test]
fn many_rankings_recover_the_truth() {
    let mut rng = rng(1);
    let truth = normal_truth(20, &mut rng);
    let data = collect(20, &random_answers(&truth, 5, 20_000, &mut rng));
    for prior in [Prior::None, Prior::Learned] {
        for (item, value) in estimates(&fit_with(&data, prior).unwrap(), Some(0)).iter().zip(&truth)
        {
            assert_close(item.log_worth, value - truth[0], 0.1);
        }
    }
}

#[test]
fn results_ignore_the_warm_start_the_numbering_and_items_with_no_data() {
    let mut rng = rng(2);
    let cases = [(6, 3, 12, false), (40, 5, 150, false), (15, 4, 200, true), (320, 10, 400, false)];
    for (items, size, count, unanimous) in cases {
        let truth = if unanimous { unanimous_truth } else { normal_truth }(items, &mut rng);
        let answers = random_answers(&truth, size, count, &mut rng);
        let plain = fit_with(&collect(items, &answers), Prior::Learned).unwrap();

        // The items in reverse, with an unused one after each.
        let renumber = |answer: &Ranking| {
            Ranking::new(ids(answer.items().iter().map(|item| 2 * (items - 1 - item.index()))))
                .unwrap()
        };
        let moved = collect(2 * items, &answers.iter().rev().map(renumber).collect::<Vec<_>>());
        let rough = fit_with(&moved, Prior::Normal { sd: 30.0 }).unwrap();
        for start in [plain.warm_start(), rough.warm_start()] {
            let other =
                fit(&moved, &FitOptions { start: Some(start), ..Default::default() }).unwrap();
            assert_close(other.log_likelihood(), plain.log_likelihood(), 1e-6);
            for (a, b) in estimates(&plain, None).iter().zip(estimates(&other, None).iter().rev()) {
                assert_close(a.log_worth, b.log_worth, 1e-6);
                assert_close(a.se, b.se, 1e-6);
                assert_close(a.worth, b.worth, 1e-6);
                assert_close(a.quasi_se.unwrap_or(0.0), b.quasi_se.unwrap_or(0.0), 1e-6);
                assert_eq!((a.rank, a.rank_low, a.rank_high), (b.rank, b.rank_low, b.rank_high));
            }
        }
    }
}

//! Inputs on which ranking packages are known to go wrong.

use rankwise_engine::*;

use crate::support::*;

const PRIORS: [Prior; 2] = [Prior::Learned, Prior::Normal { sd: 2.0 }];

fn assert_finite(items: &[ItemEstimate]) {
    for item in items {
        let numbers = [item.log_worth, item.se, item.low, item.high, item.worth];
        assert!(numbers.iter().chain(&item.quasi_se).all(|x| x.is_finite()), "{item:?}");
    }
}

#[test]
fn groups_that_never_meet_are_named() {
    let data = rankings(4, &["AB", "BA", "CD", "DC"]);
    let refusal = fit_with(&data, Prior::None).unwrap_err().describe(&names());
    assert!(refusal.contains("{A, B}") && refusal.contains("{C, D}"), "{refusal}");
    for prior in PRIORS {
        let fit = fit_with(&data, prior).unwrap();
        assert_finite(&estimates(&fit, None));
        assert!(fit.warnings()[0].describe(&names()).contains("{C, D} were never compared"));
    }
}

#[test]
fn an_item_that_always_loses_is_named() {
    let data = rankings(3, &["ABC", "BAC"]);
    let refusal = fit_with(&data, Prior::None).unwrap_err().describe(&names());
    assert!(refusal.contains(": C was never ranked above any other item."), "{refusal}");
    for prior in PRIORS {
        let items = estimates(&fit_with(&data, prior).unwrap(), None);
        assert_finite(&items);
        assert_close(items[0].log_worth, items[1].log_worth, 1e-8);
        assert_eq!(items.iter().map(|item| item.rank).collect::<Vec<_>>(), [1, 1, 3]);
    }
}

#[test]
fn unranked_items_do_not_beat_each_other() {
    let error = fit_with(&rankings(3, &["A|BC", "BA"]), Prior::None).unwrap_err();
    assert!(error.describe(&names()).contains(": C was never ranked above"));
}

#[test]
fn an_item_in_no_ranking_has_no_estimate() {
    let fit = fit_with(&rankings(3, &["AB", "AB", "BA"]), Prior::None).unwrap();
    let a = estimates(&fit, Some(1))[0];
    assert_close(a.log_worth, 2.0_f64.ln(), 1e-7);
    assert_close(a.se, 1.2247, 1e-4);
    assert_eq!(fit.summary(&SummaryOptions::default()).unwrap().items[2], None);
    assert_eq!(fit.parameters(), 1);

    let c = ItemId::new(2);
    assert_eq!(fit.warnings(), [FitWarning::NoData(vec![c])]);
    let against_c = SummaryOptions { reference: Some(c), ..Default::default() };
    assert_eq!(fit.summary(&against_c), Err(FitError::ReferenceHasNoData(c)));
}

#[test]
fn what_is_no_ranking_is_refused() {
    assert_eq!(Ranking::new(ids([0])), Err(RankingError::TooFewItems));
    assert_eq!(Ranking::top(vec![], ids([0, 1])), Err(RankingError::NothingRanked));
    assert_eq!(Ranking::top(ids([0, 1]), ids([0])), Err(RankingError::Repeated(ItemId::new(0))));
    let mut two_items = Rankings::new(2);
    assert_eq!(two_items.push(&ranking("AC"), 1.0), Err(RankingError::UnknownItem(ItemId::new(2))));
    assert_eq!(fit_with(&two_items, Prior::Learned).unwrap_err(), FitError::NoRankings);
}

#[test]
fn picking_one_item_is_a_choice_from_all_shown() {
    let fit = fit_with(&rankings(3, &["A|BC", "A|BC", "B|AC", "C|AB"]), Prior::None).unwrap();
    for (item, worth) in estimates(&fit, None).iter().zip([0.5, 0.25, 0.25]) {
        assert_close(item.worth, worth, 1e-7);
    }
}

#[test]
fn weights_are_frequencies() {
    let mut data = weighted(3, &[("AB", 1.5), ("BA", 0.5), ("CA", 0.0)]);
    assert_eq!((data.len(), data.times_shown()), (2, vec![2.0, 2.0, 0.0]));
    let a = estimates(&fit_with(&data, Prior::None).unwrap(), Some(1))[0];
    assert_close(a.log_worth, 1.0986, 1e-4);
    assert_close(a.se, 1.6330, 1e-4);
    for weight in [-1.0, f64::NAN, f64::INFINITY] {
        assert!(matches!(data.push(&ranking("AB"), weight), Err(RankingError::BadWeight(_))));
    }
}

#[test]
fn extreme_weights_still_fit() {
    for weight in [1e-9, MAX_WEIGHT / 2.0] {
        let data = weighted(3, &[("ABC", 2.0 * weight), ("CBA", weight), ("BA", weight)]);
        for prior in [Prior::None, Prior::Learned] {
            assert_finite(&estimates(&fit_with(&data, prior).unwrap(), None));
        }
    }
}

#[test]
fn the_level_of_the_log_worths_does_not_matter() {
    for level in [0.0, 1000.0, -1000.0] {
        let log_worths = [2.0 + level, 1.0 + level, level];
        assert_close(log_probability(&ranking("ABC"), &log_worths), -0.720868, 1e-6);
    }
}

#[test]
fn lopsided_counts_converge_and_an_iteration_limit_is_reported() {
    let data = weighted(3, &[("AB", 100.0), ("BA", 1.0), ("BC", 100.0), ("CB", 1.0)]);
    let found = log_worths(&fit_with(&data, Prior::None).unwrap());
    assert_close(found[0] - found[1], 4.6052, 1e-4);
    assert_close(found[1] - found[2], 4.6052, 1e-4);

    for prior in [Prior::None, Prior::Learned] {
        let cut_short =
            fit(&data, &FitOptions { prior, max_iterations: 1, ..Default::default() }).unwrap();
        assert!(matches!(cut_short.stop_reason(), StopReason::IterationLimit { .. }));
        assert!(cut_short.warnings()[0].describe(&names()).contains("iteration limit"));
    }
}

#[test]
fn a_chain_of_lopsided_pairs_spans_more_than_floating_point_worths_can() {
    let mut data = Rankings::new(120);
    for item in 0..119 {
        data.push(&Ranking::new(ids([item, item + 1])).unwrap(), 1e4).unwrap();
        data.push(&Ranking::new(ids([item + 1, item])).unwrap(), 1.0).unwrap();
    }
    let items = estimates(&fit_with(&data, Prior::None).unwrap(), Some(119));
    assert_finite(&items);
    assert_close(items[0].log_worth, 119.0 * 1e4_f64.ln(), 1e-5);
}

#[test]
fn a_prior_needs_a_usable_standard_deviation() {
    for sd in [0.0, -1.0, f64::NAN, f64::INFINITY] {
        let outcome = fit_with(&rankings(2, &["AB"]), Prior::Normal { sd });
        assert!(matches!(outcome, Err(FitError::BadPrior { .. })));
    }
}

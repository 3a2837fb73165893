//! Studies in which people rank only the best few of the items shown.

use std::ops::ControlFlow;

use rankwise_engine::*;

use crate::support::*;

fn design(items: usize, ranked: usize, subset_size: usize, strategy: Strategy) -> Design {
    Design { items, subset_size, ranked: Some(ranked), strategy, top: 4, seed: 3 }
}

fn outcome(design: Design, truth: Truth, rankers: usize, repeats: usize) -> Outcome {
    let scenario = Scenario::new(design, truth, vec![rankers], repeats);
    simulate(&scenario, &|| ControlFlow::Continue(())).unwrap().remove(0)
}

#[test]
fn from_one_to_all_may_be_ranked_but_rounds_need_complete_rankings() {
    for strategy in Strategy::ALL {
        assert_eq!(strategy.works_in_rounds(), strategy.name().starts_with("method"));
        for ranked in 0..=6 {
            let expected = match ranked {
                0 | 6 => Some(DesignError::Ranked { ranked, subset_size: 5 }),
                1..=3 if strategy.works_in_rounds() => {
                    Some(DesignError::NeedsCompleteRankings(strategy))
                }
                _ => None,
            };
            assert_eq!(Study::new(design(9, ranked, 5, strategy)).err(), expected);
        }
    }
}

#[test]
fn ranking_all_or_all_but_one_is_a_complete_ranking() {
    for strategy in Strategy::ALL {
        let results =
            |ranked| outcome(Design { ranked, ..design(9, 3, 3, strategy) }, Truth::Uniform, 20, 2);
        assert_eq!([results(Some(2)), results(Some(3))], [results(None), results(None)]);
    }
}

/// With all K items shown and equal, n picks of the best give each centred log-worth the variance
/// `(K − 1) / n`. Complete rankings would give under a third of that.
#[test]
fn simulated_people_pick_only_the_best() {
    let results = outcome(design(5, 1, 5, Strategy::Random), Truth::Normal { sd: 0.3 }, 2000, 100);
    assert_close(results.mean(|m| m.mse).value, 4.0 / 2000.0, 0.0005);
}

#[test]
fn a_forecast_foresees_less_from_fewer_ranked_places() {
    let mut rng = rng(1);
    let so_far = collect(16, &random_answers(&normal_truth(16, &mut rng), 6, 10, &mut rng));
    let [one, two, three, all] = [1, 2, 3, 6].map(|ranked| {
        let design = design(16, ranked, 6, Strategy::WholeOrder);
        outcome(design, Truth::Fitted(so_far.clone()), 25, 40).mean(|m| m.expected.order).value
    });
    assert!(one + 0.01 < two && two + 0.01 < all, "{one}, {two}, {all}");
    assert!(two < three && three < all, "{two}, {three}, {all}");
}

#[test]
fn the_truth_of_a_population_is_what_its_best_picks_converge_to() {
    // A is most people's favourite and everyone else's last, so complete rankings put it lower.
    let people = weighted(3, &[("ABC", 4.0), ("BCA", 3.0), ("CBA", 2.0)]);
    let truth = Truth::Population(Population::new(&people).unwrap());
    let results = outcome(Design { top: 1, ..design(3, 1, 3, Strategy::Random) }, truth, 3000, 4);
    assert!(results.mean(|m| m.mse).value < 0.003);
}

#[test]
fn intervals_cover_and_top_k_beats_random_subsets() {
    for (ranked, size, rankers) in [(3, 8, 150), (1, 5, 300)] {
        let [random, _, top_k] =
            [Strategy::Random, Strategy::WholeOrder, Strategy::TopK].map(|strategy| {
                let design = design(24, ranked, size, strategy);
                let results = outcome(design, Truth::Normal { sd: 1.0 }, rankers, 60);
                assert_close(results.mean(|m| m.coverage).value, 0.95, 0.03);
                results.mean(|m| m.top_recall).value
            });
        assert!(top_k > random, "best {ranked} of {size}: {top_k} and {random}");
    }
}

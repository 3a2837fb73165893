//! Fits to rankings with ties.

use rankwise_engine::{
    FitOptions, ItemId, Prior, Ranking, Rankings, SummaryOptions, Ties, fit, log_probability,
};

/// A rank for each item from the first, with 0 for unranked.
pub fn ranks(ranks: &[u8]) -> Ranking {
    let rank = |(item, &rank): (usize, &u8)| (ItemId::new(item), (rank > 0).then_some(rank.into()));
    Ranking::from_ranks(ranks.iter().enumerate().map(rank)).unwrap()
}

pub fn weighted(rows: &[(&[u8], f64)]) -> Rankings {
    let mut rankings = Rankings::new(rows.iter().map(|row| row.0.len()).max().unwrap());
    rows.iter().for_each(|(row, weight)| rankings.push(&ranks(row), *weight).unwrap());
    rankings
}

#[test]
fn efron_takes_a_share_of_the_group_out_at_each_choice() {
    let worths = [1.0_f64, 2.0, 3.0, 4.0, 5.0];
    let expected: f64 = 1.0 / 15.0 * (2.0 * 3.0 * 4.0) / (14.0 * 11.0 * 8.0);
    let found = log_probability(&ranks(&[1, 2, 2, 2, 0]), &worths.map(f64::ln));
    assert!((found - expected.ln()).abs() < 1e-12);
}

#[test]
fn a_tied_pair_counts_as_a_win_for_each() {
    let rankings = weighted(&[(&[1, 2], 6.0), (&[2, 1], 1.0), (&[1, 1], 2.0)]);
    for (ties, constant) in [(Ties::Breslow, 0.0), (Ties::Efron, 2.0 * 2.0_f64.ln())] {
        let options = FitOptions { prior: Prior::None, ties, ..FitOptions::default() };
        let fitted = fit(&rankings, &options).unwrap();
        let reference = Some(ItemId::new(1));
        let summary = fitted.summary(&SummaryOptions { reference, ..Default::default() }).unwrap();
        let first = summary.items[0].unwrap();
        assert!((first.log_worth - (8.0_f64 / 3.0).ln()).abs() < 1e-8);
        assert!((first.se - (1.0_f64 / 8.0 + 1.0 / 3.0).sqrt()).abs() < 1e-6);
        let binomial = 8.0 * (8.0_f64 / 11.0).ln() + 3.0 * (3.0_f64 / 11.0).ln();
        assert!((fitted.log_likelihood() - binomial - constant).abs() < 1e-8);
    }
}

#[test]
fn a_tie_connects_items_and_being_left_unranked_does_not() {
    let plain = FitOptions { prior: Prior::None, ..FitOptions::default() };
    assert!(fit(&weighted(&[(&[1, 2, 2], 1.0), (&[2, 1], 1.0)]), &plain).is_ok());
    assert!(fit(&weighted(&[(&[1, 0, 0], 1.0), (&[2, 1], 1.0)]), &plain).is_err());
}

#[test]
fn the_learned_prior_orders_items_from_tied_rankings_alone() {
    let rankings = weighted(&[(&[1, 1, 3, 4], 9.0), (&[1, 2, 2, 4], 9.0), (&[1, 2, 3, 3], 9.0)]);
    let fitted = fit(&rankings, &FitOptions::default()).unwrap();
    let summary = fitted.summary(&SummaryOptions::default()).unwrap();
    let found: Vec<_> = summary.items.iter().map(|item| item.unwrap().rank).collect();
    assert_eq!(found, [1, 2, 3, 4]);
}

#[test]
fn rankings_come_back_as_they_went_in() {
    let rows: [(&[u8], f64); 4] =
        [(&[1, 2, 0], 1.0), (&[2, 2, 1], 2.0), (&[3, 2, 1], 3.0), (&[1, 1, 0], 4.0)];
    let rankings = weighted(&rows);
    assert_eq!(rankings.iter().collect::<Vec<_>>(), rows.map(|(row, weight)| (ranks(row), weight)));
    assert_eq!(rankings.first(3), weighted(&rows[..3]));
}

//! Counts and means, against sums done by hand.

use rankwise_engine::{ItemId, Meeting, describe};

use crate::ties::weighted;

#[test]
fn ties_share_places_and_unranked_items_take_none() {
    let rankings = weighted(&[(&[1, 2, 2, 4], 2.0), (&[0, 1, 0, 0], 1.0)]);
    let found = describe(&rankings, &[(ItemId::new(0), 1.0)]);
    let [first, second, ..] = &found.items[..] else { panic!("there are four items") };
    assert_eq!((first.shown, first.unranked, first.mean_rank), (3.0, 1.0, Some(5.0 / 3.0)));
    assert_eq!((first.incidence, first.severity), (0.75, Some(1.0)));
    assert_eq!(second.positions, [1.0, 1.0, 1.0, 0.0]);
    assert!((second.severity.unwrap() - (0.75 + 0.75 + 1.0) / 3.0).abs() < 1e-12);
    let meeting = |a, b, wins| Meeting { items: [a, b].map(ItemId::new), wins };
    assert_eq!(found.meetings[0], meeting(0, 1, [2.0, 1.0]));
    assert_eq!(found.meetings[3], meeting(1, 2, [1.0, 0.0]));
    assert_eq!(found.separation.unwrap().groups[0].items, [ItemId::new(3)]);
    assert_eq!(found.concordance, None);
}

#[test]
fn concordance_follows_the_mean_spearman_correlation() {
    let rows: [&[u8]; 3] = [&[1, 2, 3, 4], &[2, 1, 4, 3], &[1, 3, 2, 4]];
    let found = describe(&weighted(&rows.map(|row| (row, 1.0))), &[]).concordance.unwrap();
    let mean_spearman = (0.6 + 0.8 + 0.0) / 3.0;
    assert!(((3.0 * found.w - 1.0) / 2.0 - mean_spearman).abs() < 1e-12);
    assert!((found.chi_squared - 5.8).abs() < 1e-12);
    assert_eq!(found.degrees_of_freedom, 3);
}

#[test]
fn identical_rankings_agree_fully_even_with_ties() {
    let found = describe(&weighted(&[(&[1, 2, 2], 5.0)]), &[]).concordance.unwrap();
    assert!((found.w - 1.0).abs() < 1e-12);
    // With two degrees of freedom, χ² is exponential.
    assert!((found.p_value - (-5.0_f64).exp()).abs() < 1e-12);
    assert_eq!(describe(&weighted(&[(&[1, 1, 1], 5.0)]), &[]).concordance, None);
}

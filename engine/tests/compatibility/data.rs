//! Rankings, and what is said of them without a model.

use std::{error::Error, fmt::Debug, hash::Hash};

use rankwise_engine::*;

public_struct!(Concordance { w: f64, chi_squared: f64, degrees_of_freedom: usize, p_value: f64 });
implements!(Concordance: Clone, Copy, Debug, PartialEq);

public_struct!(TwoGroupConcordance { l: f64, w: f64, z: f64, p_value: f64 });
implements!(TwoGroupConcordance: Clone, Copy, Debug, PartialEq);

public_struct!(Separation { groups: Vec<Group> });
implements!(Separation: Clone, Debug, PartialEq, Eq);

public_struct!(Group { items: Vec<ItemId>, beats_others: bool, loses_to_others: bool });
implements!(Group: Clone, Debug, PartialEq, Eq);

public_struct!(Consensus {
    borda: Vec<ItemId>, kemeny: Vec<ItemId>, is_exact: bool, distances: Vec<(Distance, f64)>,
});
implements!(Consensus: Clone, Debug, PartialEq);

public_struct!(Description {
    items: Vec<ItemDescription>, meetings: Vec<Meeting>, separation: Option<Separation>,
    concordance: Option<Concordance>, consensus: Option<Consensus>,
});
implements!(Description: Clone, Debug, PartialEq);

public_struct!(ItemDescription {
    shown: f64, mean_rank: Option<f64>, positions: Vec<f64>, unranked: f64, incidence: f64,
    severity: Option<f64>,
});
implements!(ItemDescription: Clone, Debug, Default, PartialEq);

public_struct!(Meeting { items: [ItemId; 2], wins: [f64; 2] });
implements!(Meeting: Clone, Copy, Debug, PartialEq);

open_enum!(Distance { Kendall, Spearman, Footrule, Maximum, Hamming, Cayley, Ulam });
implements!(Distance: Clone, Copy, Debug, PartialEq, Eq);

implements!(Listing: Clone, Debug, PartialEq);

public_struct!(Share { estimate: f64, low: f64, high: f64 });
implements!(Share: Clone, Copy, Debug, PartialEq);

public_struct!(Risk { named: f64, incidence: Share, severity: Option<Share> });
implements!(Risk: Clone, Copy, Debug, PartialEq);

implements!(ItemId: Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash);

closed_enum!(RankingError {
    TooFewItems, NothingRanked, Repeated(ItemId), UnknownItem(ItemId), BadWeight(f64),
});
implements!(RankingError: Clone, Copy, Debug, PartialEq, Error);

implements!(Ranking: Clone, Debug, PartialEq, Eq, Hash);

implements!(Rankings: Clone, Debug, PartialEq);

public_struct!(StartOrderTest { distance: f64, se: f64, p_value: f64, is_exact: bool });
implements!(StartOrderTest: Clone, Copy, Debug, PartialEq);

const _: f64 = MAX_WEIGHT;
const _: fn(usize) -> ItemId = ItemId::new;
const _: fn(ItemId) -> usize = ItemId::index;

const _: fn(Vec<ItemId>) -> Result<Ranking, RankingError> = Ranking::new;
const _: fn(Vec<ItemId>, Vec<ItemId>) -> Result<Ranking, RankingError> = Ranking::top;
const _: [fn(&Ranking) -> &[ItemId]; 3] = [Ranking::items, Ranking::ranked, Ranking::unranked];
const _: fn(&Ranking) -> bool = Ranking::has_ties;

const _: fn(usize) -> Rankings = Rankings::new;
const _: fn(&mut Rankings, usize) = Rankings::widen;
const _: fn(&mut Rankings, &Ranking, f64) -> Result<(), RankingError> = Rankings::push;
const _: fn(&mut Rankings, usize, u32) = Rankings::attribute;
const _: fn(&Rankings, usize) -> Option<u32> = Rankings::person;
const _: fn(&Rankings) -> Option<usize> = Rankings::people;
const _: fn(&Rankings, u64) -> Rankings = Rankings::untied;
const _: fn(&Rankings, usize) -> Rankings = Rankings::first;
const _: [fn(&Rankings) -> bool; 3] =
    [Rankings::has_repeaters, Rankings::is_empty, Rankings::has_ties];
const _: [fn(&Rankings) -> usize; 3] = [Rankings::len, Rankings::item_count, Rankings::showings];
const _: fn(&Rankings) -> f64 = Rankings::total_weight;
const _: fn(&Rankings) -> Vec<f64> = Rankings::times_shown;

const _: fn(&Listing) -> &[(ItemId, usize)] = Listing::entries;
const _: fn(&Listing) -> f64 = Listing::weight;
const _: fn(&Listing, usize) -> Option<Ranking> = Listing::ranking;

const _: &[Distance] = Distance::ALL;
const _: fn(Distance) -> &'static str = Distance::name;
const _: fn(Distance, &[ItemId], &[ItemId]) -> Option<usize> = Distance::between;

const _: fn(&Rankings, &[(ItemId, f64)]) -> Description = describe;
const _: fn(&Separation, &[String]) -> String = Separation::describe;
const _: fn(&Rankings, &[bool]) -> Option<TwoGroupConcordance> = TwoGroupConcordance::of;
const _: fn(&[f64], &[f64]) -> f64 = kendall_tau;
const _: fn(&Rankings, &[Option<f64>]) -> Option<StartOrderTest> = start_order_test;

/// An iterator of which nothing else is known.
fn opaque<T>(values: impl IntoIterator<Item = T>) -> impl IntoIterator<Item = T> {
    values
}

fn collected<T>(values: impl Iterator<Item = T> + Send + Sync) -> Vec<T> {
    values.collect()
}

#[test]
fn rankings_go_in_and_out_by_any_iterator() {
    let [a, b, c] = [0, 1, 2].map(ItemId::new);
    let ranking: Result<Ranking, RankingError> =
        Ranking::from_ranks(opaque([(a, Some(2.0)), (b, Some(1.0)), (c, None::<f64>)]));
    let ranking = ranking.unwrap();
    assert_eq!(collected::<&[ItemId]>(ranking.groups()), [[b], [a]]);
    let ranks = collected::<(ItemId, Option<usize>)>(ranking.ranks());
    assert_eq!(ranks, [(b, Some(1)), (a, Some(2)), (c, None)]);

    let mut rankings = Rankings::new(3);
    rankings.push(&ranking, 1.0).unwrap();
    rankings.push(&ranking, 1e9).unwrap();
    let picked: Rankings = rankings.pick(opaque([1_usize]));
    assert_eq!(collected::<usize>(picked.sizes()), [3]);
    assert_eq!(collected::<(Ranking, f64)>(picked.iter()), [(ranking, 1e9)]);
}

#[test]
fn lists_go_in_by_any_iterator() {
    let list: Listing = Listing::new(opaque([(ItemId::new(1), 1_usize)]), 2.0_f64);
    let risks: Vec<Risk> = risk_map(opaque([&list]), 2_usize, 1_usize);
    assert_eq!([risks[0].named, risks[1].named], [0.0, 2.0]);
}

#[test]
fn distances_keep_their_names() {
    use Distance::*;
    let released = [Kendall, Spearman, Footrule, Maximum, Hamming, Cayley, Ulam];
    let names = ["kendall", "spearman", "footrule", "maximum", "hamming", "cayley", "ulam"];
    assert_eq!(released.map(Distance::name), names);
    assert!(released.iter().all(|distance| Distance::ALL.contains(distance)));
}

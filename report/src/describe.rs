//! The engine's description of some rankings, under the items' names.

use rankwise_engine::{ItemId, Meeting, Rankings};
use rankwise_wire::{Consensus, Description, Friedman, ItemCounts, PairCounts};

/// Counts of places and wins, which need no model. `lone` holds the answers that name just one item.
pub fn describe(names: &[String], rankings: &Rankings, lone: &[(ItemId, f64)]) -> Description {
    let found = rankwise_engine::describe(rankings, lone);
    let mut items: Vec<_> = found.items.into_iter().enumerate().collect();
    items.sort_by(|a, b| {
        a.1.mean_rank.unwrap_or(f64::MAX).total_cmp(&b.1.mean_rank.unwrap_or(f64::MAX))
    });
    let mut place_of = vec![0; names.len()];
    items.iter().enumerate().for_each(|(place, (index, _))| place_of[*index] = place);

    let name = |item: &ItemId| names[item.index()].clone();
    let pair = |Meeting { mut items, mut wins }: Meeting| {
        if place_of[items[0].index()] > place_of[items[1].index()] {
            items.reverse();
            wins.reverse();
        }
        let places = items.map(|item| place_of[item.index()]);
        PairCounts {
            first: name(&items[0]),
            second: name(&items[1]),
            wins: wins[0],
            losses: wins[1],
            places,
        }
    };
    let mut pairs: Vec<_> = found.meetings.into_iter().map(pair).collect();
    pairs.sort_unstable_by_key(|pair| pair.places);
    let groups = found.separation.iter().flat_map(|separation| &separation.groups);
    Description {
        rankings: rankings.total_weight(),
        kendall_w: found.concordance.map(|it| it.w),
        friedman: found.concordance.map(|it| Friedman {
            chi_squared: it.chi_squared,
            df: it.degrees_of_freedom,
            p_value: it.p_value,
        }),
        consensus: found.consensus.map(|it| Consensus {
            borda: it.borda.iter().map(name).collect(),
            kemeny: it.kemeny.iter().map(name).collect(),
            exact: it.is_exact,
            distances: it.distances.iter().map(|(by, mean)| (by.name().into(), *mean)).collect(),
        }),
        connected: found.separation.is_none() && !rankings.is_empty(),
        groups: groups.map(|group| group.items.iter().map(name).collect()).collect(),
        separation: found.separation.as_ref().map(|separation| separation.describe(names)),
        items: (items.into_iter())
            .map(|(index, item)| ItemCounts {
                name: names[index].clone(),
                shown: item.shown,
                mean_rank: item.mean_rank,
                positions: item.positions,
                unranked: item.unranked,
                incidence: item.incidence,
                severity: item.severity,
            })
            .collect(),
        pairs,
        warnings: Vec::new(),
    }
}

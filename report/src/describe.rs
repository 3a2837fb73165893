//! The engine's description of some rankings, under the items' names.

use std::sync::Arc;

use rankwise_engine::{Describer, ItemId, Rankings};
use rankwise_wire::{ColumnCounts, Consensus, Description, Friedman, ItemCounts, Pairs};

/// Counts of places and wins, which need no model. `lone` holds the answers that name just one
/// item. Only the first so many `places` are counted.
pub fn describe(
    names: &[String],
    rankings: Arc<Rankings>,
    lone: &[(ItemId, f64)],
    places: usize,
) -> Description {
    let found = Describer::new(&rankings).lone(lone).places(places).meetings(false).describe();
    let mut items: Vec<_> = found.items.into_iter().enumerate().collect();
    items.sort_by(|a, b| {
        a.1.mean_rank.unwrap_or(f64::MAX).total_cmp(&b.1.mean_rank.unwrap_or(f64::MAX))
    });
    let order: Vec<_> = items.iter().map(|(index, _)| ItemId::new(*index)).collect();
    let name = |item: &ItemId| names[item.index()].clone();
    let counted = rankings.clone();
    let pairs = Pairs::new(order.iter().map(name).collect(), move |places| {
        let in_order = |row: Vec<[f64; 2]>| order.iter().map(|item| row[item.index()]).collect();
        Describer::new(&counted).wins_of(&order[places]).into_iter().map(in_order).collect()
    });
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
        places: rankings.iter().map(|(it, _)| it.ranked().len()).max().unwrap_or(1),
        columns: ColumnCounts::default(),
        warnings: Vec::new(),
    }
}

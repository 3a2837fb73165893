//! Whether the rankings tie every item to every other.
//!
//! The likelihood has a maximum only if each item can be reached from each other item by a
//! chain of wins. A tie counts as a win for both.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use petgraph::algo::kosaraju_scc;
use petgraph::graph::{DiGraph, NodeIndex};

use super::{ItemId, Rankings};

const GROUPS_NAMED: usize = 12;
const ITEMS_NAMED: usize = 8;
/// Between equal items, one or the other takes six meetings out of six 3% of the time.
const CONVINCING_WINS: f64 = 6.0;
/// Showings for each item.
const USUALLY_CONNECTING: usize = 16;

/// The two or more strongly connected groups of the "beats" graph, smallest first.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Separation {
    /// Every item that was shown is in exactly one.
    pub groups: Vec<Group>,
}

/// Items that all beat one another, directly or through a chain of wins.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Group {
    /// Ascending.
    pub items: Vec<ItemId>,
    /// Whether any of them was ever ranked above an item outside the group.
    pub beats_others: bool,
    /// Whether any of them was ever ranked below one.
    pub loses_to_others: bool,
}

impl Separation {
    /// `None` if the rankings are strongly connected. Their item `i` is reported as `ids[i]`.
    pub(crate) fn find(rankings: &Rankings, ids: &[ItemId]) -> Option<Self> {
        // The first few rankings usually settle it, with a far smaller graph.
        let mut showings = 0;
        let few = rankings.observations().position(|seen| {
            showings += seen.items.len();
            showings >= USUALLY_CONNECTING * ids.len()
        });
        if few.is_some_and(|few| kosaraju_scc(&beats_graph(&rankings.first(few))).len() == 1) {
            return None;
        }
        let graph = beats_graph(rankings);
        let components = kosaraju_scc(&graph);
        if components.len() < 2 {
            return None;
        }
        let mut group_of = vec![0; ids.len()];
        let mut groups = Vec::new();
        for nodes in components {
            nodes.iter().for_each(|node| group_of[node.index()] = groups.len());
            let mut items: Vec<_> = nodes.iter().map(|node| ids[node.index()]).collect();
            items.sort_unstable();
            groups.push(Group { items, beats_others: false, loses_to_others: false });
        }
        for edge in graph.raw_edges() {
            let (winner, loser) =
                (group_of[edge.source().index()], group_of[edge.target().index()]);
            if winner != loser {
                groups[winner].beats_others = true;
                groups[loser].loses_to_others = true;
            }
        }
        groups.sort_by_key(|group| (group.items.len(), group.items[0]));
        Some(Self { groups })
    }

    /// A clause for each group that is cut off, leaving out a main group that holds most items.
    pub fn describe(&self, names: &[String]) -> String {
        let total: usize = self.groups.iter().map(|group| group.items.len()).sum();
        let cut_off: Vec<_> =
            self.groups.iter().filter(|group| 2 * group.items.len() <= total).collect();
        let mut clauses: Vec<_> =
            cut_off.iter().take(GROUPS_NAMED).map(|group| group.describe(names)).collect();
        if cut_off.len() > GROUPS_NAMED {
            clauses.push(format!("and likewise for {} more", cut_off.len() - GROUPS_NAMED));
        }
        clauses.join("; ")
    }
}

impl Group {
    fn describe(&self, names: &[String]) -> String {
        let fault = match (self.beats_others, self.loses_to_others) {
            (false, false) => "never compared with the other items",
            (false, true) => "never ranked above any other item",
            (true, false) => "never ranked below any other item",
            (true, true) => "always above some items and always below others",
        };
        let listed = list_names(&self.items, names);
        match self.items.len() {
            1 => format!("{listed} was {fault}"),
            _ => format!("{{{listed}}} were {fault}"),
        }
    }
}

/// The first few names, and a count of the rest.
pub(crate) fn list_names(items: &[ItemId], names: &[String]) -> String {
    let name = |item: &ItemId| {
        names.get(item.index()).cloned().unwrap_or_else(|| format!("item {}", item.index()))
    };
    let listed = items.iter().take(ITEMS_NAMED).map(name).collect::<Vec<_>>().join(", ");
    match items.len().saturating_sub(ITEMS_NAMED) {
        0 => listed,
        more => format!("{listed} and {more} more"),
    }
}

/// The pairs `(winner, loser)` on which everyone agrees, in topological order: the winner came
/// first in enough meetings to pass a sign test, and no chain of wins leads back to it.
pub(crate) fn unanimous_pairs(rankings: &Rankings) -> Vec<(usize, usize)> {
    let count = rankings.item_count();
    // Groups come losers first, so that every win between groups is from a higher level.
    let mut level = vec![0; count];
    for (index, nodes) in kosaraju_scc(&beats_graph(rankings)).iter().enumerate() {
        nodes.iter().for_each(|node| level[node.index()] = index);
    }
    let mut wins = BTreeMap::new();
    for observation in rankings.observations() {
        for (above, below) in observation.ordered_pairs() {
            let [winner, loser] = [above, below].map(|place| observation.items[place].index());
            if level[loser] != level[winner] {
                let key = (Reverse(level[winner]), winner, loser);
                *wins.entry(key).or_insert(0.0) += observation.weight;
            }
        }
    }
    wins.retain(|_, wins| *wins >= CONVINCING_WINS);
    wins.into_keys().map(|(_, winner, loser)| (winner, loser)).collect()
}

/// An edge from each item to the next one down is enough: the other wins follow by chains.
fn beats_graph(rankings: &Rankings) -> DiGraph<(), ()> {
    let count = rankings.item_count();
    let mut graph = DiGraph::new();
    for _ in 0..count {
        graph.add_node(());
    }
    let mut known = vec![false; count * count];
    let mut link = |winner: ItemId, loser: ItemId| {
        if !std::mem::replace(&mut known[winner.index() * count + loser.index()], true) {
            graph.add_edge(NodeIndex::new(winner.index()), NodeIndex::new(loser.index()), ());
        }
    };
    for observation in rankings.observations() {
        for (place, &loser) in observation.items.iter().enumerate().skip(1) {
            let winner = observation.items[place.min(observation.ranked) - 1];
            link(winner, loser);
            if observation.tied.get(place) == Some(&true) {
                link(loser, winner);
            }
        }
    }
    graph
}

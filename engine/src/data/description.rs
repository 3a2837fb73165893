//! Counts and means of rankings.

use super::{Concordance, Consensus, ItemId, Rankings, Separation};

/// What rankings show without a model. Every count is by weight.
#[derive(Clone, Debug, PartialEq)]
pub struct Description {
    /// Indexed by [`ItemId`].
    pub items: Vec<ItemDescription>,
    /// One for each pair of items that some ranking orders.
    pub meetings: Vec<Meeting>,
    /// `None` if chains of wins lead from every item shown to every other.
    pub separation: Option<Separation>,
    /// `None` unless the rankings are complete.
    pub concordance: Option<Concordance>,
    /// `None` without rankings, and for more than 1,000 items.
    pub consensus: Option<Consensus>,
}

/// Where one item was ranked.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct ItemDescription {
    /// The total weight of the rankings that hold it.
    pub shown: f64,
    /// Tied items take the mean of their places, and so do unranked ones.
    pub mean_rank: Option<f64>,
    /// How often it took each place, from the first. Tied items share their places equally.
    pub positions: Vec<f64>,
    /// How often it was shown and left unranked.
    pub unranked: f64,
    /// The share of all answers that rank it.
    pub incidence: f64,
    /// With L the most items that one answer ranks, the mean of `(L + 1 − rank) / L` over the
    /// answers that rank it. Tied items take the best of their places.
    pub severity: Option<f64>,
}

/// How often each of two items stood above the other.
#[derive(Clone, Copy, Debug, PartialEq)]
#[doc(alias("PairwiseWins"))]
pub struct Meeting {
    /// The lower index first.
    pub items: [ItemId; 2],
    /// In the order of `items`. A tie counts for neither.
    pub wins: [f64; 2],
}

/// Counts places and wins, and finds a consensus order.
///
/// `lone` holds the answers that name just one item, with their weights. They are no rankings,
/// so they count only towards incidence and severity.
///
/// # Panics
/// If a lone item is not in the list of items.
pub fn describe(rankings: &Rankings, lone: &[(ItemId, f64)]) -> Description {
    Describer::new(rankings).lone(lone).describe()
}

/// Makes a [`Description`], which for thousands of items may leave out its two large parts.
///
/// ```
/// use rankwise_engine::{Describer, ItemId, Ranking, Rankings};
///
/// let mut rankings = Rankings::new(3);
/// rankings.push(&Ranking::new([2, 0, 1].map(ItemId::new).into())?, 4.0)?;
/// let brief = Describer::new(&rankings).places(1).meetings(false);
/// assert_eq!(brief.describe().items[2].positions, [4.0]);
/// assert_eq!(brief.wins_of(&[ItemId::new(0)]), [[[0.0, 0.0], [4.0, 0.0], [0.0, 4.0]]]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Describer<'a> {
    rankings: &'a Rankings,
    lone: &'a [(ItemId, f64)],
    places: usize,
    has_meetings: bool,
}

impl<'a> Describer<'a> {
    /// For the whole description.
    pub fn new(rankings: &'a Rankings) -> Self {
        Self { rankings, lone: &[], places: usize::MAX, has_meetings: true }
    }

    /// The answers that name just one item, as for [`describe`].
    pub fn lone(self, lone: &'a [(ItemId, f64)]) -> Self {
        Self { lone, ..self }
    }

    /// Keeps [`ItemDescription::positions`] for the first so many places only.
    pub fn places(self, places: usize) -> Self {
        Self { places, ..self }
    }

    /// Whether to fill [`Description::meetings`]. [`Self::wins_of`] gives them a part at a time.
    pub fn meetings(self, has_meetings: bool) -> Self {
        Self { has_meetings, ..self }
    }

    /// # Panics
    /// If a lone item is not in the list of items.
    pub fn describe(&self) -> Description {
        let &Self { rankings, lone, places, has_meetings } = self;
        let items = describe_items(rankings, lone, places);
        let shown: Vec<_> =
            (0..items.len()).filter(|&item| items[item].shown > 0.0).map(ItemId::new).collect();
        let renumbered = rankings.renumbered(&shown);
        Description {
            meetings: if has_meetings { meetings(rankings) } else { Vec::new() },
            separation: Separation::find(&renumbered, &shown),
            consensus: Consensus::of(&renumbered, &shown),
            concordance: Concordance::of(rankings, shown.len()),
            items,
        }
    }

    /// For each of these distinct items, how often it stood above and below each item of the list.
    ///
    /// # Panics
    /// If one is not in the list of items.
    pub fn wins_of(&self, items: &[ItemId]) -> Vec<Vec<[f64; 2]>> {
        let count = self.rankings.item_count();
        let (mut rows, mut row_of) = (vec![vec![[0.0; 2]; count]; items.len()], vec![None; count]);
        items.iter().enumerate().for_each(|(row, item)| row_of[item.index()] = Some(row));
        for seen in self.rankings.observations() {
            for (places, _) in seen.mid_ranks() {
                let sides = [&seen.items[places.end..], &seen.items[..places.start]];
                for row in seen.items[places].iter().filter_map(|item| row_of[item.index()]) {
                    for (side, others) in sides.into_iter().enumerate() {
                        others
                            .iter()
                            .for_each(|other| rows[row][other.index()][side] += seen.weight);
                    }
                }
            }
        }
        rows
    }
}

#[derive(Clone, Copy, Default)]
struct Sums {
    mid_ranks: f64,
    named: f64,
    places_from_top: f64,
}

fn describe_items(
    rankings: &Rankings,
    lone: &[(ItemId, f64)],
    kept: usize,
) -> Vec<ItemDescription> {
    let longest = rankings.observations().map(|seen| seen.ranked).max().unwrap_or(1);
    let blank =
        || ItemDescription { positions: vec![0.0; longest.min(kept)], ..Default::default() };
    let mut items: Vec<_> = std::iter::repeat_with(blank).take(rankings.item_count()).collect();
    let mut sums = vec![Sums::default(); items.len()];
    for seen in rankings.observations() {
        for (places, mid_rank) in seen.mid_ranks() {
            for id in &seen.items[places.clone()] {
                let (item, sums) = (&mut items[id.index()], &mut sums[id.index()]);
                item.shown += seen.weight;
                sums.mid_ranks += seen.weight * mid_rank;
                if places.start == seen.ranked {
                    item.unranked += seen.weight;
                    continue;
                }
                sums.named += seen.weight;
                sums.places_from_top += seen.weight * places.start as f64;
                let share = seen.weight / places.len() as f64;
                let counts = item.positions.iter_mut().take(places.end).skip(places.start);
                counts.for_each(|count| *count += share);
            }
        }
    }
    lone.iter().for_each(|(item, weight)| sums[item.index()].named += weight);
    let answers = rankings.total_weight() + lone.iter().map(|(_, weight)| weight).sum::<f64>();
    let ratio = |sum: f64, count: f64| (count > 0.0).then(|| sum / count);
    for (item, sums) in items.iter_mut().zip(sums) {
        item.mean_rank = ratio(sums.mid_ranks, item.shown);
        item.incidence = ratio(sums.named, answers).unwrap_or(0.0);
        item.severity =
            ratio(sums.places_from_top, sums.named).map(|mean| 1.0 - mean / longest as f64);
    }
    items
}

fn meetings(rankings: &Rankings) -> Vec<Meeting> {
    let count = rankings.item_count();
    let mut wins = vec![0.0; count * count];
    for seen in rankings.observations() {
        seen.ordered_pairs().for_each(|(above, below)| {
            wins[seen.items[above].index() * count + seen.items[below].index()] += seen.weight;
        });
    }
    let pairs = (0..count).flat_map(|a| (a + 1..count).map(move |b| (a, b)));
    let meeting = |(a, b): (usize, usize)| Meeting {
        items: [a, b].map(ItemId::new),
        wins: [wins[a * count + b], wins[b * count + a]],
    };
    pairs.map(meeting).filter(|meeting| meeting.wins != [0.0; 2]).collect()
}

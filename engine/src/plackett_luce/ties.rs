//! The likelihood of rankings with ties, by Efron's or Breslow's approximation.
//!
//! A tied group of d items, with worth T out of the R that remains, makes d choices. With
//! `f = l / d` for Efron and `f = 0` for Breslow, it adds
//!
//! `Σ_{j in group} λ[j] − Σ_{l < d} ln (R − f T)`
//!
//! So in choice l an item has the chance `p = c w / (R − f T)`, where c is `1 − f` within the group
//! and 1 below it. Sums of powers of p run down the groups, which keeps a ranking at O(p).

use std::ops::Range;

use crate::Rankings;
use crate::data::Observation;
use crate::numeric::{Vector, log_add_exp};

/// How a group of tied items stands in for the orders that it might hide.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Ties {
    /// Close to the mean over those orders.
    #[default]
    Efron,
    /// Each tied item is chosen from all that remain. It pulls estimates together.
    Breslow,
}

impl Ties {
    /// The c of each choice in a group of this size.
    pub(crate) fn remaining_shares(self, size: usize) -> impl Iterator<Item = f64> + Clone {
        (0..size).map(move |choice| match self {
            Self::Efron => 1.0 - choice as f64 / size as f64,
            Self::Breslow => 1.0,
        })
    }
}

/// An approximation, with what it makes of a ranking of two that tie.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct TieMethod {
    pub approximation: Ties,
    /// Half a win each. Either approximation would make it a whole win each.
    pub halves_pairs: bool,
}

impl From<Ties> for TieMethod {
    fn from(approximation: Ties) -> Self {
        Self { approximation, halves_pairs: false }
    }
}

impl TieMethod {
    /// The approximation for one ranking, and the factor on its weight.
    fn suited_to(self, seen: Observation) -> (Ties, f64) {
        match self.halves_pairs && seen.is_tied_pair() {
            true => (Ties::Breslow, 0.5),
            false => (self.approximation, 1.0),
        }
    }

    /// The log-probability of a ranking where all items are equal, whatever its weight.
    pub fn log_chance_by_lot(self, seen: Observation) -> f64 {
        let (ties, factor) = self.suited_to(seen);
        let of_group = |group: Range<usize>| {
            let (below, size) = ((seen.items.len() - group.end) as f64, group.len());
            ties.remaining_shares(size).map(move |kept| (below + kept * size as f64).ln())
        };
        -factor * seen.groups().flat_map(of_group).sum::<f64>()
    }
}

/// The chances in some rankings, at the log-worths last given to [`Self::move_to`].
#[derive(Default)]
pub(crate) struct TiedChances {
    /// For each place of each ranking: its item, and that item's share of its group's R.
    places: Vec<(usize, f64)>,
    /// Each ranking ends with a group of unranked items, perhaps empty, whose `pass` is 0.
    groups: Vec<Group>,
}

#[derive(Clone, Default)]
struct Group {
    places: Range<usize>,
    /// The ranking's weight, or 0 for unranked items.
    chosen: f64,
    /// The share of R that lies below the group.
    pass: f64,
    /// For a member with share s, `Σ p^k` over all choices is `s^k` times entry `k − 1`.
    powers: [f64; 3],
    /// Likewise for the product of the chances of a member and of an item further down.
    onward: f64,
}

impl TiedChances {
    /// Returns the log-likelihood.
    pub fn move_to(&mut self, rankings: &Rankings, ties: TieMethod, log_worths: &[f64]) -> f64 {
        self.clear();
        rankings.observations().map(|seen| self.add(seen, ties, log_worths)).sum()
    }

    pub fn clear(&mut self) {
        self.places.clear();
        self.groups.clear();
    }

    pub fn add(&mut self, seen: Observation, ties: TieMethod, log_worths: &[f64]) -> f64 {
        let (ties, factor) = ties.suited_to(seen);
        let (first_place, first_group) = (self.places.len(), self.groups.len());
        self.places.extend(seen.items.iter().map(|item| (item.index(), 0.0)));
        let group = |places: Range<usize>, chosen| Group {
            places: first_place + places.start..first_place + places.end,
            chosen,
            ..Group::default()
        };
        self.groups.extend(seen.groups().map(|places| group(places, factor * seen.weight)));
        self.groups.push(group(seen.ranked..seen.items.len(), 0.0));
        let groups = &mut self.groups[first_group..];

        let (mut total, mut below) = (0.0, f64::NEG_INFINITY);
        for group in groups.iter_mut().rev().filter(|group| !group.places.is_empty()) {
            let places = &mut self.places[group.places.clone()];
            let left = places.iter().map(|&(item, _)| log_worths[item]).fold(below, log_add_exp);
            for (item, share) in places {
                *share = (log_worths[*item] - left).exp();
                total += group.chosen * (log_worths[*item] - left);
            }
            group.pass = (below - left).exp();
            below = left;
        }

        let mut earlier = [0.0; 3];
        for group in groups {
            let own: f64 = self.places[group.places.clone()].iter().map(|place| place.1).sum();
            (group.powers, group.onward) = (earlier, earlier[1]);
            for kept in ties.remaining_shares(group.places.len()) {
                let scale = 1.0 / (group.pass + kept * own);
                total += group.chosen * scale.ln();
                group.onward += group.chosen * kept * scale * scale;
                for (power, (inside, outside)) in
                    (1..).zip(group.powers.iter_mut().zip(&mut earlier))
                {
                    *inside += group.chosen * (kept * scale).powi(power);
                    *outside += group.chosen * scale.powi(power);
                }
            }
            (1..).zip(&mut earlier).for_each(|(power, sum)| *sum *= group.pass.powi(power));
        }
        total
    }

    /// Each place's item, its weight as a choice, and its `Σ p`, `Σ p²` and `Σ p³`.
    fn power_sums(&self) -> impl Iterator<Item = (usize, f64, [f64; 3])> {
        self.groups.iter().flat_map(|group| {
            self.places[group.places.clone()].iter().map(|&(item, share)| {
                let [first, second, third] = group.powers;
                (item, group.chosen, [share * first, share.powi(2) * second, share.powi(3) * third])
            })
        })
    }

    /// Of the log-likelihood, by the log-worth in each place.
    pub fn slopes(&self) -> impl Iterator<Item = f64> {
        self.power_sums().map(|(_, chosen, [first, ..])| chosen - first)
    }

    /// Minus the second derivatives, likewise.
    pub fn bends(&self) -> impl Iterator<Item = f64> {
        self.power_sums().map(|(_, _, [first, second, _])| (first - second).max(0.0))
    }

    /// Starts again with one ranking of weight 1, and returns its log-probability.
    pub fn replace(&mut self, seen: Observation, ties: TieMethod, log_worths: &[f64]) -> f64 {
        self.clear();
        self.add(Observation { weight: 1.0, ..seen }, ties, log_worths)
    }

    pub fn add_gradient_and_diagonal(&self, gradient: &mut Vector, diagonal: &mut Vector) {
        for (item, chosen, [first, second, _]) in self.power_sums() {
            gradient[item] += chosen - first;
            diagonal[item] += (first - second).max(0.0);
        }
    }

    pub fn add_dominance(&self, dominance: &mut Vector) {
        for (item, _, [_, second, third]) in self.power_sums() {
            dominance[item] += (second - third).max(0.0);
        }
    }

    pub fn add_information_times(&self, vector: &[f64], product: &mut [f64]) {
        let members = |group: &Group| self.places[group.places.clone()].iter();
        // For each group, `Σ share × v` over its members and over the items below it.
        let mut means = vec![(0.0, 0.0); self.groups.len()];
        let mut later = 0.0;
        for (group, means) in self.groups.iter().zip(&mut means).rev() {
            let own: f64 = members(group).map(|&(item, share)| share * vector[item]).sum();
            *means = (own, group.pass * later);
            later = means.0 + means.1;
        }
        let mut earlier = 0.0;
        for (group, (own, later)) in self.groups.iter().zip(means) {
            let shared = group.powers[1] * own + group.onward * later + earlier;
            for &(item, share) in members(group) {
                product[item] += share * (group.powers[0] * vector[item] - shared);
            }
            earlier = (earlier + own * group.onward) * group.pass;
        }
    }

    /// Gives each pair of items, the lower placed first, with the sum of the products of their
    /// chances. That is minus their entry in the information.
    pub fn for_each_pair(&self, mut visit: impl FnMut(usize, usize, f64)) {
        for (index, group) in self.groups.iter().enumerate() {
            for place in group.places.clone() {
                let (item, share) = self.places[place];
                let mut add = |others: Range<usize>, factor: f64| {
                    for &(other, other_share) in &self.places[others] {
                        visit(other, item, factor * share * other_share);
                    }
                };
                add(place + 1..group.places.end, group.powers[1]);
                let mut carried = group.onward * group.pass;
                for later in &self.groups[index + 1..] {
                    if carried == 0.0 {
                        break;
                    }
                    add(later.places.clone(), carried);
                    carried *= later.pass;
                }
            }
        }
    }
}

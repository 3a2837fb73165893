//! Finding the subset with the best score, when there are too many to try.

use std::collections::BTreeSet;

use rand::{Rng, RngExt};

use super::choices::Choices;
use super::outstanding::{Outstanding, sorted};

/// Subsets scored for one task. Scores cost more as subsets grow, so large ones get fewer.
const BUDGET: usize = 200;
const LARGEST_AT_FULL_BUDGET: usize = 10;
const SMALLEST_BUDGET: usize = 8;
/// An exchange brings in one of this many most promising outsiders.
const SHORTLIST: usize = 12;

/// What a rule wants from a subset.
pub(super) trait Criterion {
    /// What a score costs, where one of `d-optimal` costs 1.
    const COST: usize = 1;

    /// Higher is better.
    fn score(&self, subset: &[usize]) -> f64;

    /// A cheap guide to what two items add to the score by being shown together.
    fn affinity(&self, i: usize, j: usize) -> f64;
}

/// Tries every subset if there are few. Otherwise grows several greedily by affinity, then
/// exchanges items in the best for as long as the budget lasts.
///
/// Whatever the scores, a subset that is out loses to one that is not.
pub(super) fn best_subset<C: Criterion>(
    criterion: &C,
    choices: &Choices,
    outstanding: &Outstanding,
    rng: &mut impl Rng,
) -> Vec<usize> {
    let budget = (BUDGET * LARGEST_AT_FULL_BUDGET.pow(2) / choices.size.pow(2))
        .clamp(SMALLEST_BUDGET, BUDGET);
    let mut so_far = BestSoFar { criterion, outstanding, tried: BTreeSet::new(), leader: None };
    if let Some(mut subsets) = choices.all(budget) {
        if subsets.len() == 1 {
            return subsets.remove(0);
        }
        subsets.into_iter().for_each(|subset| _ = so_far.enter(subset));
        return so_far.best().to_vec();
    }
    let budget = (budget / C::COST).max(SMALLEST_BUDGET);
    let starts = budget / 8;
    for &first in choices.optional.iter().take(starts) {
        so_far.enter(grow(criterion, choices, first));
        so_far.enter(choices.random(rng));
    }
    let mut outsiders = promising_outsiders(criterion, choices, so_far.best());
    for attempt in 2 * starts..budget {
        // Every other attempt looks beyond the shortlist, in case affinity misleads.
        let reach = if attempt % 2 == 0 { outsiders.len().min(SHORTLIST) } else { outsiders.len() };
        let mut subset = so_far.best().to_vec();
        let place = rng.random_range(choices.required.len()..choices.size);
        subset[place] = outsiders[rng.random_range(0..reach)];
        if so_far.enter(subset) {
            outsiders = promising_outsiders(criterion, choices, so_far.best());
        }
    }
    so_far.best().to_vec()
}

struct BestSoFar<'a, C> {
    criterion: &'a C,
    outstanding: &'a Outstanding,
    tried: BTreeSet<Vec<usize>>,
    leader: Option<Entry>,
}

struct Entry {
    subset: Vec<usize>,
    copies_out: usize,
    score: f64,
}

impl<C: Criterion> BestSoFar<'_, C> {
    /// Whether the subset took the lead.
    fn enter(&mut self, subset: Vec<usize>) -> bool {
        if !self.tried.insert(sorted(&subset)) {
            return false;
        }
        let (copies_out, score) = (self.outstanding.copies(&subset), self.criterion.score(&subset));
        let leads = self
            .leader
            .as_ref()
            .is_none_or(|leader| (copies_out, -score) < (leader.copies_out, -leader.score));
        if leads {
            self.leader = Some(Entry { subset, copies_out, score });
        }
        leads
    }

    fn best(&self) -> &[usize] {
        &self.leader.as_ref().expect("a subset has been entered").subset
    }
}

/// From the required items and `first`, keeps adding the item with most affinity for the rest.
fn grow(criterion: &impl Criterion, choices: &Choices, first: usize) -> Vec<usize> {
    let mut subset = choices.required.clone();
    subset.push(first);
    let mut pulls = affinities(criterion, choices, &subset);
    while subset.len() < choices.size {
        let strongest = (0..pulls.len()).max_by(|&a, &b| pulls[a].1.total_cmp(&pulls[b].1));
        let (added, _) = pulls.swap_remove(strongest.expect("the choices can fill a subset"));
        pulls.iter_mut().for_each(|(item, pull)| *pull += criterion.affinity(added, *item));
        subset.push(added);
    }
    subset
}

fn promising_outsiders(
    criterion: &impl Criterion,
    choices: &Choices,
    subset: &[usize],
) -> Vec<usize> {
    let mut pulls = affinities(criterion, choices, subset);
    pulls.sort_by(|a, b| b.1.total_cmp(&a.1));
    pulls.into_iter().map(|(item, _)| item).collect()
}

/// Each optional item outside the subset, with its total affinity for the members.
fn affinities(
    criterion: &impl Criterion,
    choices: &Choices,
    subset: &[usize],
) -> Vec<(usize, f64)> {
    let pull = |item| subset.iter().map(|&member| criterion.affinity(member, item)).sum();
    let outsiders = choices.optional.iter().filter(|item| !subset.contains(item));
    outsiders.map(|&item| (item, pull(item))).collect()
}

pub(super) fn pairs(subset: &[usize]) -> impl Iterator<Item = (usize, usize)> {
    subset.iter().enumerate().flat_map(|(k, &i)| subset[..k].iter().map(move |&j| (i, j)))
}

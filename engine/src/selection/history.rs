//! What one participant has been shown.

use std::collections::BTreeSet;

use super::outstanding::sorted;
use crate::{ItemId, Ranking, Rankings};

/// A participant's earlier tasks, for [`Study::choose_for`](crate::Study::choose_for).
#[derive(Clone, Debug, Default)]
pub struct History {
    /// Each item as often as it was seen.
    seen: Vec<ItemId>,
    subsets: BTreeSet<Vec<usize>>,
    unfit: Vec<ItemId>,
    answers: Vec<Ranking>,
}

impl History {
    /// Of someone who has had no task.
    pub fn new() -> Self {
        Self::default()
    }

    /// They had a task with these items, in any order.
    pub fn add_task(&mut self, items: &[ItemId]) {
        self.seen.extend(items);
        self.subsets.insert(sorted(&items.iter().map(|item| item.index()).collect::<Vec<_>>()));
    }

    /// They gave this answer. Only a study that
    /// [allows for careless people](crate::Study::allow_for_careless) asks.
    pub fn add_answer(&mut self, answer: Ranking) {
        self.answers.push(answer);
    }

    /// Those that are of a list of so many items.
    pub(super) fn answers(&self, items: usize) -> Rankings {
        let mut answers = Rankings::new(items);
        self.answers.iter().for_each(|answer| _ = answers.push(answer, 1.0));
        answers
    }

    /// This item is to be shown to them only if no task can do without it, as when its picture does
    /// not load.
    pub fn avoid(&mut self, item: ItemId) {
        self.unfit.push(item);
    }

    /// Of which only the items are known.
    pub(super) fn of_items(seen: &[ItemId]) -> Self {
        Self { seen: seen.to_vec(), ..Self::default() }
    }

    pub(super) fn subsets(&self) -> &BTreeSet<Vec<usize>> {
        &self.subsets
    }

    pub(super) fn has_had(&self, subset: &[usize]) -> bool {
        self.subsets.contains(&sorted(subset))
    }

    /// How often each item was seen. One to avoid counts as seen more than any other can be.
    pub(super) fn views(&self, items: usize) -> Vec<usize> {
        let mut views = vec![0; items];
        let unfit = self.unfit.iter().map(|item| (item, 2 * self.seen.len() + 1));
        for (item, times) in self.seen.iter().map(|item| (item, 1)).chain(unfit) {
            views.get_mut(item.index()).into_iter().for_each(|views| *views += times);
        }
        views
    }

    /// The most that the views of two items can differ by, unless one is to be avoided.
    pub(super) fn widest_gap(&self, views: &[usize]) -> usize {
        views.iter().copied().filter(|&it| it <= self.seen.len()).max().unwrap_or(0)
    }
}

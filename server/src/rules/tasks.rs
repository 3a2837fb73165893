//! Which tasks a participant has, and what is in them.

use rankwise_engine::Design;
use rankwise_wire::{Item, script::SetOrder};

use crate::storage::{ItemSet, Survey};

/// The sets that one participant ranks from, if `index` is theirs where each gets one.
pub fn sets_given(survey: &Survey, index: usize) -> &[ItemSet] {
    match survey.script.set_order {
        SetOrder::InTurn => &survey.sets,
        SetOrder::OneEach => &survey.sets[index..=index],
    }
}

pub fn task_count(sets: &[ItemSet]) -> usize {
    sets.iter().map(|set| set.tasks_per_participant).sum()
}

/// The set that task `number` is from, or `None` past the last task.
pub fn set_of(sets: &[ItemSet], number: usize) -> Option<&ItemSet> {
    let mut tasks = 0;
    sets.iter().find(|set| {
        tasks += set.tasks_per_participant;
        number <= tasks
    })
}

pub fn as_items(texts: &[impl AsRef<str>]) -> Vec<Item> {
    let item = |text: &str| Item { id: text.into(), name: text.into(), ..Item::default() };
    texts.iter().map(|text| item(text.as_ref())).collect()
}

pub fn design(
    &ItemSet { subset_size, ranked, strategy, top, seed, .. }: &ItemSet,
    items: usize,
) -> Design {
    Design {
        items,
        subset_size,
        ranked: (ranked < subset_size).then_some(ranked),
        strategy,
        top,
        seed,
    }
}

//! One page of an item set's responses.

use std::{cmp::Reverse, collections::HashMap};

use rankwise_engine::ItemId;
use rankwise_wire::{
    Action, Decision, Item, ListedResponse, MissingPicture, ResponseList, ResponseQuery, Role,
    SkippedTasks,
};

use crate::{
    cache::answers::{AnswerIndex, Entry, Given},
    rules::tasks::as_items,
    state::App,
    storage::{Authorship, Database, ItemSet, Survey},
    support::error::{Error, Result},
};

const MAX_PER_PAGE: usize = 1000;

/// Responses whose ids are in `keep` stay on the page even if new answers have pushed them off it.
/// A viewer can neither see panel identifiers nor search by them.
pub async fn list(
    app: &App,
    survey: &Survey,
    set: &ItemSet,
    query: &ResponseQuery,
    keep: &[String],
    role: Role,
) -> Result<ResponseList> {
    let &ResponseQuery { filter, sort, page, per_page, .. } = query;
    if !(1..=MAX_PER_PAGE).contains(&per_page) {
        return Err(Error::invalid("per_page", "`per_page` must be from 1 to 1,000."));
    }
    let participants = match query.participant.trim() {
        "" => None,
        name if role == Role::Viewer => Some(vec![name.to_owned()]),
        name => Some(app.db.participants_named(survey, name).await?),
    };
    let first = (page.get() - 1).saturating_mul(per_page);
    let keep: Vec<String> = keep.iter().take(MAX_PER_PAGE).cloned().collect();
    let cut_page = move |index: &AnswerIndex| {
        let matching = index.select(filter, participants.as_deref(), sort);
        let places = first..first.saturating_add(per_page);
        let on_page = (matching.iter().enumerate())
            .filter(|(place, entry)| places.contains(place) || keep.contains(&entry.task_id));
        (on_page.map(|(_, &entry)| entry.clone()).collect::<Vec<_>>(), matching.len())
    };
    let ((entries, matching), summary, items) =
        app.answer_indexes.read(&app.db, set, cut_page).await?;

    let ids: Vec<String> = entries.iter().map(|entry| entry.task_id.clone()).collect();
    let authorship = app.db.authorship(survey, &ids).await?;
    let mut authors: HashMap<_, _> =
        authorship.into_iter().map(|it| (it.task_id.clone(), it)).collect();
    let mut logs = app.db.decisions(&ids).await?;
    let mut responses = Vec::new();
    for entry in entries {
        // It may have been erased a moment ago.
        let Some(mut author) = authors.remove(&entry.task_id) else { continue };
        author.external_id.take_if(|_| role == Role::Viewer);
        let log = logs.remove(&entry.task_id).unwrap_or_default();
        responses.push(describe(&entry, author, log, &items));
    }
    Ok(ResponseList { responses, matching, summary, skipped: skipped(&app.db, set, items).await? })
}

fn describe(
    entry: &Entry,
    author: Authorship,
    decisions: Vec<Decision>,
    items: &[Item],
) -> ListedResponse {
    let named = |ids: &[ItemId]| ids.iter().map(|id| items[id.index()].clone()).collect();
    let (order, places, unranked) = match &entry.given {
        Given::Ranking(it) => (
            named(it.ranked()),
            it.ranks().filter_map(|(_, place)| place).collect(),
            named(it.unranked()),
        ),
        Given::Typed(texts, places) => (as_items(texts), places.clone(), Vec::new()),
    };
    let exclusion = decisions.last().filter(|last| last.action == Action::Exclude);
    ListedResponse {
        id: author.task_id,
        participant: author.participant_id,
        external_id: author.external_id,
        simulated: author.simulated,
        task_number: author.number,
        answered_at: author.answered_at,
        seconds: entry.seconds,
        moves: entry.moves,
        agreement: entry.agreement,
        careless_chance: entry.careless_chance,
        flags: entry.flags().collect(),
        excluded_reason: exclusion.map(|decision| decision.reason.clone()),
        order,
        places,
        unranked,
        decisions,
    }
}

async fn skipped(db: &Database, set: &ItemSet, items: Vec<Item>) -> anyhow::Result<SkippedTasks> {
    let (mut tasks, mut failures) = (0, HashMap::<String, usize>::new());
    for (missing, skips) in db.skips(set).await? {
        tasks += skips;
        for item in missing {
            *failures.entry(item).or_default() += skips;
        }
    }
    let missing = |item: Item| Some(MissingPicture { tasks: *failures.get(&item.id)?, item });
    let mut pictures: Vec<_> = items.into_iter().filter_map(missing).collect();
    pictures.sort_by_key(|picture| Reverse(picture.tasks));
    Ok(SkippedTasks { tasks, pictures })
}

//! What a participant does: join, take a task, answer it. The API and the demo both come here.

use std::collections::BTreeSet;

use anyhow::Context;
use rankwise_app::{
    pages::{Closer, Status},
    wire::{Answer, Conflict, FEW_ITEMS, Familiarity, Task},
};

use crate::{
    app::App,
    clock,
    error::{Error, Result},
    ids,
    storage::{Participant, Saved, Selection, StoredAnswer, StoredTask, Survey},
};

const UNTOUCHED: &str = "untouched";

pub fn require_open(survey: &Survey) -> Result<()> {
    match survey.status() {
        Status::Open => Ok(()),
        Status::Draft => Err(Error::Conflict(Conflict::NotYetOpen)),
        Status::Closed => Err(Error::Conflict(Conflict::Closed)),
    }
}

/// Closes at once, with no time for people to finish.
pub async fn close(app: &App, survey: &Survey) -> Result<()> {
    if survey.status() == Status::Draft {
        return Err(Error::Conflict(Conflict::NotYetOpen));
    }
    Ok(app.db.close_survey(&survey.id, Closer::Researcher).await?)
}

/// Returns the participant and their token.
pub async fn join(app: &App, survey: &str, simulated: bool) -> Result<(Participant, String)> {
    let survey = app.db.survey(survey).await?.ok_or(Error::NotFound("survey"))?;
    require_open(&survey)?;
    Ok(app.db.insert_participant(&survey.id, simulated).await?)
}

/// The participant's unanswered task, or a new one, or `None` when they have done them all.
pub async fn current_task(app: &App, participant: &Participant) -> Result<Option<Task>> {
    // A second pass finds out what got in the way of the first: a twin request, or the closing.
    loop {
        let survey =
            app.db.survey(&participant.survey_id).await?.context("a participant has no survey")?;
        let earlier = app.db.tasks_of(participant).await?;
        let unanswered = earlier.last().filter(|task| task.outcome.is_none());
        if unanswered.is_none() && earlier.len() >= survey.set.tasks_per_participant {
            return Ok(None);
        }
        if !survey.lets_people_finish() {
            return Err(Error::Conflict(Conflict::Closed));
        }
        if let Some(task) = unanswered {
            return present(app, task.id.clone(), task.number, &task.selection).await.map(Some);
        }

        let (id, number) = (ids::new_id(), earlier.len() + 1);
        let seen = earlier.into_iter().flat_map(|task| task.selection.start_order).collect();
        let selection = app.live.choose(&survey.set, &id, seen).await?;
        let inserted =
            app.db.insert_task(&id, &survey.set.id, participant, number, &selection).await;
        if matches!(inserted, Ok(true)) {
            return present(app, id, number, &selection).await.map(Some);
        }
        app.live.withdraw(&survey.set.id, id);
        inserted?;
    }
}

pub async fn present(app: &App, id: String, number: usize, selection: &Selection) -> Result<Task> {
    let items = app.db.items_by_id(&selection.start_order).await?;
    Ok(Task { id, number: number as u32, items: items.into_iter().map(Into::into).collect() })
}

/// Returns once the answer is durable.
pub async fn answer(
    app: &App,
    participant: &Participant,
    task: &str,
    answer: Answer,
) -> Result<()> {
    let task = own_task(app, participant, task).await?;
    let shown = &task.selection.start_order;
    check_order(&answer.order, shown)?;
    if answer.columns == Some(0) {
        return Err(Error::invalid(
            "columns",
            "`columns` must be 1 or more. Leave it out if unknown.",
        ));
    }
    if answer.seconds.is_some_and(|seconds| seconds < 0.0) {
        return Err(Error::invalid(
            "seconds",
            "`seconds` cannot be negative. Leave it out if unknown.",
        ));
    }
    let untouched = answer.moves == Some(0) && answer.order == *shown && shown.len() > FEW_ITEMS;
    let stored = StoredAnswer {
        ordering: &answer.order,
        columns: answer.columns,
        moves: answer.moves,
        seconds: answer.seconds.unwrap_or((clock::now() - task.issued_at).max(0) as f64 / 1000.0),
        excluded_reason: untouched.then_some(UNTOUCHED),
    };
    acknowledge(app.db.insert_answer(&task, stored).await?)?;
    app.live.refresh(&task.set_id);
    Ok(())
}

/// Taken even after the survey has closed, since it completes a ranking that came in time.
pub async fn familiarity(
    app: &App,
    participant: &Participant,
    task: &str,
    marks: Familiarity,
) -> Result<()> {
    let task = own_task(app, participant, task).await?;
    check_shown("unfamiliar", &marks.unfamiliar, &task.selection.start_order)?;
    let unfamiliar = Vec::from_iter(BTreeSet::from_iter(marks.unfamiliar));
    acknowledge(app.db.insert_familiarity(&task, &unfamiliar).await?)
}

async fn own_task(app: &App, participant: &Participant, id: &str) -> Result<StoredTask> {
    app.db.task_of(participant, id).await?.ok_or(Error::NotFound("task"))
}

fn acknowledge(saved: Saved) -> Result<()> {
    match saved {
        Saved::Durably => Ok(()),
        Saved::Contradicted => Err(Error::Conflict(Conflict::AlreadyAnswered)),
        Saved::SurveyClosed => Err(Error::Conflict(Conflict::Closed)),
    }
}

fn check_shown(field: &str, sent: &[String], shown: &[String]) -> Result<()> {
    let Some(stranger) = sent.iter().find(|id| !shown.contains(id)) else { return Ok(()) };
    let message = format!(
        "“{stranger:.40}” is not the id of an item in this task. Send ids from the task's `items`."
    );
    Err(Error::invalid(field, message))
}

fn check_order(order: &[String], shown: &[String]) -> Result<()> {
    check_shown("order", order, shown)?;
    for id in shown {
        let fault = match order.iter().filter(|sent| *sent == id).count() {
            1 => continue,
            0 => "is missing from",
            _ => "is repeated in",
        };
        let message = format!(
            "Item “{id}” {fault} the order. List each of the task's {} items once.",
            shown.len()
        );
        return Err(Error::invalid("order", message));
    }
    Ok(())
}

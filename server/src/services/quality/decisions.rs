//! A researcher's decision to exclude answers, or to restore them.

use std::collections::HashSet;

use rankwise_wire::{Action, FieldError};
use serde::Deserialize;
use utoipa::ToSchema;

use crate::{
    state::App,
    storage::{Account, Authorship, Database, Survey},
    support::error::{Error, Result},
};

const MAX_REASON: usize = 500;
const MAX_IDS: usize = 1000;

/// Which answers, and why. The two lists hold from 1 to 1,000 ids together.
#[derive(Default, Deserialize, ToSchema)]
#[serde(deny_unknown_fields)]
pub struct DecisionRequest {
    /// Ids of responses, from any of the survey's item sets.
    #[serde(default)]
    pub responses: Vec<String>,
    /// Ids of participants, here or at their panel. Each stands for all their answers so far.
    #[serde(default)]
    pub participants: Vec<String>,
    /// One line of up to 500 characters.
    pub reason: String,
}

/// Returns how many answers changed. Those that already stand as asked keep their reason.
pub async fn decide(
    app: &App,
    survey: &Survey,
    by: &Account,
    action: Action,
    request: &DecisionRequest,
) -> Result<usize> {
    let reason = request.reason.trim();
    let faults = [
        ("responses", fault_in_count(request.responses.len() + request.participants.len())),
        ("reason", fault_in_reason(reason)),
    ];
    let errors: Vec<_> = faults
        .into_iter()
        .filter_map(|(field, fault)| Some(FieldError::new(field, fault?)))
        .collect();
    if !errors.is_empty() {
        return Err(Error::Invalid(errors));
    }
    let answers = find_answers(&app.db, survey, request).await?;
    let changed = app.db.decide(survey, &answers, action, reason, by).await?;
    app.live.refresh_all(survey);
    Ok(changed)
}

fn fault_in_count(ids: usize) -> Option<&'static str> {
    match ids {
        0 => Some("Choose at least one answer or participant."),
        1..=MAX_IDS => None,
        _ => Some("Choose up to 1,000 answers or participants at a time."),
    }
}

fn fault_in_reason(reason: &str) -> Option<&'static str> {
    if reason.is_empty() {
        Some("Give a reason. It is kept with the answers, for whoever checks your analysis.")
    } else if reason.chars().count() > MAX_REASON || reason.contains(char::is_control) {
        Some("Keep the reason to one line of up to 500 characters.")
    } else {
        None
    }
}

async fn find_answers(
    db: &Database,
    survey: &Survey,
    request: &DecisionRequest,
) -> Result<Vec<Authorship>> {
    let unknown = |field, noun, id: &str| {
        let remedy = "Nothing was changed. Take the ids from its list of responses.";
        Error::invalid(field, format!("This survey has no {noun} “{id:.40}”. {remedy}"))
    };
    let mut answers = db.authorship(survey, &request.responses).await?;
    let found: HashSet<&String> = answers.iter().map(|answer| &answer.task_id).collect();
    if let Some(id) = request.responses.iter().find(|id| !found.contains(id)) {
        return Err(unknown("responses", "response", id));
    }
    let mut participants = Vec::new();
    for name in &request.participants {
        let named = db.participants_named(survey, name).await?;
        if named.is_empty() {
            return Err(unknown("participants", "participant", name));
        }
        participants.extend(named);
    }
    answers.extend(db.answers_by(&participants).await?);
    Ok(answers)
}

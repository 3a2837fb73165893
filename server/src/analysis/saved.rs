//! Analyses that run in the background, and are kept with their settings.

use std::time::Duration;

use rankwise_app::{
    pages::JobState,
    wire::{AnalysisState, Event, FieldError, Report, SavedAnalysis, Settings},
};
use rankwise_engine::Model;
use serde::{Deserialize, Serialize};

use super::{columns::ANSWERED_AT, condition::column, memberships_csv, model_of, run};
use crate::{
    app::App,
    clock,
    error::{Error, Result},
    export::Download,
    jobs::{Watch, supervise},
    storage::{Account, JobId, StoredAnalysis},
    subject::Subject,
};

/// How long a request waits, so that a quick analysis comes back finished.
const WAIT: Duration = Duration::from_secs(2);
/// For one item set or data set.
const MOST_ANALYSES: usize = 200;
const MEMBERSHIPS: &str = "memberships.csv";

#[derive(Default, Deserialize, Serialize)]
#[serde(rename_all = "lowercase")]
enum Outcome {
    #[default]
    Pending,
    Report(Box<Report>),
    Refusal(FieldError),
}

/// One that is refused at once is not kept.
pub async fn start(
    app: &App,
    account: &str,
    subject: &Subject,
    mut settings: Settings,
) -> Result<SavedAnalysis> {
    let refuse = |refusal| Error::Invalid(vec![refusal]);
    let model = match model_of(&settings).map_err(refuse)? {
        Model::PlackettLuce if subject.is_open_ended() => Model::SelectionPreference,
        model => model,
    };
    settings.model = Some(model.name().into());
    let data = subject.data(app).await?;
    let data =
        data.ok_or_else(|| Error::invalid("data", "There are no answers to analyse yet."))?;
    if app.db.count_analyses(subject.key()).await? >= MOST_ANALYSES {
        let message = format!("{MOST_ANALYSES} analyses are kept at most. Delete some first.");
        return Err(Error::invalid("data", message));
    }
    if let Some(set) = subject.set() {
        // Our own times sort as text.
        let times = column(&data.covariates, ANSWERED_AT);
        let last = times.and_then(|it| (0..data.rankings.len()).map(|at| it.value(at, 0)).max());
        settings.until = settings.until.or(last.filter(|it| !it.is_empty()).map(String::from));
        settings.top = settings.top.or((!subject.is_open_ended()).then_some(set.top));
    }

    let (json, pending) =
        (serde_json::to_string(&settings)?, serde_json::to_string(&Outcome::Pending)?);
    let read = subject.survey().map(|survey| survey.id.as_str()).zip(subject.set());
    let id = app.db.insert_analysis(account, subject.key(), read, json, pending).await?;
    let id = id.ok_or_else(|| {
        Error::invalid("data", "Someone’s answers were erased just now. Run it again.")
    })?;
    let lane = if settings.bootstrap.is_some_and(|it| it > 0) || settings.seeks_groups() {
        &app.simulation_work
    } else {
        &app.analysis_work
    };
    let work = move |watch: &Watch<Outcome>| {
        let found = run(&data, &settings, &|share| watch.progress(share));
        watch.publish(|outcome| {
            *outcome = found.map_or_else(Outcome::Refusal, |it| Outcome::Report(it.report.into()));
        });
        Ok(())
    };
    _ = tokio::time::timeout(
        WAIT,
        supervise(app, lane, JobId::Analysis(id.clone()), Outcome::Pending, work),
    )
    .await;

    let stored = app.db.analysis(&id).await?.ok_or(Error::NotFound("analysis"))?;
    if let Ok(Outcome::Refusal(refusal)) = serde_json::from_str(&stored.job.result) {
        app.db.discard_analysis(&id).await?;
        return Err(refuse(refusal));
    }
    Ok(published(stored)?)
}

pub async fn find(app: &App, subject: &Subject, id: &str) -> Result<SavedAnalysis> {
    let stored = app.db.analysis(id).await?.filter(|it| it.subject == subject.key());
    Ok(published(stored.ok_or(Error::NotFound("analysis"))?)?)
}

pub async fn delete(app: &App, subject: &Subject, id: &str, by: &Account) -> Result<()> {
    let deed = subject.deed(by, Event::Deleted).with("an analysis");
    Ok(app.db.delete_analysis(&find(app, subject, id).await?.id, deed).await?)
}

/// By the groups as they were found, for the answers up to then that still count.
pub async fn memberships(app: &App, subject: &Subject, id: &str, by: &Account) -> Result<Download> {
    let SavedAnalysis { report, settings, .. } = find(app, subject, id).await?;
    let found = report.filter(|it| !it.groups.is_empty()).zip(subject.data(app).await?);
    let (report, data) = found.ok_or(Error::NotFound("groups"))?;
    let file = app.analysis_work.run(move || memberships_csv(&data, &settings, &report)).await?;
    let body = file.map_err(|refusal| Error::Invalid(vec![refusal]))?.into();
    app.db.record(subject.deed(by, Event::Exported).with(MEMBERSHIPS)).await?;
    Ok(Download { name: MEMBERSHIPS.into(), body })
}

/// Newest first.
pub async fn list(app: &App, subject: &Subject) -> anyhow::Result<Vec<SavedAnalysis>> {
    app.db.analyses(subject.key()).await?.into_iter().map(published).collect()
}

fn published(stored: StoredAnalysis) -> anyhow::Result<SavedAnalysis> {
    let settings: Settings = serde_json::from_str(&stored.settings)?;
    let (report, problem) = match serde_json::from_str(&stored.job.result) {
        Ok(Outcome::Pending) => (None, None),
        Ok(Outcome::Report(report)) => (Some(*report), None),
        Ok(Outcome::Refusal(refusal)) => (None, Some(refusal.message)),
        Err(error) => (None, Some(format!("The result cannot be read: {error}. Run it again."))),
    };
    let (state, progress) = match stored.job.state() {
        JobState::Running(share) => (AnalysisState::Running, share),
        JobState::Done if report.is_some() => (AnalysisState::Done, 1.0),
        JobState::Done | JobState::Failed => (AnalysisState::Failed, 0.0),
        JobState::Cancelled => (AnalysisState::Cancelled, 0.0),
        JobState::Interrupted => (AnalysisState::Interrupted, 0.0),
        JobState::Erased => (AnalysisState::Erased, 0.0),
    };
    Ok(SavedAnalysis {
        id: stored.id,
        created_at: clock::format(stored.created_at),
        state,
        progress,
        command: settings.command_line(),
        settings,
        report,
        problem,
    })
}

//! Analyses that run in the background, and are kept with their settings.

use std::time::Duration;

use rankwise_engine::Model;
use rankwise_report::{fit, last_answered_at, model_of};
use rankwise_wire::{
    AnalysisState, Event, FieldError, HALF_WIN, JobState, Report, SavedAnalysis, Settings,
};
use serde::{Deserialize, Serialize};

use super::{Watch, supervise};
use crate::{
    services::results::ResultsSource,
    state::App,
    storage::{Account, JobId, StoredAnalysis},
    support::{
        clock,
        error::{Error, Result},
    },
};

/// How long a request waits, so that a quick analysis comes back finished.
const WAIT: Duration = Duration::from_secs(2);
/// For one item set or data set.
const MOST_ANALYSES: usize = 200;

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
    source: &ResultsSource,
    mut settings: Settings,
) -> Result<SavedAnalysis> {
    let refuse = |refusal| Error::Invalid(vec![refusal]);
    let model = match model_of(&settings).map_err(refuse)? {
        Model::PlackettLuce if source.is_open_ended() => Model::SelectionPreference,
        model => model,
    };
    settings.model = Some(model.name().into());
    let data = source.data(app).await?;
    let data =
        data.ok_or_else(|| Error::invalid("data", "There are no answers to analyse yet."))?;
    if app.db.count_analyses(source.key()).await? >= MOST_ANALYSES {
        let message = format!("{MOST_ANALYSES} analyses are kept at most. Delete some first.");
        return Err(Error::invalid("data", message));
    }
    if let Some(set) = source.set() {
        settings.until = settings.until.or(last_answered_at(&data).map(String::from));
        settings.top = settings.top.or((!source.is_open_ended()).then_some(set.top));
    }

    let (json, pending) =
        (serde_json::to_string(&settings)?, serde_json::to_string(&Outcome::Pending)?);
    let read = source.survey().map(|survey| survey.id.as_str()).zip(source.set());
    let id = app.db.insert_analysis(account, source.key(), read, json, pending).await?;
    let id = id.ok_or_else(|| {
        Error::invalid("data", "Someone’s answers were erased just now. Run it again.")
    })?;
    let queue = if settings.bootstrap.is_some_and(|it| it > 0) || settings.seeks_groups() {
        &app.simulation_work
    } else {
        &app.analysis_work
    };
    let work = move |watch: &Watch<Outcome>| {
        let found = fit(&data, &settings, &|share| watch.progress(share));
        watch.publish(|outcome| {
            *outcome = found.map_or_else(Outcome::Refusal, |it| Outcome::Report(it.into()));
        });
        Ok(())
    };
    _ = tokio::time::timeout(
        WAIT,
        supervise(app, queue, JobId::Analysis(id.clone()), Outcome::Pending, work),
    )
    .await;

    let stored = app.db.analysis(&id).await?.ok_or(Error::NotFound("analysis"))?;
    if let Ok(Outcome::Refusal(refusal)) = serde_json::from_str(&stored.job.result) {
        app.db.discard_analysis(&id).await?;
        return Err(refuse(refusal));
    }
    Ok(published(stored)?)
}

pub async fn find(app: &App, source: &ResultsSource, id: &str) -> Result<SavedAnalysis> {
    let stored = app.db.analysis(id).await?.filter(|it| it.source == source.key());
    Ok(published(stored.ok_or(Error::NotFound("analysis"))?)?)
}

pub async fn delete(app: &App, source: &ResultsSource, id: &str, by: &Account) -> Result<()> {
    let entry = source.audit_entry(by, Event::Deleted).with("an analysis");
    Ok(app.db.delete_analysis(&find(app, source, id).await?.id, entry).await?)
}

/// Newest first.
pub async fn list(app: &App, source: &ResultsSource) -> anyhow::Result<Vec<SavedAnalysis>> {
    app.db.analyses(source.key()).await?.into_iter().map(published).collect()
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
    // The first release had no `careless`, and Efron's rule as its default. Its commands stay as they
    // were, unless they are of pairs with ties, which would now come out otherwise.
    let is_of_tied_pairs = |it: &Report| {
        it.basis.contains("ties")
            && it.items.iter().map(|it| it.shown).sum::<f64>() <= 2.0 * it.rankings
    };
    let mut needed = settings.clone();
    if settings.ties == "efron"
        && !stored.settings.contains("\"careless\":")
        && !report.as_ref().is_some_and(is_of_tied_pairs)
    {
        needed.ties = HALF_WIN.into();
    }
    Ok(SavedAnalysis {
        id: stored.id,
        created_at: clock::format(stored.created_at),
        state,
        progress,
        command: needed.command_line(),
        settings,
        report,
        problem,
    })
}

//! Simulations in the background. They run one at a time on one thread, so that participants
//! always have the rest of the machine, and they report through the database, so that any server
//! can show or cancel them.

pub mod forecast;
pub mod planner;

use std::{
    ops::ControlFlow,
    sync::{
        Arc,
        atomic::{AtomicUsize, Ordering},
    },
    time::Duration,
};

use anyhow::Result;
use rankwise_app::pages::JobState;
use rankwise_engine::{Design, Outcome, Scenario, simulate};
use serde::{Serialize, de::DeserializeOwned};
use tokio::sync::watch;
use tokio_util::sync::CancellationToken;

use crate::{app::App, storage::JobKey};

const REPORT_EVERY: Duration = Duration::from_millis(500);

/// The result so far, and how the job stands.
pub async fn read<T: DeserializeOwned>(app: &App, key: &JobKey) -> Result<Option<(T, JobState)>> {
    let job = app.db.job(key).await?;
    // A result in the form of another version is as good as none: it takes a click to renew.
    Ok(job.and_then(|job| Some((serde_json::from_str(&job.result).ok()?, job.state()))))
}

/// Simulates the scenarios in turn. `add` puts the outcomes of each into the result.
async fn start<T: Serialize + Send + Sync + 'static>(
    app: &App,
    key: &JobKey,
    result: T,
    scenarios: Vec<Scenario>,
    add: impl Fn(&mut T, &Scenario, &[Outcome]) + Send + 'static,
) -> Result<()> {
    let id = app.db.replace_job(key, serde_json::to_string(&result)?).await?;
    let (publisher, result) = watch::channel(result);
    let total: usize = scenarios.iter().map(Scenario::steps).sum();
    let (steps, cancelled) = (Arc::new(AtomicUsize::new(0)), app.stopping.child_token());
    let work = {
        let (steps, cancelled) = (steps.clone(), cancelled.clone());
        move || {
            let thread = rayon::ThreadPoolBuilder::new().num_threads(1).build()?;
            for scenario in &scenarios {
                let outcomes =
                    thread.install(|| simulate(scenario, &|| step(&steps, &cancelled)))?;
                publisher.send_modify(|result| add(result, scenario, &outcomes));
            }
            anyhow::Ok(())
        }
    };

    let app = app.clone();
    let supervise = app.stopping.clone().run_until_cancelled_owned(async move {
        // However this ends, the work stops with it.
        let _stop_work = cancelled.drop_guard();
        let mut work = std::pin::pin!(app.simulation_work.run(work));
        loop {
            let outcome =
                tokio::time::timeout(REPORT_EVERY, &mut work).await.ok().map(Result::flatten);
            let succeeded = outcome.map(|outcome| {
                outcome
                    .inspect_err(|error| tracing::warn!("a simulation failed: {error:#}"))
                    .is_ok()
            });
            let (progress, result) = (
                steps.load(Ordering::Relaxed) as f64 / total as f64,
                serde_json::to_string(&*result.borrow())?,
            );
            if !app.db.report_job(&id, progress, result, succeeded).await? || succeeded.is_some() {
                return anyhow::Ok(());
            }
        }
    });
    tokio::spawn(async {
        if let Some(Err(error)) = supervise.await {
            tracing::error!("a job could not report: {error:#}");
        }
    });
    Ok(())
}

fn step(steps: &AtomicUsize, cancelled: &CancellationToken) -> ControlFlow<()> {
    steps.fetch_add(1, Ordering::Relaxed);
    if cancelled.is_cancelled() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
}

/// As many repeats as take about `seconds`, for a study of this many answers and full fits. It
/// goes by a rough cost and not by the clock, so that the same request gives the same result.
fn affordable_repeats(design: &Design, answers: usize, fits: usize, seconds: f64) -> usize {
    let step = 0.001 * (0.1 + design.items as f64 / 100.0).powf(1.4);
    ((seconds / (step * (answers + 8 * fits) as f64)) as usize).clamp(4, 60)
}

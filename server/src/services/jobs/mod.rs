//! Work in the background. It runs one piece at a time on one thread, so that participants always
//! have the rest of the machine, and reports through the database, so that any server can show or
//! cancel it.

pub mod analyses;
pub mod forecast;
pub mod planner;
mod supervisor;

use std::sync::atomic::{AtomicUsize, Ordering};

use anyhow::Result;
use rankwise_engine::{Design, Outcome, Scenario, simulate};
use rankwise_wire::JobState;
use serde::{Serialize, de::DeserializeOwned};

pub use self::supervisor::{Watch, supervise};
use crate::{
    state::App,
    storage::{JobId, JobKey},
};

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
    let work = move |watch: &Watch<T>| {
        let total: usize = scenarios.iter().map(Scenario::steps).sum();
        let steps = AtomicUsize::new(1);
        let step = || watch.progress(steps.fetch_add(1, Ordering::Relaxed) as f64 / total as f64);
        for scenario in &scenarios {
            let outcomes = simulate(scenario, &step)?;
            watch.publish(|result| add(result, scenario, &outcomes));
        }
        Ok(())
    };
    supervise(app, &app.simulation_work, JobId::Simulation(id), result, work);
    Ok(())
}

/// As many repeats as take about `seconds`, for a study of this many answers and full fits. It
/// goes by a rough cost and not by the clock, so that the same request gives the same result.
fn affordable_repeats(design: &Design, answers: usize, fits: usize, seconds: f64) -> usize {
    let step = 0.001 * (0.1 + design.items as f64 / 100.0).powf(1.4);
    ((seconds / (step * (answers + 8 * fits) as f64)) as usize).clamp(4, 60)
}

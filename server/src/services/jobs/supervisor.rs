//! Runs one piece of work on one thread, and keeps its row in the database current.

use std::{
    ops::ControlFlow,
    sync::{
        Arc, Mutex, PoisonError,
        atomic::{AtomicU32, Ordering},
    },
    time::Duration,
};

use anyhow::Result;
use rayon::ThreadPoolBuilder;
use serde::Serialize;
use tokio::{
    task::JoinHandle,
    time::{sleep, timeout},
};
use tokio_util::sync::CancellationToken;

use crate::{
    state::App,
    storage::{JobId, Outage},
    support::work_queue::WorkQueue,
};

const REPORT_EVERY: Duration = Duration::from_millis(500);
const WHOLE: f64 = 1e6;

/// What the work tells of itself.
pub struct Watch<T> {
    /// Out of `WHOLE`.
    done: AtomicU32,
    result: Mutex<T>,
    cancelled: CancellationToken,
}

impl<T> Watch<T> {
    /// Takes the share that is done, and says whether to go on.
    pub fn progress(&self, share: f64) -> ControlFlow<()> {
        self.done.fetch_max((share * WHOLE).ceil() as u32, Ordering::Relaxed);
        if self.cancelled.is_cancelled() {
            ControlFlow::Break(())
        } else {
            ControlFlow::Continue(())
        }
    }

    pub fn publish<R>(&self, change: impl FnOnce(&mut T) -> R) -> R {
        change(&mut self.result.lock().unwrap_or_else(PoisonError::into_inner))
    }
}

/// The handle is ready once the outcome is stored.
pub fn supervise<T: Serialize + Send + 'static>(
    app: &App,
    queue: &WorkQueue,
    id: JobId,
    result: T,
    work: impl FnOnce(&Watch<T>) -> Result<()> + Send + 'static,
) -> JoinHandle<()> {
    let cancelled = app.stopping.child_token();
    let watch =
        Arc::new(Watch { done: 0.into(), result: result.into(), cancelled: cancelled.clone() });
    let work = {
        let watch = watch.clone();
        move || {
            let thread = ThreadPoolBuilder::new().num_threads(1).start_handler(|_| give_way());
            thread.build()?.install(|| work(&watch))
        }
    };
    let (app, queue) = (app.clone(), queue.clone());
    let follow = app.stopping.clone().run_until_cancelled_owned(async move {
        // However this ends, the work stops with it.
        let _stop_work = cancelled.drop_guard();
        let mut work = std::pin::pin!(queue.run(work));
        let mut succeeded = None;
        loop {
            if succeeded.is_some() {
                sleep(REPORT_EVERY).await;
            } else if let Ok(outcome) = timeout(REPORT_EVERY, &mut work).await {
                let outcome = outcome.flatten();
                succeeded = Some(
                    outcome.inspect_err(|error| tracing::warn!("a job failed: {error:#}")).is_ok(),
                );
            }
            let progress = f64::from(watch.done.load(Ordering::Relaxed)) / WHOLE;
            let result = watch.publish(|result| serde_json::to_string(result))?;
            match app.db.report_job(&id, progress, result, succeeded).await {
                Ok(true) if succeeded.is_none() => {}
                // The work goes on while the database is away.
                Err(error) if error.is::<Outage>() => {}
                outcome => return outcome.map(drop),
            }
        }
    });
    tokio::spawn(async {
        if let Some(Err(error)) = follow.await {
            tracing::error!("a job could not report: {error:#}");
        }
    })
}

/// Lets participants' requests have the processor first. Only Linux gives threads a priority each.
fn give_way() {
    #[cfg(target_os = "linux")]
    {
        _ = rustix::process::setpriority_process(Some(rustix::thread::gettid()), 19);
    }
}
